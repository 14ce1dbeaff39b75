"""The stiffeners' stresses and strengths, which the results and warnings on stress all count.

Each stiffener is known by its index among the plate's attachments.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import platecore as pc
from platecore.analysis.strength import stiffener_checks
from platecore.model.attachments.stiffener import section_of
from platecore.model.laminate.ply_stress import peak_membrane_stress
from platecore.model.loads import NO_LOAD, magnitude
from platecore.model.plate import attached, parts_of
from platecore.parsing import own_materials
from platecore.study.analyses.forced_vibration import Sizes
from platecore.study.analyses.questions import BENDING
from platecore.study.case import Case
from platecore.study.inputs import attachments
from platecore.study.inputs.materials import laminate, solid_strength
from platecore.study.inputs.materials.solid_strength import SolidStrength
from platecore.study.solution import Solution, Value

_ESTIMATED = 0.05  # the error of a factor from the strip model, or from a flange's formula
_CLEARLY = 0.9  # of the panel's own buckling factor: above this, that estimate tells nothing new


class Stressed(NamedTuple):
    """One stiffener's stress beside its strength."""

    number: int
    stress: float
    strength: float
    brittle: bool
    place: tuple[float, float] | None = None

    @property
    def usage(self) -> float:
        return self.stress / self.strength

    @property
    def name(self) -> str:
        return f"a stiffener (attachment {self.number + 1})"


def have_sections(case: Case) -> bool:
    return parts_of(case.plate).thin_walled


def strengths(case: Case) -> dict[int, SolidStrength]:
    """A grade's follows the thicker of web and flange. Only a real plate has any."""
    found, inputs = {}, case.inputs
    listed = zip(attachments.parts(inputs), case.plate.attachments, strict=False)
    for number, (typed, part) in enumerate(listed):
        if isinstance(part, pc.Stiffener):
            section = section_of(part)
            thickness = max(section.thickness, section.flange_thickness) if section else 0.0
            name = typed.material or "steel" * (not isinstance(case.plate.material, pc.Isotropic))
            own = solid_strength.build(inputs, thickness)
            if name and case.real:
                known = own_materials.find(name, inputs[laminate.OWN])
                own = solid_strength.of_named(known, thickness)
            found[number] = own
    return found


def yield_stresses(case: Case) -> tuple[tuple[int, float], ...]:
    """Of the ductile sections that have one."""
    parts, each = case.plate.attachments, strengths(case).items()
    sections = {
        n for n, part in enumerate(parts) if isinstance(part, pc.Stiffener) and section_of(part)
    }
    return tuple(
        (n, own.tension) for n, own in each if n in sections and own.tension and not own.brittle
    )


def peaks(solution: Solution) -> dict[int, pc.Peak]:
    """In bending: von Mises, or principal tension in one that is brittle."""
    case = solution.case
    if not (BENDING.when(case) and have_sections(case)):
        return {}
    bent, solids = solution[BENDING], strengths(case)
    if not case.real and not case.solid.brittle:  # as for the plate, only bending goes with q
        bent = replace(bent, _inplane=NO_LOAD) if magnitude(solution.load.inplane) else bent
    return {
        number: peak
        for brittle in {solid.brittle for solid in solids.values()}
        for number, peak in stiffener_checks.peaks(bent, brittle).items()
        if solids[number].brittle == brittle
    }


def worst(case: Case, found: dict[int, pc.Peak], times: float = 1.0) -> Stressed | None:
    """Of peaks that are held against the strength in tension."""
    solids = strengths(case) if found else {}
    each = (
        Stressed(number, times * peak.value, solid.tension, solid.brittle, (peak.x, peak.y))
        for number, peak in found.items()
        if (solid := solids[number]).tension and peak.value
    )
    return max(each, key=lambda own: round(own.usage, 9), default=None)


def under_inplane(case: Case, load: pc.InPlane) -> Stressed | None:
    """The worst stiffener of the flat plate, if that fails before the plate does."""
    plate, solids = case.plate, strengths(case)
    each = (
        Stressed(number, abs(stress), limit, solids[number].brittle)
        for number, stress in stiffener_checks.flat_stresses(plate, load).items()
        if stress
        and (limit := solids[number].compression if stress > 0 else solids[number].tension)
    )
    if first := max(each, key=lambda own: round(own.usage, 9), default=None):
        own = peak_membrane_stress(plate.material, plate.t, load) / (case.strength or math.inf)
        return first if first.usage > own * (1 + 1e-6) else None
    return None


def _in_bending(solution: Solution, load: str) -> Iterator[Value]:
    bent, solids = solution[BENDING], strengths(solution.case)
    for solid in {solid for solid in solids.values() if solid.tension}:
        limits = {"crushing": solid.compression, "cracking": solid.tension}
        for mode, limit in (limits if solid.brittle else {"yield": solid.tension}).items():
            usages = stiffener_checks.usages(bent, limit, mode == "cracking")
            for number, (usage, x, y) in usages.items():
                if usage > 0 and solids[number] == solid:
                    remark = f"{mode} of a stiffener; the factor multiplies {load}"
                    place = x * solution.plate.a, y * solution.plate.b
                    yield Value(1 / usage, bent.moment_error, place, remark=remark)


def failures(solution: Solution) -> Iterator[Value]:
    """Each factor at which a stiffener yields, cracks or buckles by itself under static load."""
    case, (inplane, _, ratio) = solution.case, solution.load
    if not (case.real and attached(case.plate, pc.Stiffener)):
        return
    multiplies = "the factor multiplies the in-plane load"
    if first := under_inplane(case, inplane):
        mode = "failure" if first.brittle else "yield"
        yield Value(1 / first.usage, remark=f"{mode} of a stiffener; {multiplies}")
    flange = stiffener_checks.flange_usage(
        case.plate, stiffener_checks.flat_stresses(case.plate, inplane)
    )
    if BENDING.when(case) and have_sections(case) and case.lateral:
        bent, multiplies = solution[BENDING], "the factor multiplies the stresses"
        # A plate that the in-plane load fails by itself has no lateral load to spare.
        spare = peak_membrane_stress(case.plate.material, case.plate.t, inplane)
        if case.large or not (0 < case.strength <= spare or (first and first.usage >= 1)):
            yield from _in_bending(solution, "the stresses" if case.large else "the lateral load")
        flange, usage = stiffener_checks.bent_flange_usage(bent), stiffener_checks.instability(bent)
        if _CLEARLY * usage > max(ratio or 0, 0):
            remark = f"stiffener tripping or web buckling; {multiplies}"
            yield Value(1 / usage, _ESTIMATED, remark=remark)
    if flange > 0:
        remark = f"buckling of a stiffener's flange; {multiplies}"
        yield Value(1 / flange, _ESTIMATED, remark=remark)


def in_vibration(case: Case, sizes: Sizes, times: float) -> Stressed | None:
    return worst(case, sizes.in_stiffeners, times) if case.real else None


def unchecked(case: Case) -> str:
    """Why some stiffener's stress is held against no strength."""
    if not all(map(section_of, attached(case.plate, pc.Stiffener))):
        return "a stiffener that is given by area and inertia has no known stress"
    known = all(solid.tension for solid in strengths(case).values())
    return "" if known else "a stiffener's strength is not known"
