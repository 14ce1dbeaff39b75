"""Measured values against computed ones, about the line on which they would be equal."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from platecore.figures import style
from platecore.figures.curves import Curve
from platecore.figures.style import Spec

_LOOKS = (
    (style.BLUE, "circle-open"),
    (style.RED, "square-open"),
    (style.GREEN, "diamond-open"),
    (style.PURPLE, "triangle-up-open"),
)


def parity(series: Sequence[Curve], quantity: str) -> Spec:
    """Each series has the computed values as x, and the measured ones as y."""
    every = np.concatenate([np.ravel(each.x) for each in series])
    ends = [0.85 * every.min(), 1.15 * every.max()]
    line = {"color": style.GREY, "width": 1}
    traces = [{"x": ends, "y": ends, "mode": "lines", "line": line, "showlegend": False}]
    traces += [
        each._asdict()
        | {
            "mode": "markers",
            "marker": {"color": colour, "symbol": symbol, "size": 9, "line": {"width": 1.5}},
            "hovertemplate": "measured %{y}<br>computed %{x}",
        }
        for each, (colour, symbol) in zip(series, cycle(_LOOKS))
    ]
    x, y = (style.axis(f"{word} {quantity}", log=True) for word in ("Computed", "Measured"))
    return style.spec(traces, xaxis=x, yaxis=y)
