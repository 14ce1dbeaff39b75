"""The fields of a bent plate on the unit square, and where they can be trusted."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from platecore.analysis import common, peaks
from platecore.analysis.peaks import Field
from platecore.analysis.strength import failure, stiffener_stresses
from platecore.analysis.strength.failure_modes import FACES
from platecore.model import checks, limits
from platecore.model.checks import Array, Mask
from platecore.model.errors import AccuracyWarning
from platecore.model.laminate import ply_stress
from platecore.model.lazy import cached_property
from platecore.model.loads import NO_LOAD, InPlane
from platecore.model.plate import Plate, deflection_unit
from platecore.model.printing import Rows, amount, printed, with_extras
from platecore.ritz import statics
from platecore.ritz.energy import forces, strains
from platecore.ritz.energy.forces import Source
from platecore.ritz.energy.notation import Strain
from platecore.ritz.problem import Body
from platecore.ritz.solution import sampling
from platecore.ritz.statics import Deflected
from platecore.ritz.stiffeners.fields import Solution, Strained

UNBOUNDED = "Unbounded under a point load: spread the load over a patch to get a value."
ON_POINT = 1e-3  # of the shorter side: so near a singular point, two levels agree only by chance
_RESOLVED = 5e-3  # of the largest moment: a smaller change between levels is as good as converged


@printed
@dataclass(frozen=True)
class Peak:
    """The value that is largest in size, with its sign, and where it is (m).

    Under a point load the value is infinite. `note` says so, or says what was left out.
    """

    value: float
    x: float
    y: float
    note: str = ""
    _unit, _error = "", 0.0

    def _rows(self) -> Rows:
        yield from (("value", described(self)), ("note", self.note))


def described(peak: Peak) -> str:
    return f"{amount(peak.value, peak._unit, peak._error)} at {failure.place(peak.x, peak.y)}"


def located(plate: Plate, found: Sequence[float], unit: str, error: float, note: str = "") -> Peak:
    """From a value and its place on the unit square."""
    value, x, y = found
    return with_extras(Peak(value, x * plate.a, y * plate.b, note), _unit=unit, _error=error)


def stiffener_located(
    plate: Plate, found: dict[int, stiffener_stresses.Found], error: float, in_plate: float
) -> dict[int, Peak]:
    """`error` is relative to the largest stress of all, which may be that `in_plate`."""
    scale = max(in_plate, *(peak.value for peak in found.values()))
    return {
        number: located(plate, peak, "Pa", error * max(1.0, scale / (peak.value or math.inf)))
        for number, peak in found.items()
    }


def highest(peaks: Iterable[Peak]) -> Peak:
    """Rounding makes the choice among mirror images the same on every machine."""
    every = list(peaks)
    return next(p for p in every if p.value >= (1 - 1e-9) * max(q.value for q in every))


def zone_note(places: str) -> str:
    return (
        f"Plate theory makes the stresses singular {places}. This peak leaves out "
        f"{statics.SINGULAR_ZONE:.0%} of the shorter side around each such point."
    )


def warn_unresolved(plate: Plate, what: str, unresolved: Mask, x: Array, y: Array) -> None:
    if unresolved.any():
        at_x, at_y = (np.broadcast_to(v, unresolved.shape)[unresolved][0] for v in (x, y))
        sentence = (
            f"The {what} at ({at_x * plate.a:g}, {at_y * plate.b:g}) m are singular, or too near a "
            "singular point to resolve. Values that depend on the basis are NaN."
        )
        warnings.warn(sentence, AccuracyWarning, stacklevel=4)


def face_of(plate: Plate, face: str) -> ply_stress.Fibre:
    return ply_stress.faces(plate.material)[checks.choice("face", face, FACES) == "bottom"]


@dataclass(frozen=True, eq=False)
class BentFields:
    plate: Plate
    error: float
    moment_error: float
    _body: Body
    _inplane: InPlane
    _steps: list[Deflected]
    _forces: dict[tuple[float, float], float]
    _sources: Sequence[Source] = field(default=(), kw_only=True)
    _tol: float = field(default=limits.DEFAULT_TOL, kw_only=True)
    _linear: ClassVar[bool] = True  # whether stress grows in step with the lateral load

    @property
    def _singular(self) -> list[tuple[float, float]]:
        under_loads = statics.singular_under(self._body, self._sources)
        return list(dict.fromkeys([*under_loads, *statics.singular_corners(self._body)]))

    @cached_property
    def _grid(self) -> tuple[Array, Array]:
        return sampling.samples(self._steps[-1].parts)

    def _strains(self, wanted: Sequence[Strain], x: Array, y: Array, level: int = -1) -> Array:
        return sampling.evaluate(self._steps[level].parts, wanted, self.plate.aspect, x, y)

    def _deflection(self, x: Array, y: Array, level: int = -1) -> Array:
        return self._strains([strains.w], x, y, level)[0, ...] * deflection_unit(self.plate)

    def _curvatures(self, x: Array, y: Array, level: int = -1, at_face: bool = False) -> Array:
        """Those that stress the plate, which are less any that temperature gives it freely."""
        whole = self._strains(strains.mean_curvatures(self._body, at_face), x, y, level)
        return whole - forces.free_curvatures(self._body, self._sources, whole.ndim - 1)

    def _moments(self, x: Array, y: Array, level: int = -1) -> Array:
        curvatures = self._curvatures(x, y, level)
        moments = np.tensordot(np.array(self._body.rigidity) * self.plate.a**2, curvatures, 1)
        if self.plate.section.unsymmetric:
            moments += np.tensordot(self.plate.section.B, self._membrane_strains(x, y, level), 1)
        return moments

    def _membrane_strains(self, x: Array, y: Array, level: int = -1) -> Array:
        """The mid-plane's εx, εy and γxy, measured from the flat plate under its in-plane load."""
        if not self._body.membrane:
            each = self._steps[level].parts[0][1].shape[:-1]  # a part may hold a set of vectors
            return np.zeros((3, *each, *np.broadcast_shapes(x.shape, y.shape)))
        unit = self.plate.t * self.plate.a**2 / self.plate.Dx
        return self._strains(strains.membrane_strains, x, y, level) * unit

    def _bent(self, x: Array, y: Array) -> Array:
        """(ε, κ) that bending adds, so that the strain at depth z is ε + z·κ."""
        curvatures = self._curvatures(x, y, at_face=True)
        unit = self.plate.a**2 / self.plate.Dx
        return np.concatenate([self._membrane_strains(x, y), curvatures * unit])

    def _flat(self, x: Array, y: Array) -> Array:
        return failure.flat_state(self.plate, self._inplane, y + 0 * x)

    def _state(self, x: Array, y: Array) -> Array:
        return self._bent(x, y) + self._flat(x, y)

    def _stresses(self, x: Array, y: Array, fibres: Sequence[ply_stress.Fibre]) -> Iterator[Array]:
        return self._at_fibres(self._state(x, y), fibres)

    def _at_fibres(self, state: Array, fibres: Sequence[ply_stress.Fibre]) -> Iterator[Array]:
        middle, at_face = state[:3], state[3:] * (self.plate.t / 2)
        return (np.tensordot(f.stiffness, middle + f.depth * at_face, 1) for f in fibres)

    def _solution(self) -> Solution:
        return Solution(self._steps[-1].parts, deflection_unit(self.plate) / self.plate.a)

    @cached_property
    def _stiffeners(self) -> list[Strained]:
        """What bending adds to the strains of the thin-walled ones."""
        stiffener_stresses.require_section(self.plate)
        grid = stiffener_stresses.finer(self._grid)
        return list(self._solution().strained(self._body, self.plate.aspect, grid))

    def _on_grid(self, values: Array) -> float:
        return float(np.abs(values * self._regular(*self._grid)).max())

    @cached_property
    def _moment_scale(self) -> float:
        """The moment that `moment_error` is relative to."""
        thermal = abs(forces.thermal_moments(self._sources, 0)[0]) * self.plate.a**2
        return max(self._on_grid(self._moments(*self._grid)), statics.UNSTRESSED * float(thermal))

    @cached_property
    def _stress_scale(self) -> float:
        """The same for stress. In linear bending, the in-plane load's share is exact."""
        solved = replace(self, _inplane=NO_LOAD) if self._linear else self
        each = solved._stresses(*self._grid, ply_stress.outer_fibres(self.plate.material))
        return max(self._on_grid(ply_stress.von_mises(stress)) for stress in each)

    def _unresolved(self, x: Array, y: Array) -> Mask:
        """The points beside a singular one at which moments still depend on the basis."""
        near = ~self._regular(x, y)
        if not near.any():
            return near
        moved = np.abs(self._moments(x, y) - self._moments(x, y, -2)).max(axis=0)
        on_it = statics.distance(self._singular, self.plate.aspect, x, y) < ON_POINT
        return near & (on_it | (moved > max(self.moment_error, _RESOLVED) * self._moment_scale))

    def _reported(self, quantity: Field, x: ArrayLike, y: ArrayLike) -> Any:
        xi, eta = common.unit_points(self.plate, x, y)
        unresolved = self._unresolved(xi, eta)
        warn_unresolved(self.plate, "moments", unresolved, xi, eta)
        return tuple(np.where(unresolved, np.nan, quantity(xi, eta)))

    def _regular(self, x: Array, y: Array) -> Mask:
        return statics.regular(self._body, self._singular, self.plate.aspect, x, y)

    @property
    def _note(self) -> str:
        places = "under a point load, where a clamped edge meets a free one"
        if forces.moment_corners(self._body, self._sources):
            places += ", where an edge that turns under a moment or a gradient meets a support"
        if self._body.parts.line_supports:
            places += ", where a line support meets a free edge or a stiffener"
        if self._body.parts.point_supports or self._body.parts.stiffeners:
            places += ", at a point support, where a stiffener ends or crosses another"
        return zone_note(f"{places} and at a laminate's corners") if self._singular else ""

    def _unbounded(self) -> Peak | None:
        """Under the largest point load, if there is one."""
        if not self._forces:
            return None
        at, force = max(self._forces.items(), key=lambda item: abs(item[1]))
        return located(self.plate, (math.copysign(math.inf, force), *at), "", 0.0, UNBOUNDED)

    def _peak(self, quantity: Field, unit: str, scale: float) -> Peak:
        """A peak that is under the `scale` of `moment_error` has a larger relative error."""
        found = peaks.largest(lambda x, y: quantity(x, y) * self._regular(x, y), *self._grid)
        error = self.moment_error * max(1.0, scale / (abs(found[0]) or math.inf))
        return located(self.plate, found, unit, error, self._note)


def settled_moments(bent: BentFields, x: ArrayLike, y: ArrayLike) -> Array:
    """`moments` without its warning, for a map that shows the gaps."""
    xi, eta = common.unit_points(bent.plate, x, y)
    return np.where(bent._unresolved(xi, eta), np.nan, bent._moments(xi, eta))


def settled_stress(
    bent: BentFields, x: ArrayLike, y: ArrayLike, measure: Callable[[Array], Array]
) -> Array:
    """The largest `measure` of stress through the thickness, with the same gaps."""
    xi, eta = common.unit_points(bent.plate, x, y)
    each = bent._stresses(xi, eta, ply_stress.outer_fibres(bent.plate.material))
    return np.where(bent._unresolved(xi, eta), np.nan, reduce(np.maximum, map(measure, each)))


def peak_error(peak: Peak) -> float:
    """Relative to the peak's own value. An infinite peak has none."""
    return peak._error
