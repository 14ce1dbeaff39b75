"""Widgets bound to the case. The case is the only state: a widget shows it and reports changes."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from platecore.dashboard import state
from platecore.model.errors import PlateError
from platecore.study import fields
from platecore.study.case import Case
from platecore.study.fields import FIELDS, Choice, Number, Text
from platecore.study.loading import in_mode

Setter = Callable[[Any], None]


def _on_page(key: str) -> str:
    """On another page it is another widget, which has yet to be given its value."""
    return f"{st.session_state['page']}/{key}"


def _bound(key: str, value: Any, setter: Setter) -> dict[str, Any]:
    """The arguments that tie a widget to `value`.

    A widget that already shows it is left alone, or it would jump back under a dragging hand.
    """
    key = _on_page(key)
    shown = st.session_state.get(key)
    same = math.isclose(shown, value, rel_tol=1e-12) if isinstance(shown, float) else shown == value
    if not same:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: setter(st.session_state[key])}


def slider(
    key: str, field: Number, value: float, span: tuple[float, float, float], setter: Setter
) -> None:
    """`span` is (low, high, step). It widens to hold a value that came from elsewhere."""
    low, high, step = span
    if not low - 1e-9 <= value <= high + 1e-9:
        low, high = min(low, value), max(high, value)
        key += f"_{low:g}_{high:g}"
    value = min(max(value, low), high)
    bound = _bound(key, value, setter)
    st.slider(field.label, low, high, step=step, format="%.4g", help=field.help, **bound)


def field_slider(name: str, low: float, high: float, step: float = 0.01, **also: Any) -> None:
    """A slider for a field of the case. Moving it sets the fields in `also` too."""
    value, span = getattr(state.current(), name), (low, high, step)
    slider(name, fields.number(name), value, span, lambda v: state.update(**{name: v}, **also))


def select(key: str, field: Choice, value: str, setter: Setter) -> None:
    bound = _bound(key, value, setter)
    st.selectbox(
        field.label, field.options, format_func=field.options.__getitem__, help=field.help, **bound
    )


def segments(name: str, options: Mapping[str, str] | None = None, value: str | None = None) -> None:
    """A row of buttons for a choice, or for some of its `options`."""
    field, case = fields.choice(name), state.current()
    labels = options or field.options

    def setter(code: str) -> None:
        if name == "mode":
            state.put(in_mode(state.current(), code))
        else:
            state.update(**{name: code})

    st.segmented_control(
        field.label,
        list(labels),
        required=True,
        format_func=labels.__getitem__,
        label_visibility="collapsed",
        **_bound(name, value or getattr(case, name), setter),
    )


def entry(name: str) -> None:
    """The usual widget for a field, labelled with its unit."""
    case, field = state.current(), FIELDS[name]
    value = getattr(case, name)

    def setter(new: Any) -> None:
        state.update(**{name: new})

    if isinstance(field, Text):
        bound = _bound(name, value, setter)
        st.text_input(field.label, max_chars=field.longest, help=field.help, **bound)
    elif isinstance(field, Number):
        _number(name, field, value)
    elif field.many:
        bound = _bound(
            name, list(value), lambda on: setter(tuple(c for c in field.options if c in on))
        )
        labels = field.options.__getitem__
        st.pills(
            field.label,
            field.options,
            selection_mode="multi",
            format_func=labels,
            help=field.help,
            **bound,
        )
    else:
        select(name, field, value, setter)


def _number(name: str, field: Number, value: float) -> None:
    try:
        unit, size = fields.unit_of(name, state.current())
    except PlateError:  # its unit depends on a plate that is refused, which the page explains
        return

    def setter(typed: float | None) -> None:
        if typed is not None:
            state.update(**{name: float(f"{typed * size:.15g}")})

    step = 10.0 ** math.floor(math.log10(abs(getattr(Case(), name) / size) or 10) - 0.5)
    key, shown = f"{name}/{unit}/{step:g}", float(f"{value / size:.7g}")
    typed = st.session_state.get(_on_page(key))
    if typed is not None and math.isclose(typed * size, value):
        shown = typed  # every digit that was typed stays
    label = f"{field.label} ({unit})" if unit else field.label
    st.number_input(label, step=step, format="%.12g", help=field.help, **_bound(key, shown, setter))


def entries(names: list[str]) -> None:
    for name in names:
        entry(name)
