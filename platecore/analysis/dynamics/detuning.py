"""A harmonic response with its natural frequencies moved, which stands for a similar plate's.

Beside a resonance an amplitude changes far faster than the modes' shapes or frequencies do.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from platecore.analysis.dynamics import excitation
from platecore.analysis.dynamics.forced_vibration import Response, von_mises_amplitude
from platecore.model.checks import Array
from platecore.model.laminate.ply_stress import von_mises
from platecore.model.loads import Patch, Point
from platecore.ritz.dynamics.oscillators import weighted

_POINTS = np.linspace(0, 1, 15)
_PLACES = np.linspace(0, 1, 41)  # to which a force may move
_UNDER = np.array([-1, 1]) / 12**0.5  # the two Gauss points of a footprint's side
_KEPT = 3  # of the points that each oscillator, and their sum, stress most
_STILL = 1e-30  # stands for no amplitude, whose logarithm is wanted
_LEAST_MASS = 1e-24  # an oscillator that has none is given a frequency that nothing reaches


class ModalSum(NamedTuple):
    """The oscillators in ascending order of their `natural` frequencies (Hz), on a coarse grid.

    `kind` is "deflection", "acceleration" or "stress".
    """

    kind: str
    hertz: float  # that it was driven at
    natural: Array
    shapes: Array  # [oscillator, point], each of length 1
    fields: Array  # [oscillator, component, point], to be divided by natural² − hertz²
    support: float
    moved: Array | None  # [oscillator, x, y]: how a force there excites it, over how it does now

    def peaks(self, natural: Array, drive: Array) -> Array:
        """The largest amplitude for each row of `natural`, and column of `drive`.

        That has the frequency, the damping ratio, and a force's place in shares of the sides.
        """
        at, ratio = drive[:2, :, None]
        gains = np.asarray(1 / (natural**2 - at**2 + 2j * ratio * at * natural), complex)
        if self.moved is not None:
            places = drive[2:] * (len(_PLACES) - 1)
            gains *= np.transpose([ndimage.map_coordinates(m, places, order=1) for m in self.moved])
        total = weighted(gains, self.fields.reshape(len(self.fields), -1))
        if self.kind == "stress":
            sizes = von_mises_amplitude(total.reshape(len(gains), 3, -1).swapaxes(0, 1))
        elif self.kind == "acceleration":
            sizes = np.abs(self.support - total * (2 * np.pi * at) ** 2)
        else:
            sizes = np.abs(total)
        return np.maximum(sizes.max(axis=1), _STILL)


def _moved(response: Response, force: Point | Patch) -> Array:
    """A force excites an oscillator in step with the mean of its shape under that force."""
    plate, shapes = response.plate, response._motion.deflections
    sides = (force.dx / plate.a, force.dy / plate.b) if isinstance(force, Patch) else (0.0, 0.0)

    def under(x: Array, y: Array) -> Array:
        x, y = (
            np.add.outer(at, _UNDER * side if side else [0])
            for at, side in zip((x, y), sides, strict=True)
        )
        found = shapes(x.clip(0, 1).reshape(-1, 1), y.clip(0, 1).reshape(1, -1))
        return np.asarray(found.reshape(-1, *x.shape, *y.shape).mean(axis=(2, 4)))

    now = under(np.array([force.x / plate.a]), np.array([force.y / plate.b]))
    return under(_PLACES, _PLACES) / np.where(now, now, np.inf)


def modal_sum(response: Response, kind: str, moving: Point | Patch | None) -> ModalSum:
    """`moving` is the force that drives it, if that is to be moved."""
    motion, grid = response._motion, (_POINTS[:, None], _POINTS[None, :])
    found, unit = motion.oscillators, excitation.hertz_unit(response.plate)
    mass = np.maximum(found.mass, _LEAST_MASS) / unit**2
    shapes = motion.deflections(*grid).reshape(len(mass), -1)
    fields = shapes[:, None]
    if kind == "stress":
        each = np.stack([*motion.fibre_stresses(*grid)], axis=-1)
        each = each.reshape(3, len(mass), -1)
        sizes = np.vstack([von_mises(each), response._von_mises(each)])
        fields = each[..., np.unique(np.argsort(sizes)[:, -_KEPT:])].swapaxes(0, 1)
    natural = np.sqrt(found.stiffness / mass)
    shapes = shapes / np.maximum(np.linalg.norm(shapes, axis=1, keepdims=True), 1e-300)
    order, fields = np.argsort(natural), fields / mass[:, None, None]
    moved = _moved(response, moving)[order] if moving else None
    parts = natural[order], shapes[order], fields[order], motion.support, moved
    return ModalSum(kind, float(response.hertz), *parts)
