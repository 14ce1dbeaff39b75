"""A Plotly chart that keeps its camera. `st.plotly_chart` loses it on every change."""

from collections.abc import Callable
from functools import partial

from platecore.dashboard import components
from platecore.figures.encoding import as_json, drawn
from platecore.figures.style import Spec
from platecore.serving import pool


def in_worker(draw: Callable[..., Spec], *args: object) -> str:
    """A figure that is slow to make, for `chart`. Made here, it would hold up every other page."""
    return pool.run(partial(drawn, draw, *args))


def chart(figure: Spec | str, key: str, *, view: str = "", height: int = 470) -> None:
    """Figures with the same `key` and `view` share the user's camera and zoom."""
    data = {
        "figure": figure if isinstance(figure, str) else as_json(figure),
        "view": f"{key} {view}",
        "height": height,
    }
    components.mount("chart", f"chart_{key}", data)
