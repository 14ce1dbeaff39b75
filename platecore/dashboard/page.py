"""One of the five pages: inputs at the side, the answer, and tabs that compute when opened."""

from collections.abc import Callable

import streamlit as st

from platecore.dashboard import frame, sidebar, state, summary
from platecore.dashboard.tabs import export, shapes, stiffness, surface, theories, trends, working
from platecore.study.answer import Answer
from platecore.study.topics import Topic


def show(topic: Topic) -> None:
    if frame.start(topic.title):
        state.arrive(topic)
    case = state.current()
    state.publish()
    with st.sidebar:
        sidebar.draw(topic)
    with st.container(key="phone-hint"):
        st.caption("The inputs are behind the » at the top left.")
    with st.container():
        for notice in state.notices():
            st.warning(frame.plain(f"In the link, {notice}"), icon=":material/link:")
    left, right = st.columns([3, 7], gap="medium")
    with left, st.container(key="answer"):
        answer = summary.draw(topic, case)
    with right:
        _tabs(topic, answer)


def _tabs(topic: Topic, answer: Answer | None) -> None:
    others: dict[str, Callable[[Answer], None]] = {"Theories": theories.draw} if topic.thick else {}
    others |= {"Stiffness": stiffness.draw} if topic.orthotropic else {}
    others |= {
        "Shapes": shapes.draw,
        "Working": working.draw,
        "Convergence": trends.convergence,
        "Fixity": trends.fixity,
        "Export": export.draw,
    }
    first, *rest = st.tabs(["Surface", *others], key=f"tab_{topic.title}", on_change="rerun")
    if first.open:
        with first:
            surface.draw(topic, topic.seen(state.current()), answer)
    for tab, draw in zip(rest, others.values(), strict=True):
        if tab.open and answer is None:
            tab.info("This needs an answer. The message beside it says why there is none.")
        elif tab.open and answer is not None:
            with tab, frame.explained():
                draw(answer)
