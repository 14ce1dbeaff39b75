import numpy as np
import pytest
from plates import plate

import platecore as pc
from platecore import figures
from platecore.figures import curves, surfaces


def test_a_surface_has_labelled_axes_and_shows_where_the_mode_changes():
    result = pc.buckling_surface(plate(), np.linspace(0.5, 1, 26), [0, 0.01])
    sheet, line = figures.surface(result).data
    assert np.array(sheet.z) == pytest.approx(result.values.T)
    assert np.nanmean(line.x) == pytest.approx(0.5**0.5, abs=0.011)  # where a/b = √2
    assert figures.surface(result, contours=True).layout.yaxis.title.text == "Frequency ratio"


def test_a_huge_difference_does_not_wash_out_an_unsafe_one():
    z = np.array([[900.0, 10.0], [1.0, 0.0]])
    grid = surfaces.Grid(np.array([0.3, 1]), np.array([0, 0.5]), z, "", "", signed=True)
    solid, flat = (surfaces.draw(grid, contours=c)["data"][0] for c in (False, True))
    assert (solid["cmin"], solid["cmax"]) == (flat["zmin"], flat["zmax"]) == (-20, 20)
    assert np.max(flat["z"]) == 900


def test_rounding_is_not_drawn_as_a_trend():
    def y_range(*y):
        return curves.lines([curves.Curve("", [0, 1], y)], "", "").layout.yaxis.range

    assert y_range(20, 20 + 1e-12) == pytest.approx((18, 22))
    assert y_range(20, 20.01) is None


def test_a_mode_is_animated_in_true_proportions():
    result = pc.vibrate(plate(aspect=2.5), modes=4)
    figure = figures.mode_shape(result, 1)
    ratio = figure.layout.scene.aspectratio
    assert ratio.y / ratio.x == pytest.approx(2.5)
    assert np.array(figure.frames[7].data[0].z) == pytest.approx(-np.array(figure.data[0].z))
    assert [trace.type for trace in figures.mode_gallery(result).data] == ["heatmap", "contour"] * 4


def test_a_map_marks_its_peak_and_leaves_a_singular_point_blank():
    result = pc.bend(plate(), pc.Point(1e3, 0.5, 0.5))
    sheet, mark = figures.bending_map(result, "mx").data
    assert (mark.x, mark.y, mark.name) == ((0.5,), (0.5,), "Unbounded here")
    assert 1 <= np.isnan(sheet.z).sum() < 30
    assert f"{result.max_deflection:.4g} m" in figures.bending_map(result).data[1].name
