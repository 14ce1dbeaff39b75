"""A Plotly chart that keeps its camera. `st.plotly_chart` loses it on every change."""

import base64
import json
from importlib.resources import files

import numpy as np
import plotly.graph_objects as go
import streamlit as st
import streamlit.components.v1 as components

from platecore.figures.style import Spec

_SCRIPT = (files("platecore.dashboard") / "chart.js").read_text(encoding="utf-8")
_PLOTLY = str(files("plotly") / "package_data")


def _typed(value: object) -> object:
    """An array in the binary form that plotly.js reads, which is far quicker to write than text."""
    array = np.asarray(value)
    if not array.ndim:
        return array.item()
    data = base64.b64encode(array.astype("<f8").tobytes()).decode()
    return {"dtype": "f8", "bdata": data, "shape": ",".join(map(str, array.shape))}


def chart(figure: go.Figure | Spec, key: str, *, view: str = "", height: int = 470) -> None:
    """Figures with the same `key` and `view` share the user's camera and zoom."""
    # Declaring the installed package's folder makes this server serve its plotly.js.
    library = components.declare_component("plotly", path=_PLOTLY)
    mount = st.components.v2.component("platecore_chart", js=_SCRIPT, isolate_styles=False)
    data = {
        "figure": json.dumps(figure, default=_typed)
        if isinstance(figure, dict)
        else figure.to_json(),
        "library": f"component/{library.name}/plotly.min.js",
        "view": f"{key} {view}",
        "height": height,
    }
    mount(data=data, key=f"chart_{key}")
