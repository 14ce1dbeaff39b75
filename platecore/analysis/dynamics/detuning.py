"""A harmonic response with its natural frequencies moved, which stands for a similar plate's.

Beside a resonance an amplitude changes far faster than the modes' shapes or frequencies do.
"""

from typing import NamedTuple

import numpy as np

from platecore.analysis.dynamics import excitation
from platecore.analysis.dynamics.forced_vibration import Response, von_mises_amplitude
from platecore.model.checks import Array
from platecore.ritz.dynamics.oscillators import weighted

_POINTS = np.linspace(0, 1, 15)
_LEAST_MASS = 1e-24  # an oscillator that has none is given a frequency that nothing reaches


class ModalSum(NamedTuple):
    """The oscillators in ascending order of their `natural` frequencies (Hz), on a coarse grid.

    `kind` is "deflection", "acceleration" or "stress".
    """

    kind: str
    natural: Array
    shapes: Array  # [oscillator, point], each of length 1
    fields: Array  # [oscillator, component, point], to be divided by natural² − hertz²
    support: float

    def peaks(self, natural: Array, hertz: Array, damping: Array) -> Array:
        """The largest amplitude, for each row of `natural` with its frequency and damping."""
        at, ratio = hertz[:, None], damping[:, None]
        gains = np.asarray(1 / (natural**2 - at**2 + 2j * ratio * at * natural), complex)
        total = weighted(gains, self.fields.reshape(len(self.fields), -1))
        if self.kind == "stress":
            sizes = von_mises_amplitude(total.reshape(len(gains), 3, -1).swapaxes(0, 1))
        elif self.kind == "acceleration":
            sizes = np.abs(self.support - total * (2 * np.pi * at) ** 2)
        else:
            sizes = np.abs(total)
        return np.asarray(sizes.max(axis=1))


def modal_sum(response: Response, kind: str) -> ModalSum:
    motion, grid = response._motion, (_POINTS[:, None], _POINTS[None, :])
    found, unit = motion.oscillators, excitation.hertz_unit(response.plate)
    mass = np.maximum(found.mass, _LEAST_MASS) / unit**2
    shapes = motion.deflections(*grid).reshape(len(mass), -1)
    fields = shapes[:, None]
    if kind == "stress":
        each = np.stack([*motion.fibre_stresses(*grid)], axis=-1)
        fields = each.swapaxes(0, 1).reshape(len(mass), 3, -1)
    natural = np.sqrt(found.stiffness / mass)
    shapes = shapes / np.maximum(np.linalg.norm(shapes, axis=1, keepdims=True), 1e-300)
    order, fields = np.argsort(natural), fields / mass[:, None, None]
    return ModalSum(kind, natural[order], shapes[order], fields[order], motion.support)
