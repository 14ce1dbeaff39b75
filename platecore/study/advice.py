"""Warnings where an answer, or the theory behind it, stops holding. One sentence each."""

import math
from collections.abc import Iterator

import numpy as np

import platecore as pc
from platecore.model.limits import DEFAULT_TOL
from platecore.model.materials import membrane_stress, transverse_moduli, von_mises
from platecore.model.plate import is_coupled
from platecore.study import fields
from platecore.study.answer import Answer
from platecore.study.case import Case
from platecore.study.facts import error_text
from platecore.study.scales import figures, scale

_UNSAFE = 0.05
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")

# What real plates have, in SI units. A value outside is more likely a slip of units.
_USUAL = {
    "a": (1e-4, 100.0),
    "b": (1e-4, 100.0),
    "E": (1e6, 1.3e12),
    "rho": (20.0, 23e3),
    "strength": (1e4, 1e10),
}


def warnings_for(answer: Answer) -> list[str]:
    sources = (_unsafe_hand, _accuracy, _load_ratio, _deflection, _strength, _thickness)
    return [*(sentence for source in sources for sentence in source(answer)), *slips(answer.case)]


def notes_for(answer: Answer) -> list[str]:
    """Remarks that explain a value without doubting it."""
    case, notes = answer.case, []
    if answer.hand is not None and is_coupled(answer.plate):
        notes.append("The hand value ignores D16 and D26.")
    if answer.hand is not None and not case.real and answer.topic.quantity != "buckling":
        notes += ["Each method applies the load ratio to its own critical load."] * bool(
            case.load_ratio
        )
    if case.material == "ratios" and case.coupling != case.nu:
        notes.append(
            f"No material has these ratios with ν = {case.nu:g}, so {case.coupling:.3g} is used. "
            "With all edges held that affects only moments."
        )
    return notes


def _unsafe_hand(answer: Answer) -> Iterator[str]:
    difference, deflection = answer.difference, answer.topic.quantity == "deflection"
    if difference is not None and (-difference if deflection else difference) > _UNSAFE:
        way = "low" if deflection else "high"
        yield (
            f"The hand value is {abs(difference):.0%} too {way}, on the unsafe side: "
            f"{_why(answer)}."
        )


def _why(answer: Answer) -> str:
    result, case = answer.result, answer.case
    if not isinstance(result, pc.Bending):
        count, axis = max(zip(result.half_waves[0], "xy", strict=True))
        if count > 1:
            verb = "buckles" if isinstance(result, pc.Buckling) else "vibrates"
            words = _COUNTS[count] if count < len(_COUNTS) else count
            return f"the plate {verb} in {words} half-waves along {axis} and the hand shape has one"
    if is_coupled(answer.plate):
        return "it ignores D16 and D26, which let the plate twist as it bends"
    if case.theory != "kirchhoff" and not answer.topic.thick and _slenderness(answer.plate) < 20:
        return "it leaves out shear deformation"
    if case.real and answer.topic.quantity != "buckling" and (answer.load.ratio or 0) > 0.3:
        return "it overrates the critical load, and so underrates the effect of the compression"
    if "F" in case.letters:
        return "the paper's shape for a free edge is stiffer than the true one"
    return "one fixed shape cannot follow the true one"


def _accuracy(answer: Answer) -> Iterator[str]:
    if answer.error > 10 * DEFAULT_TOL:
        yield (
            "The solver reached this page's size limit, so the value is good only to "
            f"{error_text(answer.error)}."
        )


def _load_ratio(answer: Answer) -> Iterator[str]:
    ratio = answer.load.ratio or 0.0
    if ratio >= 1:
        yield f"The in-plane load is {ratio:.3g} times the critical load, so the plate has buckled."
    elif ratio > 0.5:
        yield (
            "The in-plane load is over 50% of critical, which the bending paper advises against "
            "because deflections grow rapidly."
        )
    elif ratio > 0.3:
        yield (
            "The in-plane load is over 30% of critical, so it must be included in any check of "
            "deflection."
        )


def _deflection(answer: Answer) -> Iterator[str]:
    if answer.case.real and isinstance(answer.result, pc.Bending):
        depths = abs(answer.result.max_deflection) / answer.plate.t
        if depths > 0.5:
            yield (
                f"The deflection is {figures(depths, 2)} times the thickness, and beyond about "
                "half of it the plate stretches, which this theory leaves out."
            )


def _membrane(plate: pc.Plate, load: pc.InPlane) -> float:
    stress = membrane_stress(plate.material, plate.t, load, np.array([0.0, 1.0]))
    return float(von_mises(stress).max())


def _strength(answer: Answer) -> Iterator[str]:
    case, (inplane, pattern, ratio) = answer.case, answer.load
    if not (case.real and case.strength):
        return
    shown, stress = scale("stress", case), _membrane(answer.plate, inplane)
    limit = f"the yield stress of {shown.text(case.strength, 3)}"
    if isinstance(answer.result, pc.Bending) and math.isfinite(answer.result.peak_stress.value):
        stress = max(stress, answer.result.peak_stress.value)
    at_buckling = _membrane(answer.plate, inplane) / ratio if ratio else 0.0
    if answer.topic.quantity == "buckling":
        at_buckling = _membrane(answer.plate, pattern.scaled(answer.value))
    if stress > case.strength:
        yield f"The stress of {shown.text(stress, 3)} is past {limit}, so the plate is not elastic."
    elif at_buckling > case.strength:
        yield (
            f"The plate yields before it buckles: that takes {shown.text(at_buckling, 3)}, "
            f"past {limit}."
        )


def _slenderness(plate: pc.Plate) -> float:
    """Side over thickness, scaled to the steel plate that shear would soften as much."""
    ply = plate.material.ply if isinstance(plate.material, pc.Laminate) else plate.material
    shear = transverse_moduli(ply)
    stiffness = np.diag(plate.rigidity)[:2] * 12 / plate.t**3
    sides = np.array([plate.a, plate.b]) / plate.t
    return float((sides * np.sqrt(np.array(shear) / stiffness / 0.35)).min())


def _thickness(answer: Answer) -> Iterator[str]:
    plate, thin = answer.plate, answer.case.theory == "kirchhoff"
    depth = f"side/thickness = {min(plate.a, plate.b) / plate.t:.3g}"
    if thin and _slenderness(plate) < 19.9:
        remedy = "" if isinstance(plate.material, pc.Laminate) else ": choose a thick theory"
        yield (
            f"At {depth} this plate is too thick for thin theory, which overrates its "
            f"stiffness{remedy}."
        )
    elif not thin and _slenderness(plate) < 4:
        yield f"At {depth} this plate is so thick that any plate theory is only an estimate."


def slips(case: Case) -> Iterator[str]:
    """Values that look like a slip of units."""
    if not case.real:
        return
    odd = [
        n for n, (low, high) in _USUAL.items() if (v := getattr(case, n)) and not low <= v <= high
    ]
    odd += ["t"] * (
        case.t > 0 and min(case.a, case.b) / case.t > 5000 and not {"a", "b"} & set(odd)
    )
    odd += ["q"] * ("uniform" in case.loads and abs(case.q) > 1e-3 * case.E)
    for name in odd:
        label, size = fields.unit_of(name, case)
        value = f"{fields.number(name).label} = {getattr(case, name) / size:g} {label}"
        yield f"{value} is unusual for this plate, so check that it is in {label}."
