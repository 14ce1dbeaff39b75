"""A Plotly chart that keeps its camera. `st.plotly_chart` loses it on every change."""

from importlib.resources import files

import plotly.graph_objects as go
import streamlit as st
import streamlit.components.v1 as components

_SCRIPT = (files("platecore.dashboard") / "chart.js").read_text(encoding="utf-8")
_PLOTLY = str(files("plotly") / "package_data")


def chart(figure: go.Figure, key: str, *, view: str = "", height: int = 470) -> None:
    """Figures with the same `key` and `view` share the user's camera and zoom."""
    # Declaring the installed package's folder makes this server serve its plotly.js.
    library = components.declare_component("plotly", path=_PLOTLY)
    mount = st.components.v2.component("platecore_chart", js=_SCRIPT, isolate_styles=False)
    data = {
        "figure": figure.to_json(validate=False),
        "library": f"component/{library.name}/plotly.min.js",
        "view": f"{key} {view}",
        "height": height,
    }
    mount(data=data, key=f"chart_{key}")
