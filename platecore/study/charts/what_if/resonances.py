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

_FITTED, _BLENDED = 12, 3  # the solved points that a fit is made to, and that predict a point
_ALIKE = 0.7  # the least correlation of two shapes that are the same mode
_FOLLOWED = 4.0  # times the driving frequency; oscillators above it all move as the last one does
_CAUTION = 4.0  # the error, over the predictions' mean distance from their blend


class Known(NamedTuple):
    """A solved point. `at` indexes the flattened grid."""

    at: int
    value: float
    modes: ModalSum


def _terms(offsets: Array) -> Array:
    """A quadratic's in the two axes, and the logarithm of the margin to buckling."""
    u, v, margin = offsets.T
    return np.stack([u, v, u * u / 10, u * v / 10, v * v / 10, margin / 10], axis=1)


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
    sizes = modes.peaks(modes.natural * np.exp(shifts), *drive[:, [own.at, *at]])
    rest = np.log([each.value for each in (own, *near)] / sizes)  # which the shapes' changes make
    offsets = places[at] - places[own.at]
    weights = np.linalg.norm(offsets[:, :2], axis=1, keepdims=True) ** -3
    changes = np.column_stack([shifts[1:], rest[1:] - rest[0]])
    fit = np.linalg.lstsq(weights * _terms(offsets), weights * changes, rcond=1e-6)[0]
    reach = abs(changes).max(axis=0)  # a fit to few points may swing far beyond them
    fitted = np.clip(_terms(places[wanted] - places[own.at]) @ fit, -reach, reach)
    natural = modes.natural * np.exp(fitted[:, :-1])
    logs = np.log(modes.peaks(natural, *drive[:, wanted])) + rest[0] + fitted[:, -1]
    return logs, (natural <= drive[0, wanted, None]) & (natural > 0)


def across(
    plain: Field, known: list[Known], axes: tuple[Array, Array], margin: Array, drive: Array
) -> Field:
    """In place of the `plain` interpolation, unless that is the better and meets no resonance.

    `margin` is 1 less the load ratio, and `drive` is the frequency and the damping ratio, indexed
    [which, x, y]. Where resonances cross, the labels count those that have been passed.
    """
    if len(known) <= _BLENDED:
        return plain
    shares = ((each - each[0]) / (np.ptp(each) or 1) for each in axes)
    places = np.dstack([*np.meshgrid(*shares, indexing="ij"), np.log(margin)]).reshape(-1, 3)
    at, drive = [each.at for each in known], drive.reshape(2, -1)
    apart = np.linalg.norm(places[:, None, :2] - places[at, :2], axis=2)
    order = np.argsort(apart, axis=1, kind="stable")
    nearest, drawn = order[:, :_BLENDED], np.isfinite(plain.values).reshape(-1, 1)
    logs, passed, crossed = np.zeros(nearest.shape), np.zeros(nearest.shape, dtype=np.int64), False
    for index, own in enumerate(known):
        wanted, rank = np.nonzero((nearest == index) & drawn)
        if len(wanted):
            near = [known[k] for k in order[own.at, 1 : 1 + _FITTED]]
            logs[wanted, rank], under = _predicted(own, near, wanted, places, drive)
            passed[wanted, rank] = under.sum(axis=1)
            crossed |= bool((under != under[0]).any())
    weights = np.maximum(np.take_along_axis(apart, nearest, 1), 1e-9) ** -2
    weights /= weights.sum(axis=1, keepdims=True)
    blend = (weights * logs).sum(axis=1)
    doubt = np.expm1(np.minimum(_CAUTION * (weights * abs(logs - blend[:, None])).sum(axis=1), 2))
    doubt[at] = 0
    found = np.exp(blend), passed.max(axis=1) * crossed, doubt, doubt
    shape, gaps = plain.values.shape, np.isnan(plain.values)
    values, labels, error, doubt = (
        np.where(gaps, old, new.reshape(shape)) for new, old in zip(found, plain, strict=True)
    )
    better = crossed or (len(known) > _FITTED and error.sum() < plain.error.sum())
    return Field(values, labels, error, doubt) if better else plain
