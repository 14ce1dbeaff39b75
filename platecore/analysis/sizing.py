"""The thickness or side that meets a target, or the least thickness that meets several."""

import math
from collections.abc import Callable
from functools import cache

from platecore.analysis import common, lateral_loads
from platecore.analysis.bending.linear import Bending, bend, max_stress
from platecore.analysis.large_deflection.deform import Ramp
from platecore.analysis.modes.buckling import buckle
from platecore.analysis.modes.vibration import vibrate
from platecore.analysis.roots import nearest_root
from platecore.model import checks, foreign_units, limits
from platecore.model.errors import Buckled, PlateError
from platecore.model.loads import InPlane, checked
from platecore.model.materials import Rigidities
from platecore.model.places import place
from platecore.model.plate import Plate, resized
from platecore.model.theories import THIN, Theory
from platecore.ritz.budget import OverBudget
from platecore.ritz.statics import LINEAR_STRESS_RULE

_THINNEST = 1e-6  # of the shorter side
_SCAN_TOL = 1e-2
LARGE_STEP = 0.3  # in the size's logarithm, so that no trial bends far beyond the target
_UNITS = {"hertz": " Hz", "factor": "", "deflection": " m", "stress": " Pa"}


class Unreachable(PlateError):
    """No size in range meets the target. Values from `low` to `high` can be reached."""

    low = high = math.nan


def solve_for(
    plate: Plate,
    size: str,
    *,
    hertz: float | None = None,
    factor: float | None = None,
    deflection: float | None = None,
    inplane: InPlane | None = None,
    load: lateral_loads.Loads | None = None,
    frequency_ratio: float = 0.0,
    theory: Theory = THIN,
    tol: float = limits.DEFAULT_TOL,
    large: bool = False,
    imperfection: float = 0.0,
    constant: InPlane | None = None,
    stress: float | None = None,
    brittle: bool = False,
    as_stresses: bool = False,
) -> Plate:
    """`plate` with its "t", "a" or "b" changed so that it meets a target, within `tol`.

    A target is a fundamental frequency in `hertz`, a buckling `factor` on `inplane`, or under
    `load` the size of the largest `deflection` or `stress`. That stress is von Mises', stiffeners
    included, or the principal tension in a `brittle` plate, and is met within its own error.
    With "t", several targets give the least thickness that meets all.

    Loads, their places and edge springs stay as given. With `as_stresses`, the in-plane loads keep
    their stresses instead, and so grow with the thickness.
    Attachments keep their shares of the sides, and their masses and sections. A flat, tee or angle
    stiffener stays on the plate's face.
    A factor leaves any `constant` load as it is.
    With `large`, the deflection is that of `deform`, from an `imperfection` that stays as given.

    Buckling load is not monotonic in a side, so several sizes may meet a target. The one returned
    is the nearest to the plate's own, by ratio.
    """
    common.body_of(plate, theory)
    tol = common.check_tol(tol)
    checks.choice("size", size, ("t", "a", "b"))
    if size == "t" and isinstance(plate.material, Rigidities):
        raise checks.refusal("size", size, "'a' or 'b', as typed Rigidities do not change with t")
    targets = {"hertz": hertz, "factor": factor, "deflection": deflection, "stress": stress}
    given = {
        k: checks.positive(k, v, _UNITS[k].strip()) for k, v in targets.items() if v is not None
    }
    if not given or (len(given) > 1 and size != "t"):
        allowed = "exactly one of hertz, factor, deflection and stress; or with 't', one or more"
        raise checks.refusal("target", given, allowed)
    imperfection = foreign_units.plain("imperfection", imperfection, "m")
    frequency_ratio = foreign_units.plain("frequency_ratio", frequency_ratio, "")
    for name, flag in (("brittle", brittle), ("as_stresses", as_stresses)):
        checks.instance(name, flag, bool, "True or False")
    if factor is not None and inplane is None:
        raise checks.refusal("inplane", inplane, "the InPlane load that `factor` multiplies")
    if (deflection is None and stress is None) != (load is None):
        allowed = "a lateral load with a target of deflection or stress, else None"
        raise checks.refusal("load", load, allowed)
    if factor is None and frequency_ratio:
        raise checks.refusal("frequency_ratio", frequency_ratio, "0 unless the target is a factor")
    if constant is not None and [*given] != ["factor"]:
        raise checks.refusal("constant", constant, "None unless the one target is a factor")
    _check_large(large, imperfection, load is not None, theory)
    if load is not None and large:
        Ramp(plate, load, inplane, imperfection, _SCAN_TOL)  # refuses what `deform` would
    elif load is not None:
        lateral_loads.sources(plate, load, theory)

    def measure(name: str, trial: Plate, tol: float) -> float:
        growth = trial.t / plate.t if as_stresses else 1.0
        forces = inplane and common.check_inplane(inplane).scaled(growth)
        if name == "hertz":
            return float(vibrate(trial, forces, modes=1, theory=theory, tol=tol).hertz[0])
        if name == "factor" and forces:
            held = constant and common.check_inplane(constant).scaled(growth)
            found = buckle(
                trial,
                forces,
                frequency_ratio=frequency_ratio,
                theory=theory,
                tol=tol,
                constant=held,
            )
            return float(found.factor[0])
        assert load is not None
        if large:
            stress_tol = tol if name == "stress" else _SCAN_TOL
            bent = _deformed(Ramp(trial, load, forces, imperfection, tol, stress_tol))
        else:
            bent = bend(trial, load, forces, theory=theory, tol=tol)
        if bent is None:
            return math.inf
        if name == "deflection":
            return abs(bent.max_deflection)
        if math.isinf(largest := max_stress(bent, brittle)):
            raise PlateError("The stress under a point load is unbounded. Spread it over a patch.")
        return largest

    found, span = [], _range(plate, size, load)
    for name, target in given.items():
        one_way = large and name in ("deflection", "stress")
        try:
            found.append(_met(plate, size, name, target, measure, span, tol, imperfection, one_way))
        except Unreachable as error:
            met = error.low > target if name in ("hertz", "factor") else error.high < target
            if not met or len(given) == 1:  # a target that every thickness meets bounds nothing
                raise
    if not found:
        raise PlateError("Every thickness meets these targets, so there is no least one.")
    return max(found, key=lambda each: each.t)


def _met(
    plate: Plate,
    size: str,
    name: str,
    target: float,
    measure: Callable[[str, Plate, float], float],
    span: tuple[float, float],
    tol: float,
    imperfection: float,
    large: bool,
) -> Plate:
    """The plate that meets one target, with its `size` within the `span`."""

    def sized(step: float) -> Plate:
        return resized(plate, **{size: getattr(plate, size) * math.exp(step)})

    def measured(step: float, tol: float) -> float:
        try:
            return measure(name, sized(step), tol)
        except Buckled:
            return 0.0 if name in ("hertz", "factor") else math.inf

    seen: list[float] = []

    @cache
    def miss(step: float) -> float:
        """From -1 to 1, and exactly 0 once the target is met."""
        found = measured(step, max(tol, _SCAN_TOL))
        if abs(found / target - 1) < 3 * _SCAN_TOL:
            found = measured(step, max(tol / 2, limits.MIN_TOL))
        seen.append(found)
        return 0.0 if abs(found / target - 1) < tol / 8 else 1 - 2 * target / (found + target)

    (low, high), own = span, getattr(plate, size)
    if large:  # the other way lie wrinkled states, which are expensive to solve
        low = low if size == "t" else max(low, min(1.001 * abs(imperfection) / limits.MAX_BOW, own))
        low, high = (own, high) if (miss(0.0) > 0) == (size == "t") else (low, own)
    ends = math.log(low / own), math.log(high / own)
    root = nearest_root(
        miss, *ends, monotonic=size == "t" or large, longest=LARGE_STEP if large else math.inf
    )
    slack = LINEAR_STRESS_RULE.limit if name == "stress" else 1  # it jumps between levels
    if root is not None and abs(miss(root)) <= slack * tol / 2:
        return sized(root)
    unit = _UNITS[name]
    if root is not None:
        raise PlateError(
            f"{name} = {target:g}{unit} is too close to buckling to meet within {tol:g}."
        )
    error = Unreachable(
        f"{name} = {target:g}{unit} is out of reach: with {size} from {low:.4g} to {high:.4g} m it "
        f"runs from {min(seen):.5g} to {max(seen):.5g}{unit}."
    )
    error.low, error.high = min(seen), max(seen)
    raise error


def _check_large(large: bool, imperfection: float, bent: bool, theory: Theory) -> None:
    if not checks.instance("large", large, bool, "True or False"):
        checks.number("imperfection", imperfection, "0 unless large is True", lambda v: v == 0)
    elif not bent or theory != THIN:
        raise checks.refusal("large", large, "False unless the target is in a thin plate's bending")


def _deformed(ramp: Ramp) -> Bending | None:
    """None if it deflects further than it can be followed."""
    try:
        return ramp.at(1.0)
    except OverBudget:
        raise
    except PlateError:
        return None


def _range(plate: Plate, size: str, load: lateral_loads.Loads | None) -> tuple[float, float]:
    """The sizes that keep the plate a plate, and its loads on it."""
    if size == "t":
        short = min(plate.a, plate.b)
        low, high = short * _THINNEST, short / limits.MIN_SIDE_DEPTH
    else:
        other = plate.b if size == "a" else plate.a
        low = max(other * limits.MIN_ASPECT, plate.t * limits.MIN_SIDE_DEPTH)
        high = other * limits.MAX_ASPECT
        loads = checked(load) if load else []
        spans = (place(each)["ab".index(size)] for each in loads)
        low = max([low, *(span.ends[1] for span in spans if span)])
    return min(low, getattr(plate, size)), max(high, getattr(plate, size))
