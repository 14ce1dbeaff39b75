"""Figures as the JSON that plotly.js reads."""

import base64
import json
from collections.abc import Callable

import numpy as np

from platecore.figures.style import Spec


def _typed(value: object) -> object:
    """An array in the binary form that plotly.js reads, which is far quicker to write than text."""
    array = np.asarray(value)
    if not array.ndim:
        return array.item()
    kind = "f4" if array.dtype == np.float32 else "f8"
    data = base64.b64encode(array.astype(f"<{kind}").tobytes()).decode()
    return {"dtype": kind, "bdata": data, "shape": ",".join(map(str, array.shape))}


def as_json(figure: Spec) -> str:
    return json.dumps(figure, default=_typed)


def drawn(draw: Callable[..., Spec], *args: object) -> str:
    return as_json(draw(*args))
