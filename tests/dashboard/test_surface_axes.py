"""The Surface tab over other axes, as a visitor works it."""

import json

import pytest
from driver import blocks, labelled, open_page, run, said, send, sliders

from platecore.study.topics import BENDING, BUCKLING, ORTHOTROPIC


def test_a_click_moves_the_plate_and_leaves_the_ranges():
    query = "mode=real&result=max_stress&limit_max_stress=5e6&axis_x=t&axis_y=q&style=contours"
    app = open_page(BENDING.page, query)
    before = json.loads(blocks(app, "surface")[-1]["scene"])
    assert "Red fails your limits" in said(app, "caption")
    send(app, point={"x": 16, "y": 1.5})
    link = app.session_state["link"]
    assert (link.inputs.by_code["t"], link.inputs.by_code["q"]) == pytest.approx((0.016, 1500))
    after = json.loads(blocks(app, "surface")[-1]["scene"])
    assert (after["x"], after["y"]) == (before["x"], before["y"])


def test_axes_and_ranges_are_chosen_in_one_control():
    app = open_page(BUCKLING.page, "mode=real&style=table", axes=True)
    labelled(app.selectbox, "First axis").set_value("t")
    app.session_state["axes"] = True
    run(app)
    for typed, last in (("1 in", 25.4), ("-3", 25.4)):
        labelled(app.text_input, "To (mm)").set_value(typed)
        app.session_state["axes"] = True
        assert run(app).dataframe[0].value.index[-1] == pytest.approx(last)
    assert "Nothing was changed" in said(app, "warning")
    app.session_state["axes"] = True
    run(labelled(app.button, "The textbooks' chart").click())
    table = app.dataframe[0].value
    assert table.index.name == "Aspect ratio a/b"
    assert table.iloc[:, 0].astype(float).min() == pytest.approx(4, abs=0.01)


def test_the_ply_angle_gets_a_slider():
    assert "theta" in sliders(
        open_page(ORTHOTROPIC.page, "material=laminate&layup=[±θ]2s&tab=modes")
    )


def test_detail_is_offered_for_a_sampled_surface_alone():
    swept = open_page(BUCKLING.page, "mode=real", axes=True)
    assert "Detail" not in [each.label for each in swept.selectbox]
    app = open_page(BUCKLING.page, "mode=real&axis_x=t&axis_y=E", axes=True)
    run(labelled(app.selectbox, "Detail").set_value("fine"))
    assert app.session_state["link"].view.by_code["detail"] == "fine"
