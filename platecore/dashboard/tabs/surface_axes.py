"""The Surface tab's choice of axes and of their ranges. It costs nothing while it is closed."""

from contextlib import suppress
from functools import partial

import streamlit as st

from platecore.dashboard import frame, state, widgets
from platecore.model.errors import PlateError
from platecore.parsing import quantities
from platecore.serving.views import surface
from platecore.serving.views.scene import Scene
from platecore.study import view
from platecore.study.charts.what_if import axes
from platecore.study.charts.what_if.chart import WhatIf
from platecore.study.inputs.declaration import Choice, Number
from platecore.study.topics import CRITICAL_LOAD

_USUAL = {
    code: usual for code, usual in view.PLAIN_VIEW.by_code.items() if code.startswith("axis_")
}
_TEXTBOOK = {"chart": "own", "result": "buckling_coefficient", "source": "converged"}
_TEXTBOOK |= {"axis_x": "a_over_b", "axis_y": axes.NONE}


def draw(scene: Scene, name: str) -> None:
    menu = st.popover("Axes", key="axes", on_change="rerun", type="tertiary")
    if menu.open:
        with menu, frame.explained():
            if scene.topic.question == CRITICAL_LOAD:
                textbook = partial(state.update, **_USUAL | _TEXTBOOK)
                st.button("The textbooks' chart: k over a/b", on_click=textbook, type="tertiary")
            if any(scene.link.view.by_code[code] != value for code, value in _USUAL.items()):
                usual = partial(state.update, **_USUAL)
                st.button("Back to the two ratios", on_click=usual, type="tertiary")
            chart = surface.chosen(scene, name)
            for index in (0, 1):
                _axis(chart, index)
            with suppress(PlateError):
                if chart.problem:
                    widgets.select(view.DETAIL, scene.link.view[view.DETAIL])


def _axis(chart: WhatIf, index: int) -> None:
    found, other = axes.offered(chart.case, chart.system), chart.codes[1 - index]
    labels = {c: each.number.label for c, each in found.items() if not axes.clash(c, other)}
    labels |= {axes.NONE: "None: a curve"} if index else {}
    setting, code = view.AXES[index], chart.codes[index]
    if code not in labels:  # an unsupported plate has no load ratio
        labels[code] = "Choose an input"
    choice = Choice(setting.code, setting.label, setting.help, code, labels)
    widgets.select(choice, code, partial(_choose, chart, index))
    with suppress(PlateError):  # the chart's place gives the reason
        for axis in chart.axes[index : index + 1]:
            ends = (view.FROM[index], axis.low), (view.TO[index], axis.high)
            for column, (end, value) in zip(st.columns(2), ends, strict=True):
                with column:
                    label = end.label + f" ({axis.unit.label})" * bool(axis.unit.label)
                    setter = partial(_set_end, chart, index, end)
                    widgets.short_text(end.code, label, f"{value / axis.unit.size:.6g}", setter)


def _choose(chart: WhatIf, index: int, code: str) -> None:
    """The ranges go into the link at once, so that they hold still while the plate moves."""
    codes = {each.code: old for each, old in zip(view.AXES, chart.codes, strict=True)}
    codes[view.AXES[index].code] = code
    values = codes | {view.FROM[index].code: 0.0, view.TO[index].code: 0.0}
    new = WhatIf(chart.asked, chart.name, chart.settings.changed(**values))
    if new.codes == new.usual_codes:
        state.update(**_USUAL)
    else:
        state.update(**values)
        with suppress(PlateError):
            state.update(**new.ranges())


def _set_end(chart: WhatIf, index: int, end: Number, text: str) -> None:
    axis = chart.axes[index]
    name = f"an end of the range of {axis.title}"
    typed = quantities.typed(name, text, axis.number.kind, axis.unit).value
    ends = {view.FROM[index].code: axis.low, view.TO[index].code: axis.high}
    ends[end.code] = axis.number.check(typed, name, axis.unit.size)
    if len(set(ends.values())) == 1:
        raise PlateError("The two ends of a range must differ.")
    named = {each.code: code for each, code in zip(view.AXES, chart.codes, strict=True)}
    state.update(**named, **ends)
