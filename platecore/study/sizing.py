"""Solve for any one input: the value at which a case just meets all of its limits."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import platecore as pc
from platecore.analysis.roots import nearest_root
from platecore.analysis.sizing import LARGE_STEP
from platecore.model import checks
from platecore.model.digits import figures
from platecore.ritz.budget import OverBudget
from platecore.study import verdict
from platecore.study.answer import unsolved
from platecore.study.case import Case, build
from platecore.study.edits import moves
from platecore.study.edits.plate_edits import tidy
from platecore.study.inputs import geometry, large_deflection, limits
from platecore.study.inputs.declaration import HUGE, Values
from platecore.study.solution import Result
from platecore.study.variables import Variable
from platecore.study.verdict import Check

_CLOSE = 2e-5  # a utilisation this little under 1 meets the limit exactly, to the figures shown
_REACH = 1e4  # the search goes so many times below and above the present value
_LINEAR_STEPS = 3.0  # the length of a bounded range, in the search's steps: about twenty trials
# More of these makes every static result steadily better, or steadily worse.
_STEADY_KINDS = ("small", "modulus", "pressure", "force", "gravity", "rigidity", "inertia")


class Sized(NamedTuple):
    """`value` is the `least` that meets the limits, or else the greatest."""

    case: Case
    value: float
    least: bool
    governing: Check
    steady: bool  # whether no other value just meets the limits

    def words(self, variable: Variable) -> str:
        number, (label, size) = variable.number, variable.unit
        found = f"{number.label} = {figures(self.value / size, 4)} {label}".strip()
        if not limits.given(self.case.inputs):
            return f"{found}. It gives that {self.governing.name}."
        return (
            f"{found}. It is the {'least' if self.least else 'greatest'} value "
            f"{'' if self.steady else 'nearby '}that meets the limits, and the "
            f"{self.governing.result.label.lower()} governs."
        )


class _Search:
    """Its steps are in the logarithm of the value, or in equal parts of a bounded range."""

    def __init__(self, variable: Variable, case_at: Callable[[float], Case], margin: bool) -> None:
        number, value, (low, high), _ = variable
        self._case_at, self._margin = case_at, margin
        self._linear = number.high < HUGE and high - low > 0 >= low and number.span is not None
        self._linear |= number.kind in ("x", "y")
        if self._linear:
            low, high = min(low, value), max(high, value)
            self._start, self._unit = value, (high - low) / _LINEAR_STEPS
            self.ends = (low - value) / self._unit, (high - value) / self._unit
        else:
            self._start = value or high / 10
            most = number.high if self._start > 0 else -number.low
            self.ends = -math.log(_REACH), math.log(min(_REACH, most / abs(self._start)))
        self.tried: dict[float, tuple[float, Check]] = {}
        self.miss = cache(self._miss)

    def value(self, step: float) -> float:
        exact = self._start + step * self._unit if self._linear else self._start * math.exp(step)
        return tidy(exact, 7)

    def case(self, step: float) -> Case:
        return self._case_at(self.value(step))

    def _miss(self, step: float) -> float:
        """From -1 where all limits are far away, through 0, to 1 where there is no answer."""
        try:
            found = verdict.checks(unsolved(self.case(step)))
            if unchecked := [check for check in found if math.isnan(check.ratio)]:
                raise pc.PlateError(f"A limit cannot be checked. {unchecked[0].reason}")
        except OverBudget:
            raise
        except pc.PlateError:
            if not step:
                raise
            return 1.0
        used = [(c.ratio_if(c.found.error * self._margin), c) for c in found]
        ratio, _ = self.tried[step] = max(used, key=lambda pair: pair[0])
        return 0.0 if 1 - _CLOSE < ratio <= 1 else 1 - 2 / (1 + ratio)


def _is_steady(case: Case, variable: Variable) -> bool:
    """Mass pulls the other way, and a forced vibration has resonances."""
    results = (verdict.BOUNDED[code] for code in limits.given(case.inputs))
    static = all(r.kind != "mass" and not verdict.is_dynamic(r) for r in results)
    return static and variable.number.kind in _STEADY_KINDS


def _refusal(search: _Search, variable: Variable) -> pc.PlateError:
    label, size = variable.unit
    low, high = (figures(search.value(f(search.tried)) / size, 3) for f in (min, max))
    span = f"from {low} to {high} {label}".strip()
    step, (ratio, check) = min(search.tried.items(), key=lambda item: item[1][0])
    name = variable.number.label[0].lower() + variable.number.label[1:]
    if ratio <= 1:
        return pc.PlateError(f"No limit bounds the {name}: every value tried, {span}, meets them.")
    best = f"{figures(search.value(step) / size, 3)} {label}".strip()
    why = check.reason or f"The {check.result.label.lower()} has the utilisation {ratio:.3g}."
    why = why[0].lower() + why[1:]
    return pc.PlateError(f"No {name} {span} meets the limits. At best, at {best}, {why}")


def solved(variable: Variable, case_at: Callable[[float], Case], margin: bool = True) -> Sized:
    """The value nearest the present one that just meets the limits; of a thickness, the least.

    With `margin`, it meets them by the solver's error, so that the verdict does not rest on that.
    """
    search = _Search(variable, case_at, margin)
    first, (low, high) = search.case(0.0), search.ends
    if not limits.given(first.inputs):
        raise pc.PlateError("There is no limit to meet. Give at least one.")
    passes, steady = search.miss(0.0) <= 0, _is_steady(first, variable)
    longest = LARGE_STEP if first.large else math.inf
    if steady and (gain := search.miss(0.05) - search.miss(0.0)):  # so only one way is walked
        low, high = (0.0, high) if (gain > 0) == passes else (low, 0.0)
    elif passes and variable.number is geometry.T:
        high = 0.0
    root = nearest_root(search.miss, low, high, steady, longest, precision=1e-7)
    if root is not None and variable.number is geometry.T and not passes and root < 0:
        # It was too thick, so the least thickness lies on the far side of those that pass.
        shift = root - 0.01
        lower = nearest_root(lambda s: search.miss(s + shift), low - shift, 0, True, longest, 1e-7)
        root = root if lower is None or search.miss(shift) > 0 else lower + shift
    if root is None:
        raise _refusal(search, variable)
    met = [step for step, (ratio, _) in search.tried.items() if ratio <= 1]
    step = min(met, key=lambda each: abs(each - root))
    beyond = min(search.tried.keys() - met, key=lambda each: abs(each - root), default=math.inf)
    if search.miss(step) and abs(beyond - root) > 1e-4:  # the plate was refused, and failed nothing
        raise _refusal(search, variable)
    side = beyond if search.miss(step) else step + math.copysign(0.01, _slope(search, step))
    least = abs(search.value(side)) < abs(search.value(step))
    return Sized(search.case(step), search.value(step), least, search.tried[step][1], steady)


def _slope(search: _Search, step: float) -> float:
    """Positive if larger steps fail."""
    other = min((each for each in search.tried if each != step), key=lambda s: abs(s - step))
    return (search.tried[other][0] - search.tried[step][0]) * (other - step)


def _moved(case: Case, code: str, value: float) -> Values:
    """An initial bow keeps its height, so it is another share of a new thickness."""
    inputs = moves.moved(case.inputs, case.question, {code: value})
    bow = case.inputs[large_deflection.IMPERFECTION] * case.plate.t / inputs[geometry.T]
    return inputs.changed(imperfection_ratio=tidy(bow)) if code == geometry.T.code else inputs


def within_limits(case: Case, variable: Variable) -> Sized:
    """Every other input stays as it was typed, so that a stress stays a stress."""
    return solved(variable, lambda v: build(_moved(case, variable.number.code, v), case.question))


def to_target(case: Case, variable: Variable, result: Result, target: float) -> Sized:
    """For a case without limits: the value that gives `target` (SI) exactly."""
    code, checked = limits.PREFIX + result.code, checks.positive("The target", target)

    def case_at(value: float) -> Case:
        inputs = _moved(case, variable.number.code, value)
        return build(inputs.changed(**{code: checked}), case.question)

    found = solved(variable, case_at, margin=False)
    return found._replace(case=found.case.varied(None, **{code: 0.0}))
