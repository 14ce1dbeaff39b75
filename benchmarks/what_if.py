"""Time what-if surfaces, and check them between their solves: `python -m benchmarks.what_if`.

Each time is processor time over that of the reference surface in `benchmarks.solvers`. Errors are
those at nine points in ten, and at the worst. The true ones are from random points of the grid,
each solved by itself. With `--random`, the charts are drawn by lot: a bare thin plate, a result,
and any two of its inputs.
"""

import argparse
import random
import time
import warnings
from urllib.parse import parse_qsl

import numpy as np
from threadpoolctl import threadpool_limits

import platecore as pc
from benchmarks import solvers
from platecore.formats import link
from platecore.ritz import modes
from platecore.study import solves
from platecore.study.case import build
from platecore.study.charts.what_if import axes, interpolation, sampling
from platecore.study.charts.what_if.chart import Stage, WhatIf
from platecore.study.charts.what_if.stages import finished, stages
from platecore.study.topics import QUESTIONS

_PLATE = "mode=real&b=1.2&t=0.008&y0=C&y1=C"
_PLY = "material=laminate&layup=[±θ]2s&E=140e9&rho=1600"
_RIBS = "attachments=flat y=0.33 h=60mm t=6mm; flat y=0.67 h=60mm t=6mm"
_DRIVEN = "driven_by=pressure&drive=80&result=amplitude"
# The question, the two axes, and the rest of the link.
CHARTS = [
    ("frequency", "t", "E", ""),
    ("frequency", "a", "b", ""),
    ("frequency", "t", "nx", ""),
    ("frequency", "b", "nx", "x1=F"),
    ("frequency", "fix_x0", "nu", "x0=R&x1=F"),
    ("frequency", "theta", "aspect", _PLY),
    ("buckling", "a", "b", ""),
    ("buckling", "a_over_b", "none", "result=buckling_coefficient"),
    ("buckling", "a_over_b", "psi", "result=buckling_coefficient"),
    ("buckling", "nx", "nxy", "nx=1e5&nxy=1e5&result=buckling_factor"),
    ("buckling", "theta", "aspect", _PLY),
    ("deflection", "t", "q", "result=max_stress"),
    ("deflection", "t", "b", "result=utilisation&limit_max_stress=1e7&limit_max_deflection=1e-4"),
    ("deflection", "a", "b", "result=max_stress"),
    ("deflection", "t", "nx", "result=max_deflection"),
    ("deflection", "aspect", "load_ratio", "result=max_deflection"),
    ("deflection", "aspect", "load_ratio", "result=max_deflection&loads=hydrostatic"),
    ("deflection", "aspect", "load_ratio", "result=max_stress"),
    ("deflection", "force_x", "force_y", "result=max_deflection&loads=point"),
    ("deflection", "patch_x", "b", "result=max_moment&loads=patch"),
    ("frequency", "drive", "none", _DRIVEN),
    ("frequency", "drive", "t", _DRIVEN),
    ("frequency", "b", "t", _DRIVEN),
    ("frequency", "part_1_x", "part_1_y", "attachments=mass m=20kg x=0.3 y=0.4"),
    ("buckling", "alike_1_h", "t", _RIBS),
]

_EDGES = ["y0=S&y1=S", "", "x0=C&x1=C", "x1=F", "x0=C&x1=F&y0=F&y1=F", "x0=R&y1=S"]
_MATERIALS = ["", "", "material=orthotropic", _PLY, _PLY.replace("[±θ]2s", "[0/90]")]
_ASKED = [
    ("frequency", ""),
    ("frequency", "nx=5e3"),
    ("frequency", _DRIVEN),
    ("frequency", "driven_by=force&drive=50&result=acceleration"),
    ("frequency", "driven_by=support&spectrum=20 to 200: 0.04&result=rms_stress"),
    ("buckling", ""),
    ("buckling", "nx=1e4&nxy=1e4&result=buckling_factor"),
    ("deflection", "result=max_deflection"),
    ("deflection", "result=failure_factor&strength=2e8"),
    ("deflection", "result=max_moment&loads=hydrostatic"),
    ("deflection", "result=max_deflection&loads=point"),
    ("deflection", "result=max_moment&loads=patch"),
    ("deflection", "result=utilisation&limit_max_moment=50&limit_max_deflection=1e-3"),
]


def chart_of(question: str, x: str, y: str, rest: str = "") -> WhatIf:
    opened = link.strictly(dict(parse_qsl(f"{_PLATE}&{rest}&axis_x={x}&axis_y={y}")))
    return WhatIf(build(opened.inputs, QUESTIONS[question]), question, opened.view)


def by_lot(number: int) -> tuple[str, str, str, str]:
    lot = random.Random(number)
    question, asked = lot.choice(_ASKED)
    rest = "&".join(filter(None, [lot.choice(_EDGES), lot.choice(_MATERIALS), asked]))
    codes = list(axes.offered(chart_of(question, "", "", rest).case, "si"))
    x = lot.choice(codes)
    return question, x, lot.choice([code for code in codes if not axes.clash(x, code)]), rest


def misses(chart: WhatIf, stage: Stage, count: int) -> list[float]:
    """Relative to each value; or to a tenth of the largest, where the values reach zero."""
    grid, found = stage.grid, []
    known = np.argwhere(np.isfinite(grid.z))
    least = interpolation.least(grid.z)
    for i, j in np.random.default_rng(0).permutation(known)[:count]:
        inputs = chart.moved_to(chart.case.inputs, grid.x[i], grid.y[j])
        there = WhatIf(build(inputs, chart.case.question), chart.name, chart.settings)
        if there.result is not chart.result:  # a buckling factor needs a compression
            continue
        truth = there.height("converged")
        miss = np.inf if truth is None else abs(grid.z[i, j] - truth) / max(abs(truth), least)
        found.append(miss)
    return found


def _reference() -> float:
    times = []
    for _ in range(5):
        start = time.process_time()
        solvers.surface("CCCC", tol=1e-5)()
        times.append(time.process_time() - start)
    return float(np.median(times))


def _row(chart: WhatIf, points: int) -> str:
    reference = _reference()
    for cache in (solves._here, modes._remembered, sampling._finished):
        cache.cache_clear()
    start = time.process_time()
    try:
        timed = [(stage, (time.process_time() - start) / reference) for stage in stages(chart)]
    except pc.PlateError as refusal:
        return f"| {(time.process_time() - start) / reference:.0f}× | {refusal} | | |"
    (_, first), (stage, last) = timed[0], timed[-1]
    count = sampling._finished(chart.problem)[0].solved if chart.problem else "swept"
    stated = f"{stage.usual_error or stage.error:.2%}, {stage.error:.2%}"
    true = "{:.2%}, {:.2%}".format(*np.quantile(misses(chart, stage, points), (0.9, 1)))
    return f"{first:.0f}× | {last:.0f}× | {count} | {stated} | {true} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", type=int, help="the numbers of the charts to run")
    parser.add_argument("--points", type=int, default=40, help="how many points are checked")
    parser.add_argument("--random", type=int, default=0, help="how many charts are drawn by lot")
    given = parser.parse_args()
    warnings.simplefilter("ignore")
    finished(chart_of("deflection", "t", "E"))  # the first solves of a process fill its tables
    print("| chart | first picture | finished | solves | stated error | true error |")
    for number in given.rows or range(given.random or len(CHARTS)):
        question, x, y, rest = by_lot(number) if given.random else CHARTS[number]
        chart = chart_of(question, x, y, rest)
        name = f"{number}. {chart.result.code} over {' and '.join(chart.codes)}"
        print(
            f"| {name}{f', {rest}' * bool(given.random)} | {_row(chart, given.points)}", flush=True
        )


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
