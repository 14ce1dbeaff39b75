"""What-if surfaces, against plates that are solved one by one and against closed forms."""

import math

import numpy as np
import pytest

import platecore as pc
from benchmarks.what_if import chart_of, misses
from platecore.figures.surfaces import boundaries, drawing
from platecore.parsing.layup import parse_layup, with_angle
from platecore.study.charts import surfaces
from platecore.study.charts.what_if import sampling
from platecore.study.charts.what_if.samples import Samples
from platecore.study.charts.what_if.stages import finished

SIMPLE = "y0=S&y1=S"


def solved(chart):
    return sampling._finished(chart.problem)[0].solved


def rigidity(t):
    return 210e9 * t**3 / (12 * (1 - 0.3**2))


def test_inputs_that_only_scale_the_answer_take_nine_solves():
    chart = chart_of("frequency", "t", "rho", SIMPLE)
    grid = finished(chart).grid
    t, rho = grid.x[:, None] / 1e3, grid.y
    navier = math.pi / 2 * (1 + 1 / 1.2**2) * np.sqrt(rigidity(t) / (rho * t))
    assert grid.z == pytest.approx(navier, rel=1e-4)
    assert solved(chart) == 9


def test_the_textbooks_chart_keeps_its_cusps():
    stage = finished(
        chart_of("buckling", "a_over_b", "none", f"{SIMPLE}&result=buckling_coefficient")
    )
    ratio, m = stage.grid.x, np.arange(1, 8)[:, None]
    branches = (m / ratio + ratio / m) ** 2
    assert stage.error < 0.01
    assert stage.grid.z[:, 0] == pytest.approx(branches.min(axis=0), rel=stage.error)
    assert (stage.grid.half_waves[:, 0, 0] == branches.argmin(axis=0) + 1).mean() > 0.97


def test_a_buckled_plate_is_a_gap_that_fails_and_the_rest_is_within_its_error():
    stage = finished(chart_of("frequency", "t", "nx", f"{SIMPLE}&limit_frequency=30"))
    t, nx = stage.grid.x[:, None] / 1e3, stage.grid.y * 1e3
    ratio = nx / (rigidity(t) * math.pi**2 * (1 + 1 / 1.2**2) ** 2)
    free = math.pi / 2 * (1 + 1 / 1.2**2) * np.sqrt(rigidity(t) / (7850 * t))
    truth, known = free * np.sqrt(np.maximum(1 - ratio, 0)), np.isfinite(stage.grid.z)
    assert not known[ratio > 0.985].any()
    assert known[ratio < 0.9].all()
    assert stage.grid.z[known] == pytest.approx(truth[known], rel=stage.error)
    clear = (abs(truth / 30 - 1) > 0.01) & (known | (ratio > 1))
    assert ((stage.grid.utilisation > 1) == (truth < 30))[clear].all()
    assert "buckled" in stage.gaps[0]


@pytest.mark.parametrize(
    "link",
    [
        ("deflection", "t", "b", "result=max_stress&loads=hydrostatic"),
        ("buckling", "a_over_b", "t", "result=buckling_factor&nx=1e5&ny=2e4&frequency_ratio=0.3"),
        ("frequency", "nu", "b", "x1=F"),
        ("frequency", "fix_x0", "nu", "x0=R&x1=F"),
        ("buckling", "theta", "t", "material=laminate&layup=[±θ]2s&E=140e9"),
        ("frequency", "part_1_x", "none", "mode=ratios&attachments=mass m=20kg x=0.3 y=0.4"),
        (
            "buckling",
            "aspect",
            "frequency_ratio",
            "result=buckling_coefficient&axis_x_from=1&axis_x_to=3",
        ),
        ("deflection", "aspect", "load_ratio", "result=max_deflection&y1=F&q=-500"),
    ],
)
def test_the_stated_error_holds_at_points_that_were_not_solved(link):
    chart = chart_of(*link)
    stage = finished(chart)
    assert max(misses(chart, stage, 8)) <= stage.error < 0.03


def test_the_two_ratios_keep_their_sweep_only_under_a_uniform_load():
    uniform, water = (
        chart_of("deflection", "", "", f"result=max_deflection&loads={load}")
        for load in ("uniform", "hydrostatic")
    )
    assert uniform.sweep
    assert not uniform.problem
    assert water.problem
    assert not water.sweep
    assert water.height("converged") == pytest.approx(uniform.height("converged") / 2, rel=0.05)


def test_the_boundary_lies_where_the_limit_is_met():
    chart = chart_of("deflection", "t", "q", f"{SIMPLE}&b=1&limit_centre_deflection=0.0005")
    grid = finished(chart).grid
    (path,) = boundaries.curves(grid.utilisation)
    t, q, _ = grid.points(path).T
    assert 0.00406235 * q * 1e3 / rigidity(t / 1e3) == pytest.approx(0.0005, rel=2e-3)
    for contours in (False, True):
        assert "Limit" in [
            each.get("name") for each in drawing.draw(grid, contours=contours)["data"]
        ]
    rows = surfaces.long_table(grid)
    assert list(rows["Fails the limits"] == "yes") == list(rows["Centre deflection (mm)"] > 0.5)


def test_a_drag_along_an_axis_asks_for_the_same_solves():
    ranges = "axis_x_from=0.004&axis_x_to=0.02&axis_y_from=1&axis_y_to=2"
    charts = [chart_of("frequency", "t", "b", f"{ranges}&{at}") for at in ("t=0.01", "b=1.7")]
    assert charts[0].key == charts[1].key
    assert charts[1].point() == pytest.approx({"x": 8, "y": 1.7})


@pytest.mark.parametrize(
    ("x", "y", "codes"),
    [
        ("b", "aspect", ("b", "load_ratio")),
        ("nx", "", ("nx", "aspect")),
        ("Ey", "t", ("aspect", "t")),
    ],
)
def test_an_axis_that_cannot_be_gives_way_to_a_ratio(x, y, codes):
    chart = chart_of("frequency", x, y)
    assert chart.codes == codes
    assert ("cannot be an axis" in chart.remark) == bool(y)


def test_a_surface_without_any_value_says_why():
    with pytest.raises(pc.PlateError, match="unbounded"):
        finished(chart_of("deflection", "t", "force", "loads=point&result=max_stress"))


def test_a_resonance_is_drawn_at_its_height_and_fails_a_limit():
    driven = f"{SIMPLE}&driven_by=pressure&drive=40&result=amplitude&limit_amplitude=4e-4"
    chart = chart_of("frequency", "drive", "t", driven + "&axis_y_from=0.007&axis_y_to=0.009")
    stage = finished(chart)
    grid, t = stage.grid, stage.grid.y / 1e3
    stiffness = rigidity(t) * math.pi**4 * (1 + 1 / 1.2**2) ** 2
    natural = np.sqrt(stiffness / (7850 * t)) / math.tau
    assert grid.x[grid.z.argmax(axis=0)] == pytest.approx(natural, rel=0.01)
    assert grid.z.max(axis=0) == pytest.approx(1e3 * 1600 / math.pi**2 / stiffness / 0.04, rel=0.07)
    assert (grid.utilisation > 1).any(axis=0).all()
    assert max(misses(chart, stage, 6)) <= stage.error


def test_a_limit_on_a_swept_result_takes_no_more_solves():
    chart = chart_of("frequency", "", "", "limit_frequency=40")
    grid = finished(chart).grid
    assert chart.problem is None
    assert grid.utilisation == pytest.approx(40 / grid.z)


def test_the_swept_critical_load_settles_a_limit_on_any_of_its_forms():
    chart = chart_of(
        "buckling", "", "", "nx=1e5&result=buckling_coefficient&limit_buckling_factor=5"
    )
    grid = finished(chart).grid
    loads = grid.z * math.pi**2 * rigidity(0.008) / grid.x[:, None] ** 2
    assert chart.problem is None
    assert grid.utilisation[:, :-1] == pytest.approx(5e5 / loads[:, :-1])
    assert (grid.utilisation[:, -1] > 1).all()


def test_resonances_lie_where_naviers_series_has_them_though_neither_axis_is_the_drive():
    chart = chart_of(
        "frequency", "b", "t", f"{SIMPLE}&driven_by=pressure&drive=80&result=amplitude"
    )
    stage = finished(chart)
    grid, odd = stage.grid, np.arange(1, 16, 2)
    b, t = grid.x[:, None, None, None], grid.y[:, None, None] / 1e3
    m, n = odd[:, None], odd
    natural = math.pi / 2 * (m**2 + (n / b) ** 2) * np.sqrt(rigidity(t) / (7850 * t))
    gains = 1 / (natural**2 - 80**2 + 0.04j * 80 * natural) / (7850 * t * math.tau**2)
    waves = np.sin(math.pi * odd[:, None] * np.linspace(0, 0.5, 21))
    fields = np.einsum("ijmn,mx,ny->ijxy", 1600 / (math.pi**2 * m * n) * gains, waves, waves)
    miss = abs(grid.z / (1e3 * abs(fields).max(axis=(2, 3))) - 1)
    assert solved(chart) < 60
    assert np.quantile(miss, 0.9) <= stage.usual_error < 0.05
    assert miss.max() <= stage.error
    passed = (natural <= 80).sum(axis=(2, 3))
    assert (grid.jumps[1] == (np.diff(passed) != 0)).mean() > 0.99


@pytest.mark.parametrize("result", ["acceleration", "stress_amplitude", "failure_factor"])
def test_every_harmonic_result_keeps_its_resonance(result):
    driven = f"driven_by=pressure&drive=50&strength=2e8&result={result}"
    chart = chart_of("frequency", "drive", "t", driven)
    stage = finished(chart)
    assert stage.grid.jump_name == "Resonances"
    assert max(misses(chart, stage, 12)) <= stage.error
    assert stage.usual_error < 0.05


@pytest.mark.parametrize(
    "link",
    [
        ("deflection", "t", "nx", "result=max_stress&loads=hydrostatic"),
        ("deflection", "E", "load_ratio", "result=max_stress&mode=ratios"),
        ("deflection", "nxy", "nu", "result=max_moment&x1=F&q=-500"),
        ("deflection", "ny", "t", "result=centre_deflection&loads=patch&q=-500"),
        ("deflection", "t", "nx", "result=max_stress&material=laminate&layup=[0/90]s&E=140e9"),
        ("frequency", "nu", "ny", "x0=C"),
    ],
)
def test_one_solve_gives_a_whole_line_of_in_plane_loads(link):
    chart = chart_of(*link)
    stage = finished(chart)
    assert solved(chart) <= 33
    assert np.quantile(misses(chart, stage, 10), 0.9) < 0.01
    assert max(misses(chart, stage, 10)) <= stage.error


def test_a_rough_surface_says_so_and_fine_detail_mends_it():
    link = "buckling", "theta", "aspect", "material=laminate&layup=[±θ]2s&E=140e9"
    quick, fine = (finished(chart_of(*link[:3], link[3] + more)) for more in ("", "&detail=fine"))
    assert "Detail to Fine" in quick.caption
    assert "rough" not in fine.caption
    assert fine.usual_error < 0.03
    assert quick.grid.z == pytest.approx(fine.grid.z, rel=quick.error)


def test_the_range_of_a_place_keeps_a_patch_on_the_plate():
    chart = chart_of("deflection", "patch_x", "none", "loads=patch")
    assert chart.axes[0][2:] == (0.125, 0.875)
    assert np.isfinite(finished(chart).grid.z).all()


@pytest.mark.parametrize(
    ("text", "plies"),
    [
        ("[±θ]2s", "[±22.5]2s"),
        ("[0/theta/-theta]s", "[0/22.5/-22.5]s"),
        ("[θ2/90]s", "[22.5_2/90]s"),
        (r"[\pm\theta]_s", "[±22.5]s"),
    ],
)
def test_theta_stands_for_an_angle(text, plies):
    assert parse_layup(with_angle(text, 22.5)) == parse_layup(plies)


@pytest.mark.parametrize(
    "link",
    [
        "material=laminate&layup=[±{}]s",
        "material=layers&layers=carbon 1mm [±{}]; foam 5mm; carbon 1mm [∓{}]",
        "material=sandwich&face_material=carbon&face_layup=±{}",
    ],
)
def test_theta_works_in_every_kind_of_laminate(link):
    named, typed = (
        chart_of("frequency", "", "", link.format(a, a) + "&theta=30") for a in ("θ", 30)
    )
    assert named.case.plate == typed.case.plate
    assert "theta" in chart_of("frequency", "theta", "", link.format("θ", "θ")).codes
    assert "theta" not in chart_of("frequency", "theta", "", link.format(30, 30)).codes


def test_a_footprint_that_leaves_the_plate_is_a_gap_and_is_not_moved():
    mass = "attachments=mass m=20kg x=0.5 y=0.5 dx=0.5 dy=0.2&axis_x_from=0.1&axis_x_to=0.5"
    grid = finished(chart_of("frequency", "part_1_x", "none", mass)).grid
    assert list(np.isfinite(grid.z[:, 0])) == list(grid.x >= 0.25)


@pytest.mark.parametrize(
    "link",
    [
        ("deflection", "t", "nx", "result=mass"),
        ("frequency", "px", "load_ratio", "mode=ratios"),
        ("deflection", "t", "nx", "result=max_stress&material=sandwich"),
        ("deflection", "nu", "nx", "result=failure_factor&strength=2e8&x1=F"),
        ("frequency", "drive_x", "t", "driven_by=force&drive=60&result=amplitude&axis_x_to=0.5"),
        (
            "frequency",
            "aspect",
            "span_depth",
            "mode=ratios&driven_by=pressure&drive=60&result=amplitude",
        ),
    ],
)
def test_the_error_holds_where_a_line_or_a_modal_sum_might_mislead(link):
    chart = chart_of(*link)
    stage = finished(chart)
    assert max(misses(chart, stage, 16)) <= stage.error


def test_a_force_that_moves_onto_a_support_shakes_nothing():
    driven = "driven_by=force&drive=60&result=amplitude&axis_x_to=0.5"
    z = finished(chart_of("frequency", "drive_x", "t", driven)).grid.z
    assert np.nanmax(z[0]) == 0
    assert np.nanmedian(z[2] / z[1]) == pytest.approx(0.031 / 0.016, rel=0.05)


@pytest.mark.parametrize(
    "link",
    [
        ("b", "drive_force", "drive_foot=0.1&result=stress_amplitude"),
        ("drive", "nu", "mode=ratios&result=amplitude"),
    ],
)
def test_no_resonance_passes_between_the_solved_points(link):
    chart = chart_of("frequency", *link[:2], f"driven_by=force&drive=70&{link[2]}")
    stage = finished(chart)
    assert stage.grid.jump_name == "Resonances"
    assert max(misses(chart, stage, 12)) <= stage.error


def test_a_buckling_factor_is_one_over_the_load_ratio_at_every_width():
    grid = finished(chart_of("buckling", "load_ratio", "b", "nx=1e4&result=buckling_factor")).grid
    assert grid.z[1:] * grid.x[1:, None] == pytest.approx(1, rel=2e-3)


def test_the_utilisation_is_blank_wherever_one_of_its_limits_is():
    plate = "x0=C&x1=F&y0=F&y1=F&material=laminate&layup=[±θ]2s&E=140e9"
    limits = "result=utilisation&limit_max_moment=50&limit_max_deflection=1e-3"
    chart = chart_of("deflection", "theta", "a", f"{plate}&{limits}")
    grid, fields = finished(chart).grid, sampling._finished(chart.problem)[0].fields
    blank = np.isnan(fields["max_moment"].values + fields["max_deflection"].values)
    assert blank.any()
    assert (np.isnan(grid.z) == blank).all()


def test_a_point_beside_a_gap_has_the_solvers_error_too():
    chart = chart_of("deflection", "t", "nx", "result=max_stress&material=sandwich")
    samples = Samples(chart.problem, chart.case)
    samples.solve([(i, j) for i in (0, 32) for j in (0, 32)])
    assert np.isnan(samples.values[0][samples.solved]).any()
    assert samples.noise("max_stress").all()


def test_a_hogging_moment_is_drawn_without_its_sign_and_the_caption_says_so():
    stage = finished(chart_of("deflection", "t", "q", "result=max_moment"))
    assert (stage.grid.z > 0).all()
    assert "The moment is drawn without its sign." in stage.notes
