"""Forced vibration: the frequency response to a harmonic lateral load, or to base excitation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from platecore.analysis import common, lateral_loads, peaks
from platecore.analysis.dynamics import excitation, motion
from platecore.analysis.dynamics.motion import Excited, Motion
from platecore.model import checks
from platecore.model.checks import Array
from platecore.model.laminate.ply_stress import von_mises
from platecore.model.lazy import cached_property
from platecore.model.loads import InPlane
from platecore.model.plate import Plate
from platecore.model.printing import Rows, amount, printed
from platecore.model.theories import THIN, Theory
from platecore.ritz.dynamics import frequency_bands
from platecore.ritz.dynamics.oscillators import Complex, Oscillators, Probes, weighted
from platecore.ritz.dynamics.steady_state import Forcing
from platecore.ritz.solution import sampling

_BATCH = 100  # frequencies whose whole fields are held at once, which bounds the memory
_QUICK = 500_000  # frequencies × modes whose envelope is found in a moment, and so is printed
_ENVELOPE_ERROR = 5e-3  # what the parabolas through its grid miss of a peak


@printed
@dataclass(frozen=True, eq=False)
class Response(Excited):
    """Complex amplitudes: a quantity at any time is Re(amplitude·exp(2πi·hertz·time)).

    Results are indexed [*hertz, *points], and points are in metres. `error` is the deflection's
    estimated relative error at the worst frequency, and `stress_error` that of the stresses.
    """

    plate: Plate
    hertz: Array
    damping: float
    error: float
    stress_error: float
    _motion: Motion

    @cached_property
    def envelope(self) -> Any:
        """The largest amplitude anywhere on the plate (m) at each frequency, to about 0.5%."""
        x, y = (np.linspace(0, 1, 2 * (along.size * 3 // 4) + 1) for along in self._motion.grid)
        fields = self._motion.deflections(x[:, None], y[None, :]).reshape(self.modes, -1)
        batches = np.array_split(self._gains, 1 + self.hertz.size // _BATCH)
        sizes = (np.abs(weighted(gains, fields)).reshape(-1, len(x), len(y)) for gains in batches)
        return np.concatenate([*map(peaks.summits, sizes)]).reshape(self.hertz.shape)[()]

    @cached_property
    def resonances(self) -> Array:
        """The natural frequencies (Hz) that the load excites, up to the highest of `hertz`."""
        return common.frozen(self._motion.natural[self._resonant])

    @cached_property
    def half_waves(self) -> tuple[tuple[int, int], ...]:
        """Along x and y, for each of `resonances`."""
        shapes = self._motion.deflections(*self._motion.grid)[self._resonant]
        return tuple(map(tuple, sampling.half_waves(shapes).tolist())) if len(shapes) else ()

    @property
    def modes(self) -> int:
        """How many shapes the response is made of: modes, and those that stand for the rest."""
        return len(self._motion.oscillators.mass)

    @cached_property
    def _resonant(self) -> list[int]:
        natural = self._motion.natural
        inside = np.flatnonzero((natural > 0) & (natural <= self.hertz.max()))
        ranked = inside[np.argsort(natural[inside])]
        # Each of several loads finds the same mode on its own mesh, to about this accuracy.
        return ranked[np.diff(natural[ranked], prepend=0) > 1e-4 * natural[ranked]].tolist()

    @cached_property
    def _gains(self) -> Complex:
        omega = self.hertz.ravel() / excitation.hertz_unit(self.plate)
        return self._motion.oscillators.gains(omega, self.damping)

    def _sum(self, fields: Array) -> Complex:
        total = weighted(self._gains, fields.reshape(len(fields), -1))
        return total.reshape(self.hertz.shape + fields.shape[1:])

    def _acceleration(self, x: Array, y: Array) -> Complex:
        moved = self._deflection(x, y)
        return np.asarray(self._motion.support - (moved.T * (2 * np.pi * self.hertz.T) ** 2).T)

    def _von_mises(self, stresses: Array) -> Array:
        return von_mises_amplitude(np.array([*map(self._sum, stresses)]))

    def _single(self) -> Motion:
        if self.hertz.ndim:
            raise checks.refusal("hertz", self.hertz.tolist(), "one frequency, to ask for a peak")
        return self._motion

    def _rows(self) -> Rows:
        yield "excitation", f"{excitation.band(self.hertz)}, damping ratio {self.damping:g}"
        if not self.hertz.ndim:
            yield from self._peak_rows("amplitude")
        elif self.hertz.size * self.modes <= _QUICK:
            largest = amount(self.envelope.max(), "m", self.error + _ENVELOPE_ERROR)
            yield "max amplitude", f"{largest} at {self.hertz.flat[self.envelope.argmax()]:.4g} Hz"
        else:
            yield "max amplitude", "in `envelope`, which takes a while to find"


def von_mises_amplitude(stress: Complex) -> Array:
    """The largest over a cycle. Its square is a mean plus a second harmonic."""
    sx, sy, sxy = stress
    mean = von_mises(stress.real) ** 2 + von_mises(stress.imag) ** 2
    return np.sqrt((mean + np.abs(sx * sx - sx * sy + sy * sy + 3 * sxy * sxy)) / 2)


def _forcing(low: float, high: float, damping: float, probes: Probes) -> Forcing:
    def watch(judge: Oscillators, level: Oscillators) -> Callable[[Array], Complex]:
        return partial(weighted, level.gains(probes(judge.natural), damping))

    return Forcing(low, high, damping, probes, watch)


def respond(
    plate: Plate,
    load: lateral_loads.Loads,
    hertz: ArrayLike,
    damping: float = excitation.DEFAULT_DAMPING,
    inplane: InPlane | None = None,
    *,
    theory: Theory = THIN,
    tol: float = excitation.DEFAULT_TOL,
) -> Response:
    """The steady state under `load`·cos(2π·hertz·time), at one frequency or an array of them.

    `damping` is the damping ratio of every mode of the plate under `inplane`. Base excitation is a
    `BaseAcceleration`, or a `Weight` of that size.
    """
    given, damping = excitation.check_hertz(hertz), excitation.check_damping(damping)
    omega = np.unique(given) / excitation.hertz_unit(common.check_plate(plate))
    forcing = _forcing(omega[0], omega[-1], damping, partial(frequency_bands.probes_among, omega))
    found = motion.solve(plate, load, forcing, inplane, theory, tol)
    return Response(plate, common.frozen(given), damping, found.error, found.stress_error, found)


def response_curve(
    plate: Plate,
    load: lateral_loads.Loads,
    low: float,
    high: float,
    damping: float = excitation.DEFAULT_DAMPING,
    inplane: InPlane | None = None,
    *,
    theory: Theory = THIN,
    tol: float = excitation.DEFAULT_TOL,
) -> Response:
    """The frequency response from `low` to `high` (Hz), at frequencies that miss no peak."""
    (low, high), damping = excitation.check_band(low, high), excitation.check_damping(damping)
    unit = excitation.hertz_unit(common.check_plate(plate))
    band = low / unit, high / unit
    forcing = _forcing(*band, damping, partial(frequency_bands.probes_within, *band))
    found = motion.solve(plate, load, forcing, inplane, theory, tol)
    hertz = common.frozen(frequency_bands.drawn(low, high, found.natural, damping))
    return Response(plate, hertz, damping, found.error, found.stress_error, found)
