"""What forced and random vibration share: the oscillators, and their fields in SI units."""

import math
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from platecore.analysis import common, lateral_loads, peaks
from platecore.analysis.bending.fields import (
    UNBOUNDED,
    Peak,
    described,
    face_of,
    highest,
    located,
    stiffener_located,
    zone_note,
)
from platecore.analysis.dynamics import excitation
from platecore.analysis.modes.buckling import refusing_buckled
from platecore.analysis.peaks import Field
from platecore.analysis.strength import stiffener_stresses
from platecore.model import checks
from platecore.model.checks import Array
from platecore.model.errors import AccuracyWarning, PlateError
from platecore.model.laminate import ply_stress
from platecore.model.lazy import cached_property
from platecore.model.loads import InPlane, base_acceleration, checked
from platecore.model.plate import Plate, deflection_unit
from platecore.model.printing import Rows
from platecore.model.theories import Theory
from platecore.ritz import statics
from platecore.ritz.dynamics import steady_state
from platecore.ritz.dynamics.oscillators import Oscillators
from platecore.ritz.energy import strains
from platecore.ritz.energy.forces import Source
from platecore.ritz.problem import Body, rigid_modes
from platecore.ritz.solution import sampling
from platecore.ritz.stiffeners.fields import Solution, joined

MOST_MODES = 300  # under the highest frequency. They take a few seconds
_SINGULAR = "point supports, point masses and some corners"
_HOPELESS = 0.2  # an answer with a larger error has not one sure figure, and is refused
# Ω of a free plate: its rigid motion is then 1e8 times its bending, which takes half the digits.
_SLOWEST = 1e-4


@dataclass(frozen=True, eq=False)
class Motion:
    """Fields are indexed [oscillator, *points], to be weighted by the oscillators' gains."""

    plate: Plate
    body: Body
    oscillators: Oscillators
    support: float  # the acceleration of the base (m/s²)
    sources: Sequence[Source]
    error: float
    stress_error: float

    @cached_property
    def grid(self) -> tuple[Array, Array]:
        return sampling.samples(self.oscillators.shapes)

    @property
    def natural(self) -> Array:
        return self.oscillators.natural * excitation.hertz_unit(self.plate)

    def deflections(self, x: Array, y: Array) -> Array:
        fields = self.oscillators.fields([strains.w], self.plate.aspect, x, y)
        return fields[0] * deflection_unit(self.plate)

    def strains(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The mid-plane's strains, and what bending adds at the bottom face."""
        plate = self.plate
        wanted = [*strains.membrane_strains, *strains.mean_curvatures(self.body, at_face=True)]
        fields = self.oscillators.fields(wanted, plate.aspect, x, y)
        fields *= plate.t * plate.a**2 / plate.Dx
        return fields[:3], fields[3:] / 2

    def stresses(self, x: Array, y: Array, face: str) -> Array:
        """Indexed [component, oscillator, *points]. NaN, with a warning, where singular."""
        depth, stiffness = face_of(self.plate, face)
        middle, bending = self.strains(x, y)
        singular = statics.distance(self._singular, self.plate.aspect, x, y) < statics.SINGULAR_ZONE
        if singular.any():
            sentence = (
                f"Plate theory makes stress singular at point loads, {_SINGULAR}. "
                f"Within {statics.SINGULAR_ZONE:.0%} of the shorter side it is NaN."
            )
            warnings.warn(sentence, AccuracyWarning, stacklevel=3)
        return np.where(singular, np.nan, np.tensordot(stiffness, middle + depth * bending, 1))

    def fibre_stresses(self, x: Array, y: Array) -> Iterator[Array]:
        """At each fibre that may be the most stressed. They are 0 around singular points."""
        regular = statics.regular(self.body, self._singular, self.plate.aspect, x, y)
        middle, bending = (each * regular for each in self.strains(x, y))
        for depth, stiffness in ply_stress.outer_fibres(self.plate.material):
            yield np.tensordot(stiffness, middle + depth * bending, 1)

    def peak(self, field: Field, unit: str, error: float, note: str = "") -> Peak:
        found = peaks.largest(lambda x, y: np.abs(field(x, y)), *self.grid)
        return located(self.plate, found, unit, error, note)

    def peak_stress(self, measure: Callable[[Array], Array]) -> Peak:
        """Over every ply. `measure` takes the three stresses of each oscillator to one size."""
        plate, applied = self.plate, [source for source in self.sources if not source.attached]
        for x, y in statics.point_forces(self.body, applied):
            return Peak(math.inf, x * plate.a, y * plate.b, UNBOUNDED)

        def worst(x: Array, y: Array) -> Array:
            return reduce(np.maximum, map(measure, self.fibre_stresses(x, y)))

        note = zone_note(f"at {_SINGULAR}") if self._singular else ""
        return self.peak(worst, "Pa", self.stress_error, note)

    def stiffener_peaks(
        self, measure: Callable[[Array], Array], in_plate: float
    ) -> dict[int, Peak]:
        """Of each stiffener that has a section, by its index among the plate's attachments."""
        plate, grid = self.plate, stiffener_stresses.finer(self.grid)
        stiffener_stresses.require_section(plate)
        scale = deflection_unit(plate) / plate.a
        each = (
            Solution([part], scale).strained(self.body, plate.aspect, grid)
            for part in self.oscillators.shapes
        )
        found = stiffener_stresses.largest(
            plate,
            map(joined, zip(*each, strict=True)),
            lambda own: measure(stiffener_stresses.in_pascals(plate, own)),
        )
        return stiffener_located(plate, found, self.stress_error, in_plate)

    @property
    def _singular(self) -> list[tuple[float, float]]:
        return steady_state.singular_points(self.body, self.sources)


class Excited(ABC):
    """The fields of a `Response` or of a `RandomResponse`, which differ in how they sum modes."""

    plate: Plate
    _motion: Motion

    def deflection(self, x: ArrayLike, y: ArrayLike) -> Any:
        """In metres, relative to the base."""
        return self._deflection(*common.unit_points(self.plate, x, y))[()]

    def acceleration(self, x: ArrayLike, y: ArrayLike) -> Any:
        """In m/s², with that of any base excitation: what an accelerometer there would read."""
        return self._acceleration(*common.unit_points(self.plate, x, y))[()]

    def stresses(self, x: ArrayLike, y: ArrayLike, *, face: str = "bottom") -> tuple[Any, Any, Any]:
        """The alternating σx, σy and τxy (Pa), without the steady stress of an in-plane load."""
        sx, sy, sxy = self._motion.stresses(*common.unit_points(self.plate, x, y), face)
        return self._sum(sx)[()], self._sum(sy)[()], self._sum(sxy)[()]

    @cached_property
    def peak_deflection(self) -> Peak:
        """The largest anywhere on the plate (m). A `Response` has peaks at a single frequency."""
        return self._single().peak(self._deflection, "m", self._motion.error)

    @cached_property
    def peak_acceleration(self) -> Peak:
        """The largest anywhere on the plate (m/s²)."""
        return self._single().peak(self._acceleration, "m/s²", self._motion.error)

    @cached_property
    def peak_stress(self) -> Peak:
        """The largest alternating von Mises stress, in any ply (Pa)."""
        return self._single().peak_stress(self._von_mises)

    @cached_property
    def stiffener_stress(self) -> Peak:
        """The largest alternating von Mises stress in any flat, tee or angle stiffener (Pa)."""
        return highest(self._stiffener_peaks.values())

    @cached_property
    def _stiffener_peaks(self) -> dict[int, Peak]:
        in_plate = self.peak_stress.value if math.isfinite(self.peak_stress.value) else 0.0
        return self._single().stiffener_peaks(self._von_mises, in_plate)

    def _single(self) -> Motion:
        return self._motion

    def _deflection(self, x: Array, y: Array) -> Any:
        return self._sum(self._motion.deflections(x, y))

    def _peak_rows(self, kind: str) -> Rows:
        yield f"deflection {kind}", described(self.peak_deflection)
        yield f"acceleration {kind}", described(self.peak_acceleration)
        yield f"von Mises stress {kind}", described(self.peak_stress)
        yield "note", self.peak_stress.note
        if self._motion.body.parts.thin_walled:
            yield f"stiffener stress {kind}", described(self.stiffener_stress)

    @abstractmethod
    def _sum(self, fields: Array) -> Any: ...

    @abstractmethod
    def _acceleration(self, x: Array, y: Array) -> Any: ...

    @abstractmethod
    def _von_mises(self, stresses: Array) -> Array: ...


def stiffener_peaks(response: Excited) -> dict[int, Peak]:
    """`stiffener_stress` for each stiffener, by its index among the plate's attachments."""
    return response._stiffener_peaks


def _require_moving(plate: Plate, body: Body, load: InPlane, lowest: float) -> None:
    """A free plate's response grows as 1/Ω², and takes the digits of its bending with it."""
    least = _SLOWEST * excitation.hertz_unit(plate)
    if lowest < least and rigid_modes(body, load, plate.aspect):
        raise checks.refusal(
            "hertz",
            lowest,
            f"above {1.05 * least:.2g} Hz. {common.supports(plate)} leave the plate unsupported, "
            "so a steady load carries it away",
        )


def solve(
    plate: Plate,
    load: lateral_loads.Loads,
    forcing: steady_state.Forcing,
    inplane: InPlane | None,
    theory: Theory,
    tol: float,
) -> Motion:
    body, tol = common.body_of(plate, theory), common.check_tol(tol)
    inplane, unit = common.check_inplane(inplane), excitation.hertz_unit(plate)
    sources = lateral_loads.sources(plate, load, theory, vibrating=True)
    reduced = common.reduced_load(plate, inplane)
    excitation.require_unbuckled(plate, inplane, theory)
    excitation.require_resolvable(plate, body, inplane, forcing.highest * unit, MOST_MODES)
    _require_moving(plate, body, reduced, forcing.lowest * unit)
    try:
        with refusing_buckled(plate, body, inplane, tol):
            found = steady_state.response(body, plate.aspect, reduced, sources, forcing, tol)
    except steady_state.Resonant as resonance:
        raise PlateError(
            f"damping = {forcing.damping:g} is not allowed at the natural frequency of "
            f"{resonance.args[0] * unit:.5g} Hz: an undamped plate at resonance has no steady "
            "response. Give it some damping, such as 0.02, or excite it at another frequency."
        ) from None
    oscillators, error, stress_error = found
    if error > max(tol, _HOPELESS):
        raise PlateError(
            f"The response up to {forcing.highest * unit:.5g} Hz with damping = "
            f"{forcing.damping:g} cannot be resolved within the solver's size limit. "
            + common.remedy(plate, "Lower the frequency or add damping.")
        )
    common.warn_if_short(error, tol, "response", depth=2)
    common.warn_if_short(stress_error, statics.STRESS_RULE.limit * tol, "stress", depth=2)
    support = base_acceleration(checked(load))
    return Motion(plate, body, oscillators, support, sources, error, stress_error)
