"""What one solve gives: a point, or a grid line of aspect ratios or of in-plane loads."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import platecore as pc
from platecore.analysis.bending.lower_loads import LowerLoads
from platecore.model.checks import Array
from platecore.model.laminate import ply_stress, sandwich
from platecore.model.loads import magnitude
from platecore.ritz import budget
from platecore.study.analyses.questions import BENDING, BUCKLING, VIBRATION
from platecore.study.case import Case
from platecore.study.charts.what_if import points
from platecore.study.charts.what_if.points import LOAD_RATIO, Problem, Reading
from platecore.study.inputs import heating, inplane
from platecore.study.loading import loading
from platecore.study.solution import Solution
from platecore.study.warnings.theory import THIN_FROM

Node = tuple[int, int]
_Line = tuple[Array, NDArray[np.int64], Array]  # values in any unit, labels and errors

_ASPECTS = ("aspect", "b", "a_over_b")
_ONE_BAND = 5.01  # aspect ratios within this factor share a mesh
_CRITICAL = {"critical_load", "critical_stress", "buckling_coefficient", points.YIELD}
_GUARDS = {LOAD_RATIO, points.THICKNESS}
_BENT = {"centre_deflection", "max_deflection", "max_moment", "max_stress", points.MEMBRANE}
_OFF_GRID = 5e-3  # of a peak, for its place between the points at which a line's fields are found
# The work that the solver does not count: of a plate, and of each aspect, load or sweep on a line.
_PER_POINT, _PER_ASPECT, _PER_LOAD, _PER_SWEEP = 3.0, 0.2, 0.1, 3.0


class Solved(NamedTuple):
    readings: dict[Node, tuple[Reading, ...]]
    work: float


def _sweeps(problem: Problem, case: Case) -> bool:
    """Attachments and springs would not keep their sizes in a sweep, nor a load its ratio."""
    plain = case.thin and not (case.plate.attachments or case.held or case.inputs[heating.RISE])
    if not plain or "R" in case.plate.edges.name or case.plate.rigid_modes:
        return False
    found = set(problem.codes) - _GUARDS
    if case.question.code == "buckling":
        fixed = case.real and LOAD_RATIO not in (problem.x.code, problem.y.code)
        return found <= _CRITICAL | ({"buckling_factor"} if fixed else set())
    varied = {problem.x.code, problem.y.code} & {n.code for n in inplane.rising(case.inputs, False)}
    return found == {"frequency"} and VIBRATION.when(case) and not (varied or _loaded(case))


def _is_slanted(problem: Problem, case: Case) -> bool:
    """Whether shear or angle plies leave the solver no symmetry to use."""
    varied = {problem.x.code, problem.y.code} & {"theta", "nxy", "tau_xy", "pxy"}
    return bool(varied or case.plate.rigidity[0, 2] or case.preload.pattern.nxy)


def _loaded(case: Case) -> bool:
    _, forces, ratio = case.preload
    return bool(magnitude(forces) if forces else ratio)


def load_axis(problem: Problem, case: Case) -> int | None:
    """The axis, if there is one, whose value multiplies the whole in-plane load."""
    codes = problem.x.code, problem.y.code
    rising = inplane.rising(case.inputs, BUCKLING.when(case))
    acting = {n.code for n in rising if n.code in codes or (case.inputs[n] and n.when(case.inputs))}
    for axis, code in enumerate(codes):
        if (code == LOAD_RATIO or acting == {code}) and (problem.x, problem.y)[axis].values[0] >= 0:
            return axis
    return None


def along(problem: Problem, case: Case) -> int | None:
    """The axis along which one solve gives a whole line through this plate, if there is one."""
    if any(" " in code for code in problem.codes):  # a hand value
        return None
    if (loads := load_axis(problem, case)) is not None and not BUCKLING.when(case):
        own = _BENT if BENDING.when(case) else {"frequency"}
        found = set(problem.codes) - _GUARDS - {"mass"}
        local = "max_stress" in found and sandwich.cores(case.plate.section)  # its faces bend too
        plain = points.is_bare(case) and not (local or case.plate.rigid_modes)
        return loads if plain and found and found <= own else None
    for axis, nodes in enumerate((problem.x, problem.y)):
        # A sweep costs more than it saves over many lines that are long, or have no symmetry.
        quick = nodes.values[-1] <= _ONE_BAND * nodes.values[0] and not _is_slanted(problem, case)
        if (
            nodes.code in _ASPECTS
            and (quick or len(problem.y.values) == 1)
            and _sweeps(problem, case)
        ):
            return axis
    return None


def _over_aspect(
    case: Case, own: dict[str, Reading], code: str, shares: Array, at: int
) -> Iterator[dict[str, Reading]]:
    """The sweep's values are in units of the side a, which a real plate's a/b changes."""
    plate, wider = case.plate, 1 / shares if code == "a_over_b" else shares
    longer = shares if code == "a_over_b" and case.real else np.ones_like(shares)
    if "frequency" in own:
        found = pc.frequency_surface(plate, plate.aspect * wider, [0], **case.solver)
    else:
        ratios, pattern = [case.frequency_ratio], case.preload.pattern
        found = pc.buckling_surface(plate, plate.aspect * wider, ratios, pattern, **case.solver)
    budget.spend(_PER_ASPECT * len(shares))
    swept = found.values[:, 0] / found.values[at, 0]
    factors = {"buckling_coefficient": swept * wider**2, "buckling_factor": longer**2 / swept}
    labels, errors = points.mode_label(found.half_waves[:, 0]), found.error[:, 0]
    for k, (a, b) in enumerate(zip(plate.a * longer, plate.b * wider * longer, strict=True)):
        line = {
            name: Reading(
                each.value * factors.get(name, swept / longer**2)[k],
                int(labels[k]),
                errors[k] + each.error,
            )
            for name, each in own.items()
            if name not in _GUARDS
        }
        yield own | line | {points.THICKNESS: Reading(THIN_FROM * plate.t / min(a, b), int(a < b))}


def _bent(solution: Solution, codes: set[str], shares: Array) -> dict[str, _Line]:
    case, lower = solution.case, LowerLoads(solution[BENDING], shares)
    measure = ply_stress.tension if case.solid.brittle else ply_stress.von_mises
    finders: dict[str, Callable[[], Array]] = {
        "centre_deflection": lower.centre_deflection,
        "max_moment": lower.moment,
        "max_stress": partial(lower.stress, measure, case.real or case.solid.brittle),
    }
    labels, errors = np.zeros(len(shares), dtype=int), np.full(len(shares), _OFF_GRID)
    return {code: (finders.get(code, lower.deflection)(), labels, errors) for code in codes}


def _vibrating(solution: Solution, shares: Array) -> dict[str, _Line]:
    budget.spend(_PER_SWEEP)
    plate, (_, pattern, ratio) = solution.plate, solution.load
    found = pc.frequency_surface(
        plate, [plate.aspect], shares * (ratio or 0.0), pattern, **solution.case.solver
    )
    return {"frequency": (found.values[0], points.mode_label(found.half_waves[0]), found.error[0])}


def _over_load(
    solution: Solution, own: dict[str, Reading], shares: Array, at: int
) -> Iterator[dict[str, Reading]]:
    """Up to the solved point `at`, and past it where the plate has buckled."""
    budget.spend(_PER_LOAD * len(shares))
    lower, bent = shares[: at + 1], own.keys() & _BENT
    found = _bent(solution, bent, lower) if bent else _vibrating(solution, lower)
    for k, share in enumerate(shares):
        line = own | {LOAD_RATIO: own[LOAD_RATIO]._replace(value=own[LOAD_RATIO].value * share)}
        if k > at and line[LOAD_RATIO].value < points.NEARLY_BUCKLED:
            return
        for code, (values, labels, errors) in found.items():
            value, _, error, *_ = own[code]
            line[code] = (
                Reading(value * values[k] / values[at], int(labels[k]), error + errors[k])
                if k <= at
                else Reading(np.nan, points.BUCKLED)
            )
        yield line


def _last_stable(problem: Problem, axis: int, node: Node) -> Node:
    """On this node's line of in-plane loads. Its mesh serves all the lower ones."""
    values = np.array((problem.x, problem.y)[axis].values)
    with suppress(pc.PlateError):
        ratio = loading(problem.case(*_moved(node, axis, len(values) - 1))).ratio or 0.0
        stable = np.flatnonzero(ratio * values / values[-1] < points.NEARLY_BUCKLED)
        return _moved(node, axis, int(stable.max(initial=0)))
    return node


def _moved(node: Node, axis: int, index: int) -> Node:
    return (node[0], index) if axis else (index, node[1])


def _line(problem: Problem, node: Node) -> dict[Node, tuple[Reading, ...]]:
    """The readings at this point, and along its line if the same solve gives those too."""
    solution, readings = points.solve(problem, *node)
    axis = along(problem, solution.case) if solution else None
    if solution is None or axis is None or not readings[0].value:
        return {node: readings}
    own, nodes = dict(zip(problem.codes, readings, strict=True)), (problem.x, problem.y)[axis]
    at = node[axis]
    with suppress(pc.PlateError):  # some plate on the line is refused, so each is solved by itself
        if nodes.values[at] and not any(np.isnan(each.value) for each in readings):
            shares = np.array(nodes.values) / nodes.values[at]
            if nodes.code not in _ASPECTS:
                line = _over_load(solution, own, shares, at)
            else:
                line = _over_aspect(solution.case, own, nodes.code, shares, at)
            return {
                _moved(node, axis, k): tuple(each[code] for code in problem.codes)
                for k, each in enumerate(line)
            }
    return {node: readings}


def solve(problem: Problem, node: Node, loads: int | None) -> Solved:
    """`loads` is the axis of in-plane loads, if a line runs along it."""
    with budget.tallied(problem.dofs) as tally:
        found = _line(problem, node if loads is None else _last_stable(problem, loads, node))
        if node not in found:
            found[node] = points.solve(problem, *node)[1]
    return Solved(found, tally.work + _PER_POINT)
