"""Pages under Streamlit's AppTest."""

from pathlib import Path
from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

APP = Path(__file__).parents[2] / "app.py"


def open_page(page, query="", **state):
    app = AppTest.from_file(APP, default_timeout=120).switch_page(page)
    app.query_params.update(parse_qsl(query, keep_blank_values=True))
    for key, value in state.items():
        app.session_state[key] = value
    return run(app)


def run(target):
    """Run an app, or the app of a widget that was just set."""
    app = target.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def sentences(elements):
    """Their text as a reader sees it."""
    return " ".join(e.value for e in elements).replace("\\", "").replace("\u2060", "")


def headline(app):
    return app.metric[0].value


def labelled(widgets, start):
    return next(widget for widget in widgets if widget.label.startswith(start))
