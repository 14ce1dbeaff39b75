"""A harmonic response between the solved points, with every resonance in its place.

A polynomial would smooth a resonance away. So each solved point predicts those around it from its
own modes, whose frequencies are followed to its neighbours by their shapes and then interpolated.
The nearest predictions are blended, and their disagreement is the error.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from platecore.analysis.dynamics.detuning import ModalSum
from platecore.model.checks import Array, Mask
from platecore.study.charts.what_if.interpolation import Field

_QUADRATIC, _CUBIC = 12, 20  # the solved points that each is fitted to
_BLENDED = 3  # the solved points that predict a point
_ALIKE = 0.7  # the least correlation of two shapes that are the same mode
_FOLLOWED = 4.0  # times the driving frequency; oscillators above it all move as the last one does
_ROUNDING = 1e-10  # of the largest value; a force on a support leaves less
_CAUTION = 4.0  # the error, over the predictions' mean distance from their blend


class Known(NamedTuple):
    """A solved point. `at` indexes the flattened grid."""

    at: int
    value: float
    modes: ModalSum


def _fitted(offsets: Array, changes: Array, wanted: Array, degree: int) -> Array:
    """`changes` at the `wanted` offsets, each of which is along x, along y, and in the logarithm of
    the margin to buckling. Higher terms are scaled down, so that a fit to few points drops them."""

    def terms(u: Array, v: Array, margin: Array) -> Array:
        orders = ((k, n - k) for n in range(1, degree + 1) for k in range(n + 1))
        return np.stack([margin / 10, *(u**k * v**m / 10 ** (k + m - 1) for k, m in orders)], 1)

    weights = np.linalg.norm(offsets[:, :2], axis=1, keepdims=True) ** -3
    fit = np.linalg.lstsq(weights * terms(*offsets.T), weights * changes, rcond=1e-6)[0]
    reach = abs(changes).max(axis=0)  # it may swing far beyond its points
    return np.asarray(np.clip(terms(*wanted.T) @ fit, -reach, reach))


def _shifts(own: ModalSum, other: ModalSum, hertz: float) -> Array:
    """The logarithm of each natural frequency in `other`, over that in `own`."""
    likeness = abs(own.shapes @ other.shapes.T)
    moved = other.natural[likeness.argmax(axis=1)]
    elastic = (own.natural > 0) & (moved > 0)
    if not elastic.any():
        return np.zeros(len(moved))
    found = (likeness.max(axis=1) > _ALIKE) & (own.natural < _FOLLOWED * hertz) & elastic
    found[elastic.argmax()] = True
    # A mode that the other's load does not excite moves as the next one below it does.
    below = np.maximum.accumulate(np.where(found, np.arange(len(found)), elastic.argmax()))
    return np.asarray(np.log(moved[below] / own.natural[below]))


def _predicted(
    own: Known, near: list[Known], wanted: NDArray[np.intp], places: Array, drive: Array
) -> tuple[Array, Mask]:
    """The logarithms of the values at the `wanted` points, and which modes lie under the drive."""
    modes, at = own.modes, [each.at for each in near]
    highest = drive[0, [own.at, *wanted]].max()
    shifts = np.array([_shifts(modes, each.modes, highest) for each in (own, *near)])
    offsets, to = (places[each] - places[own.at] for each in (at, wanted))
    natural = modes.natural * np.exp(_fitted(offsets, shifts[1:], to, 2 + (len(near) == _CUBIC)))
    few = own, *near[:_QUADRATIC]
    sizes = modes.peaks(modes.natural * np.exp(shifts[: len(few)]), drive[:, [e.at for e in few]])
    rest = np.log([each.value for each in few] / sizes)[:, None]  # which the shapes' changes make
    rest = rest[0] + _fitted(offsets[:_QUADRATIC], rest[1:] - rest[0], to, 2)
    logs = np.log(modes.peaks(natural, drive[:, wanted])) + rest[:, 0]
    return logs, (natural <= drive[0, wanted, None]) & (natural > 0)


def across(
    plain: Field, kept: Mask, known: list[Known], grid: tuple[Array, Array, Array], drive: Array
) -> Field:
    """In place of the `plain` interpolation, unless that is the better and meets no resonance.

    It stays where it is `kept`. `grid` has each axis' places, and 1 less the load ratio. `drive` is
    as `ModalSum.peaks` takes it, for each x and y. Where resonances cross, the labels count those
    that have been passed.
    """
    if len(known) < _BLENDED:
        return plain
    *axes, margin = grid
    shares = ((each - each[0]) / (np.ptp(each) or 1) for each in axes)
    places = np.dstack([*np.meshgrid(*shares, indexing="ij"), np.log(margin)]).reshape(-1, 3)
    at, drive = [each.at for each in known], drive.reshape(len(drive), -1)
    apart = np.linalg.norm(places[:, None, :2] - places[at, :2], axis=2)
    order = np.argsort(apart, axis=1, kind="stable")
    nearest, drawn = order[:, :_BLENDED], np.isfinite(plain.values).reshape(-1, 1)
    logs, passed, crossed = np.zeros(nearest.shape), np.zeros(nearest.shape, dtype=np.int64), False
    fitted = _CUBIC if len(known) > _CUBIC + 4 else _QUADRATIC
    for index, own in enumerate(known):
        wanted, rank = np.nonzero((nearest == index) & drawn)
        if len(wanted):
            near = [known[k] for k in order[own.at, 1 : 1 + fitted]]
            logs[wanted, rank], under = _predicted(own, near, wanted, places, drive)
            passed[wanted, rank] = under.sum(axis=1)
            crossed |= bool((under != under[0]).any())
    weights = np.maximum(np.take_along_axis(apart, nearest, 1), 1e-9) ** -2
    weights /= weights.sum(axis=1, keepdims=True)
    blend = (weights * logs).sum(axis=1)
    doubt = np.expm1(np.minimum(_CAUTION * (weights * abs(logs - blend[:, None])).sum(axis=1), 2))
    values = np.exp(blend)
    values[values < _ROUNDING * max(each.value for each in known)] = 0
    values, passes, doubt = (
        each.reshape(kept.shape) for each in (values, passed.max(axis=1), doubt)
    )
    doubt, labels = np.where(kept, plain.doubt, doubt), passes * crossed
    surer = len(known) > _QUADRATIC and doubt[~kept].sum() < plain.error[~kept].sum()
    if not (crossed or surer or known[0].modes.moved is not None):
        return plain
    labels = np.where(np.isnan(plain.values), plain.labels, labels)
    return Field(np.where(kept, plain.values, values), labels, np.where(kept, 0, doubt), doubt)
