"""One point of a what-if surface, solved. A worker runs these, so all that they take is plain."""

import math
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import numpy as np

import platecore as pc
from platecore.analysis.dynamics.detuning import ModalSum, modal_sum
from platecore.model.laminate import sandwich
from platecore.model.plate import attached
from platecore.ritz import budget
from platecore.study.analyses.forced_vibration import FORCED, RANDOM, Sizes, load_of
from platecore.study.analyses.questions import BENDING, BUCKLING, VIBRATION
from platecore.study.answer import DESIGN_QUANTITIES
from platecore.study.case import Case, build
from platecore.study.charts.what_if import axes
from platecore.study.inputs import excitation, large_deflection
from platecore.study.inputs.declaration import Values
from platecore.study.loading import buckles, loading
from platecore.study.results.bending import MAX_MOMENT
from platecore.study.results.catalogue import OWN
from platecore.study.scales import Scales
from platecore.study.solution import Result, Solution, Value
from platecore.study.topics import Question
from platecore.study.verdict import solution_for
from platecore.study.warnings.theory import THIN_FROM

T = TypeVar("T")

# Besides results, a point is asked for these. Each is over 1 where it is passed.
LOAD_RATIO, THICKNESS, MEMBRANE, YIELD = "load_ratio", "thickness", "membrane", "yield"
OUTSIDE = {
    THICKNESS: "too thick for thin theory",
    MEMBRANE: "over half the thickness",
    YIELD: "past the yield stress",
}
NEARLY_BUCKLED = 0.98  # of the critical load; nearer to it, every error is magnified over 50 times
REFUSED, BUCKLED = -2, -3  # the labels of gaps
# They are infinite with no load, so their inverses are sampled.
FACTORS = ("buckling_factor", "failure_factor")
_PER_CHECK = 3.0  # the work of finding a first failure, a face's local bending, or a hand value
_ON_EDGE = 1e-3  # of the side


class Problem(NamedTuple):
    """All that a surface's values depend on. `codes` name what is found at each point.

    A result is converged, unless its code follows "hand " or "difference ".
    """

    question: Question
    inputs: tuple[tuple[str, Any], ...]
    x: axes.Nodes
    y: axes.Nodes
    codes: tuple[str, ...]
    tol: float
    dofs: int  # that a solve is to keep within
    effort: int  # times the usual work

    def case(self, i: int, j: int) -> Case:
        values = {self.x.code: self.x.values[i], self.y.code: self.y.values[j]}
        inputs = axes.placed(Values(dict(self.inputs)), self.question, values, self.tol)
        return build(inputs, self.question, tol=self.tol)


class Reading(NamedTuple):
    """A quantity is smooth wherever its `label` stays the same. `reason` explains a gap.

    A quantity that peaks at a resonance comes with the `modes` that make it.
    """

    value: float
    label: int = 0
    error: float = 0.0
    reason: str = ""
    modes: ModalSum | None = None


class _Lean(Solution):
    """It finds only the peaks that are read, where a page's solve finds all that a page shows."""

    def __getitem__(self, find: Callable[[Solution], T]) -> T:
        if find in (VIBRATION, BENDING, FORCED, RANDOM) and find not in self._outcomes:
            function, _, arguments, options = find.call(self)
            if function is not pc.deform:
                found = function(self.plate, *arguments.values(), **options)
                self._outcomes[find] = Sizes(found) if find in (FORCED, RANDOM) else found
        return super().__getitem__(find)


def is_bare(case: Case) -> bool:
    """A thin plate in linear theory with nothing attached, whose surface must be quick."""
    return case.thin and not (case.plate.attachments or case.large)


def has_modes(result: Result, case: Case) -> bool:
    """Overhangs beyond point supports would be counted as waves."""
    return result.analysis in (VIBRATION, BUCKLING) and not attached(case.plate, pc.Post)


def needs_stability(result: Result, case: Case) -> bool:
    """Whether a buckled plate has no such result."""
    if result.analysis is BENDING or (result.code in FACTORS[1:] and BENDING.when(case)):
        return not large_deflection.chosen(case.inputs)
    return result.analysis in (VIBRATION, FORCED, RANDOM)


def mode_label(half_waves: Any) -> Any:
    return np.asarray(half_waves) @ [1000, 1]


def _label(solution: Solution, result: Result, found: Value) -> int:
    """The mode; or what governs, and where."""
    if result.analysis in (VIBRATION, BUCKLING):
        return int(mode_label(solution[result.analysis].half_waves[0]))
    if result.analysis is FORCED:
        return 0
    sides = solution.plate.a, solution.plate.b
    places = zip(found.place or (), sides, strict=False)
    on_edge = [abs(at / side - 0.5) > 0.5 - _ON_EDGE for at, side in places]
    hogs = result is MAX_MOMENT and found.value < 0
    return zlib.crc32(repr((found.label, found.remark, on_edge, hogs)).encode()) % 10**6


def _modes(problem: Problem, solution: Solution, result: Result) -> ModalSum | None:
    """Of a result that peaks at a resonance."""
    solution = solution_for(solution, result)
    case, harmonic = solution.case, result.analysis is FORCED
    judged = result.code == "failure_factor" and case.strength and case.has_stresses
    if not (FORCED.when(case) and (harmonic or judged)):
        return None
    response, load = solution[FORCED].response, load_of(case)
    assert isinstance(response, pc.Response)
    moves = {problem.x.code, problem.y.code} & {each.code for each in excitation.PLACE}
    moving = load if moves and isinstance(load, pc.Point | pc.Patch) else None
    return modal_sum(response, result.kind if harmonic else "stress", moving)


def _result(solution: Solution, result: Result, source: str) -> Reading:
    """In SI units for a real plate, and otherwise in the dimensionless form."""
    local = result.code == "max_stress" and bool(sandwich.cores(solution.plate.section))
    checks = (result.code == "failure_factor") + 2 * local + (source != "converged")
    budget.spend(_PER_CHECK * checks)
    solution, name = solution_for(solution, result), result.label[0].lower() + result.label[1:]
    case, found = solution.case, solution[result]
    if found is None and result.code in FACTORS:
        return Reading(0.0)
    if found is None or math.isnan(found.value):
        raise pc.PlateError(f"There is no {name}" + (f": {found.remark}." if found else "."))
    value = found.value
    if source != "converged":
        hand, reason = solution.by_hand(result)
        if hand is None:
            raise pc.PlateError(reason or f"The hand method gives no {name}.")
        if source == "difference":
            return Reading(
                hand / value if value else math.nan, _label(solution, result, found), found.error
            )
        value = hand
    if result.code in FACTORS and not (value or found.singular):  # driven at resonance
        return Reading(math.nan, BUCKLED)
    if math.isinf(value) or (result.code in FACTORS and not value):
        raise pc.PlateError("The stress under a point load is unbounded. Spread it over a patch.")
    value /= 1.0 if case.real else Scales(None, case).of(result.kind).size
    value = 1 / value if result.code in FACTORS else value
    value = abs(value) if result is MAX_MOMENT else value  # its sign jumps from span to edge
    return Reading(value, _label(solution, result, found), found.error)


def _guard(solution: Solution, code: str) -> Reading:
    case, plate = solution.case, solution.plate
    if code == THICKNESS:
        return Reading(THIN_FROM * plate.t / min(plate.a, plate.b), int(plate.a < plate.b))
    if code == MEMBRANE:
        return Reading(abs(solution[BENDING].max_deflection) / (plate.t / 2))
    if code == YIELD:
        return Reading(float(solution[BUCKLING].factor[0]) / (case.strength * plate.t))
    return Reading(solution.load.ratio or 0.0)


def _with_mode(ratio: Reading, case: Case) -> Reading:
    """Where the buckling mode changes, the critical load and all that uses it have a kink."""
    with suppress(pc.PlateError):
        return ratio._replace(label=int(mode_label(buckles(case).half_waves[0])))
    return ratio


def named(result: Result, source: str) -> str:
    return result.code if source == "converged" else f"{source} {result.code}"


def result_of(code: str) -> Result | None:
    return DESIGN_QUANTITIES.get(code.rpartition(" ")[2])


def reading(solution: Solution, code: str) -> Reading:
    try:
        if result := result_of(code):
            return _result(solution, result, code.rpartition(" ")[0] or "converged")
        return _guard(solution, code)
    except pc.PlateError as refusal:
        return _gap(refusal)


def _gap(refusal: pc.PlateError) -> Reading:
    return Reading(
        math.nan, BUCKLED if isinstance(refusal, pc.Buckled) else REFUSED, 0, str(refusal)
    )


def solve(problem: Problem, i: int, j: int) -> tuple[Solution | None, tuple[Reading, ...]]:
    """There is no solution if the plate is refused."""
    try:
        case = problem.case(i, j)
        solution = _Lean(case, loading(case), OWN[case.question.code])
    except pc.PlateError as refusal:
        return None, (_gap(refusal),) * len(problem.codes)
    found = {code: reading(solution, code) for code in problem.codes}
    for code, each in found.items():
        if (result := result_of(code)) and each.value > 0:
            found[code] = each._replace(modes=_modes(problem, solution, result))
    if solution.load.ratio or {problem.x.code, problem.y.code} & {LOAD_RATIO, *axes.IN_PLANE}:
        found[LOAD_RATIO] = _with_mode(found[LOAD_RATIO], case)
    return solution, tuple(found.values())
