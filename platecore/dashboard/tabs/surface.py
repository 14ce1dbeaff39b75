"""The Surface tab."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

import platecore as pc
from platecore.dashboard import downloads, frame, state, widgets
from platecore.dashboard.chart import chart
from platecore.figures import surfaces
from platecore.figures.surfaces import Grid
from platecore.study import fields, sheets
from platecore.study.answer import Answer
from platecore.study.case import Case
from platecore.study.facts import error_text
from platecore.study.sheets import Sheet
from platecore.study.topics import Topic


def draw(topic: Topic, case: Case, answer: Answer | None) -> None:
    name = case.chart if case.chart in topic.charts else topic.charts[0]
    with st.container(horizontal=True, gap="xsmall"):
        if len(topic.charts) > 1:
            labels = fields.choice("chart").options
            widgets.segments("chart", {code: labels[code] for code in topic.charts}, name)
        widgets.segments("source")
        widgets.segments("style")
    sheet = Sheet(topic, case, name, case.source, like=case)
    remark = st.empty()
    with frame.explained("Solving the surface…"):
        _check(case, answer)
        if case.source != "converged" and (reason := sheet.no_hand()):
            remark.caption(frame.plain(f"{reason} This is the converged surface."))
            sheet = replace(sheet, source="converged")
        grid, error = sheet.grid()
        if case.style == "table":
            st.dataframe(sheets.table(grid), height=420)
            downloads.csv(sheets.long_table(grid), f"{name}-surface.csv")
        else:
            _plot(sheet, grid)
        st.caption(_caption(sheet, grid, error))


def _check(case: Case, answer: Answer | None) -> None:
    if answer is None:
        try:
            case.plate()
        except pc.PlateError:
            raise pc.PlateError("There is no surface until the plate itself is valid.") from None
    if case.plate().edges.rigid_modes:
        raise pc.PlateError(
            "This plate can move as a rigid body, so it has no critical load, and no surface over "
            "a share of that load." + " Its modes are under Shapes." * (answer is not None)
        )


def _plot(sheet: Sheet, grid: Grid) -> None:
    marks, ghost = sheet.marks("This plate"), None
    if (pin := state.pinned()) is not None:
        before = replace(sheet, case=sheet.topic.seen(pin))
        marks += before.marks("Pinned")
        with suppress(pc.PlateError):
            ghost = before.grid()[0]
    figure = surfaces.draw(grid, marks, ghost, contours=sheet.case.style == "contours")
    chart(figure, "surface", view=f"{sheet.topic.title} {sheet.chart} {sheet.case.style}")


def _caption(sheet: Sheet, grid: Grid, error: float | None) -> str:
    parts = [f"{grid.z_title}, with a fixed and b varied."]
    parts += ["Under a uniform load."] * (sheet.chart == "deflection")
    parts += [f"Converged to {error_text(error)}."] if error is not None else []
    if grid.signed and sheet.case.style != "table" and abs(grid.z).max() > surfaces.FULL_COLOUR:
        parts.append(f"All differences over {surfaces.FULL_COLOUR:g}% have the full colour.")
    parts += ["Drag to turn it."] * (sheet.case.style == "surface")
    return frame.plain(" ".join(parts))
