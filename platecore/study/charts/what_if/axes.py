"""The axes of a what-if surface: which variables they may be, their ranges, and their grid."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

import platecore as pc
from platecore.analysis import lateral_loads
from platecore.model import checks
from platecore.model.checks import Array
from platecore.model.unit import Unit
from platecore.study import variables
from platecore.study.analyses import forced_vibration
from platecore.study.case import Case, build
from platecore.study.charts import surface_position
from platecore.study.edits import moves
from platecore.study.edits.plate_edits import tidy
from platecore.study.inputs import geometry, inplane
from platecore.study.inputs.declaration import HUGE, Number, Values
from platecore.study.loading import loading
from platecore.study.topics import Question
from platecore.study.variables import Variable

NONE = "none"  # as the second axis, it makes the chart a curve
LOAD_RATIO = inplane.LOAD_RATIO.code
IN_PLANE = {each.code for each in (*inplane.FORCES, *inplane.STRESSES)}
_LAYERS = {"face_thickness", "core_thickness"}
# A variable on the left is set by changing one on the right, so the two cannot both be axes.
_SETS = {
    "aspect": {"b", "a_over_b"},
    "a_over_b": {"a", "b"},
    "span_depth": {"t", *_LAYERS},
    "t": _LAYERS,
    LOAD_RATIO: {*IN_PLANE, "temperature_rise"},
}
_LAST = ("aspect", "a_over_b", "span_depth", LOAD_RATIO)  # each is a ratio to what comes before it
_USUAL = {
    "aspect": (0.5, 2.5),
    "a_over_b": (0.4, 5.0),
    "span_depth": (5.0, 100.0),
    LOAD_RATIO: (0.0, 0.95),
}
_PLACES = (0.1, 0.9)  # nearer to an edge, most footprints leave the plate
_SIDES = {"a", "b", "aspect", "a_over_b"}
_LOG_FROM = 20  # a range of so many times is drawn on a log scale


class Nodes(NamedTuple):
    """A variable's `values` on the grid, in SI units."""

    code: str
    values: tuple[float, ...]
    geometric: bool = False

    @property
    def places(self) -> Array:
        """The coordinate that is interpolated in."""
        return np.log(self.values) if self.geometric else np.array(self.values)


NO_NODES = Nodes(NONE, (0.0,))


class Axis(NamedTuple):
    """`low` and `high` are in SI units."""

    number: Number
    unit: Unit
    low: float
    high: float

    @property
    def code(self) -> str:
        return self.number.code

    @property
    def title(self) -> str:
        return self.number.label + f" ({self.unit.label})" * bool(self.unit.label)

    @property
    def geometric(self) -> bool:
        """Results follow powers of a size or a load, but not of a place or an angle."""
        return self.low > 0 and not _bounded(self.number) and self.code != LOAD_RATIO

    @property
    def log(self) -> bool:
        return self.geometric and self.high >= _LOG_FROM * self.low

    def nodes(self, count: int) -> Nodes:
        """Evenly spread, and then rounded in the unit that is shown."""
        ends = self.low / self.unit.size, self.high / self.unit.size
        shown = np.geomspace(*ends, count) if self.geometric else np.linspace(*ends, count)
        last_digit = 10 ** np.floor(np.log10(np.gradient(shown) / 5))
        inner = (np.round(shown / last_digit) * last_digit * self.unit.size)[1:-1]
        values = self.low, *(tidy(value, 14) for value in inner), self.high
        return Nodes(self.code, values, self.geometric)


def _bounded(number: Number) -> bool:
    """Whether it is a place, an angle or a share, whose whole span is of interest."""
    return number.high < HUGE and (number.kind in ("x", "y") or (number.span or (1,))[0] <= 0)


def clash(one: str, other: str) -> bool:
    return one == other or other in _SETS.get(one, ()) or one in _SETS.get(other, ())


def offered(case: Case, system: str, *only: str) -> dict[str, Variable]:
    """The variables that may be axes, or `only` some of them. The usual ratios come first."""
    found = variables.of(case, system, only)
    ratios = [variables.ASPECT.code]
    found["a_over_b"] = Variable(variables.A_OVER_B, 1 / case.plate.aspect, (0.1, 10), Unit("", 1))
    if case.plate.rigid_modes:  # it has no critical load
        found.pop(LOAD_RATIO, None)
    elif not only or LOAD_RATIO in only:
        ratio = (loading(case).ratio or 0.0) if case.real else case.inputs[inplane.LOAD_RATIO]
        found[LOAD_RATIO] = Variable(inplane.LOAD_RATIO, ratio, (-0.95, 0.95), Unit("", 1.0))
        ratios.append(LOAD_RATIO)
    return {code: found[code] for code in (*ratios, *found) if code in (only or found)}


def _outwards(value: float, up: bool) -> float:
    """The next number of one or two figures."""
    step = 10.0 ** math.floor(math.log10(abs(value) or 1)) / 2
    return tidy((math.ceil if up else math.floor)(round(value / step, 6)) * step)


def usual_range(variable: Variable) -> tuple[float, float]:
    """A range that holds the plate, and is worth looking at."""
    number, value, (low, high), (_, size) = variable
    if number.code in _USUAL:
        low, high = _USUAL[number.code]
        if low > 0 and not low <= value <= high:
            low, high = (_outwards(value * k, k > 1) for k in (0.5, 2))
        low = -high if value < 0 else low
    elif _bounded(number):
        low, high = _PLACES if number.kind in ("x", "y") else (low, high)
    else:
        if value and number.code not in IN_PLANE:
            low, high = sorted((value / 2, 2 * value))
        else:
            low, high = min(0, 2 * value), max(high, value)
        low, high = size * _outwards(low / size, False), size * _outwards(high / size, True)
    return tidy(max(min(low, value), number.low), 14), tidy(min(max(high, value), number.high), 14)


def axis(variable: Variable, ends: tuple[float, float], other: str) -> Axis:
    """Over these `ends`, or over its usual range if they are equal. `other` is the other axis."""
    number, unit = variable.number, variable.unit
    if number.kind in ("x", "y") and other in _SIDES:  # a place stays the same share of its side
        unit = Unit(f"× {'a' if number.kind == 'x' else 'b'}", 1.0)
    low, high = usual_range(variable) if ends[0] == ends[1] else sorted(ends)
    title = f"an end of the range of {Axis(number, unit, low, high).title}"
    for end in (low, high):
        number.check(end, title, unit.size)
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        raise checks.refusal(title, high / unit.size, "further from the other end")
    return Axis(number, unit, low, high)


def on_plate(whole: Axis, case: Case, now: float) -> Axis:
    """Without the ends at which a footprint would leave the plate. `now` is its own value."""

    def allowed(value: float) -> bool:
        with suppress(pc.PlateError):
            there = build(placed(case.inputs, case.question, {whole.code: value}), case.question)
            for load in (*there.lateral, *forced_vibration.drawn(there)):
                lateral_loads.sources(there.plate, load, there.theory)
            return True
        return False

    if whole.number.kind not in ("x", "y"):
        return whole
    steps = [tidy(value) for value in np.linspace(whole.low, whole.high, 33)]
    low, high = (next(filter(allowed, order), order[0]) for order in (steps, steps[::-1]))
    return whole._replace(low=min(low, now), high=max(high, now)) if low < high else whole


def default(number: Number, nodes: Array) -> Axis:
    """One of the two ratios, over the range of their own surface."""
    return Axis(number, Unit("", 1.0), float(nodes[0]), float(nodes[-1]))


def placed(
    inputs: Values, question: Question, values: Mapping[str, float], tol: float | None = None
) -> Values:
    """The inputs with these variables set."""
    for code in sorted(
        values.keys() - {NONE}, key=lambda c: (_LAST.index(c) if c in _LAST else -1, c)
    ):
        if code == LOAD_RATIO and geometry.real(inputs):
            case = build(inputs, question, tol=tol)
            if case.plate.rigid_modes:
                raise pc.PlateError("The plate is unsupported, so it has no load ratio.")
            inputs = surface_position.at_load_ratio(case, values[code])
        else:
            inputs = moves.moved(inputs, question, {code: values[code]}, exactly=True)
    return inputs


def common(case: Case, axes: tuple[Nodes, Nodes]) -> Values:
    """Inputs that are the same for every plate on the surface, so that they share its solves."""
    inputs, firsts = case.inputs, {each.code: each.values[-1] for each in axes}
    if not case.real and "drive" in firsts:  # it is in units of this very plate's frequency
        firsts = {"drive": firsts["drive"]}
    if case.real and firsts.pop(LOAD_RATIO, None) is not None:
        inputs = surface_position.with_pattern_alone(case)
    return placed(inputs, case.question, firsts)
