"""A quantity on a whole grid from its values at some of the points, with an error for each.

The grid is halved again and again. Each new point is predicted along one grid line from the points
that are already known, unless it has been solved. Every point has a label, such as its mode, and no
polynomial passes through points with different labels, so a kink stays a kink.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from platecore.model.checks import Array, Mask

Labels = NDArray[np.int64]

UNRESOLVED = -1  # the label of a point that can be neither predicted nor ruled out
# The known points that each polynomial passes through. The new point lies between 0 and 1.
_STENCILS = {
    "chord": (0, 1),
    "left quadratic": (-1, 1),
    "right quadratic": (0, 2),
    "cubic": (-1, 2),
    "left cubic": (-2, 1),
    "right cubic": (0, 3),
    "line from left": (-1, 0),
    "curve from left": (-2, 0),
    "line from right": (1, 2),
    "curve from right": (1, 3),
}
_REACH = 2  # known points beyond each end of an interval
_WIDE = 4  # steps of the grid; a mode that governs over fewer changes the values little
_BLIND = 0.3  # the error allowed for, per share of the axis, where no curvature can be seen
_GAIN = 0.5  # a polynomial's error, over its distance from the one of the next lower degree
NEAR_ZERO = 0.1  # of the peak: a quantity that reaches zero has its errors relative to this


class Field(NamedTuple):
    """Arrays over the grid. A gap has NaN for its value, and a negative label.

    `error` is relative. `doubt` is the part of it that solving this very point would remove.
    """

    values: Array
    labels: Labels
    error: Array
    doubt: Array

    def turned(self) -> "Field":
        return Field(self.values.T, self.labels.T, self.error.T, self.doubt.T)


@lru_cache(maxsize=128)
def _weights(places: tuple[float, ...]) -> Array:
    """Lagrange's, from the even points to the odd ones, indexed [stencil, interval, point]."""
    known, new = np.pad(places[::2], _REACH, constant_values=np.nan), np.array(places[1::2])
    window = np.lib.stride_tricks.sliding_window_view(known, 2 + 2 * _REACH)
    weights = np.zeros((len(_STENCILS), *window.shape))
    for row, (first, last) in zip(weights, _STENCILS.values(), strict=True):
        used = range(first + _REACH, last + _REACH + 1)
        for k in used:
            terms = [(new - window[:, m]) / (window[:, k] - window[:, m]) for m in used if m != k]
            row[:, k] = np.prod(terms, axis=0)
    return weights


def _windows(values: NDArray[np.generic], fill: float) -> Array:
    """Indexed [interval, line, point]."""
    padded = np.full((len(values) + 2 * _REACH, values.shape[1]), fill, dtype=values.dtype)
    padded[_REACH:-_REACH] = values
    return padded[np.arange(len(values) - 1)[:, None] + np.arange(2 + 2 * _REACH)].swapaxes(1, 2)


def _first(*choices: Array) -> Array:
    """At each point, the first that is a number."""
    found = choices[0]
    for choice in choices[1:]:
        found = np.where(np.isnan(found), choice, found)
    return found


def _predicted(
    values: Array, labels: Labels, weights: Array, wide: bool, blind: Array | float
) -> tuple[Array, Array, Mask]:
    """The middle of each interval, its absolute error, and whether it belongs to the right end.

    The error is NaN where there is only a chord to go by. A `wide` interval may hold a third
    branch, which neither end shows. `blind` is allowed for the curvature of a short branch.
    """
    window, names = _windows(values, np.nan), _windows(labels, UNRESOLVED)
    joined = (np.diff(names) == 0) & np.isfinite(np.diff(window))
    fits = np.einsum("sik,ilk->sil", weights, np.nan_to_num(window, posinf=0, neginf=0))
    for fit, (first, last) in zip(fits, _STENCILS.values(), strict=True):
        fit[~joined[..., first + _REACH : last + _REACH].all(axis=2)] = np.nan
    _, left2, right2, cubic, left3, right3, line0, curve0, line1, curve1 = fits
    chord = weights[0, :, _REACH, None] * values[:-1] + weights[0, :, _REACH + 1, None] * values[1:]

    smooth = _first(cubic, left3, right3, left2, right2, chord)
    lower = _first(np.fmax(abs(smooth - left2), abs(smooth - right2)), np.full_like(chord, np.nan))
    third = np.isfinite(_first(cubic, left3, right3))
    # A kink that no label shows moves the cubics apart by as little as a sixth of their error.
    apart = 2 * np.fmax(abs(cubic - left3), abs(cubic - right3))
    rough = np.where(third, np.fmax(_GAIN * lower, apart), _GAIN * abs(smooth - chord) + 0 * lower)
    # A one-sided fit has no other cubic to be checked by, so it shares its neighbours' doubt.
    beside = np.pad(rough, ((1, 1), (0, 0)), constant_values=np.nan)
    rough = np.where(
        third & np.isnan(cubic), np.fmax(rough, np.fmax(beside[2:], beside[:-2])), rough
    )

    # At a kink the true value is on the branch that lies nearer to the chord.
    left, right = _first(curve0, line0), _first(curve1, line1)
    kinked = np.clip(chord, np.minimum(left, right), np.maximum(left, right))
    bends = np.maximum(abs(curve0 - line0), abs(curve1 - line1))
    jump = np.where(kinked == chord, abs(left - right) / 2, 0)
    unsure = _first(_GAIN * bends + jump, np.fmax(abs(left - chord), abs(right - chord)) + blind)
    unsure = np.maximum(unsure, wide * np.nan_to_num(abs(kinked - chord)))
    # Beside a gap there is one branch alone.
    edge = np.isnan(chord)
    kinked = np.where(edge, _first(left, right), _first(kinked, chord))
    unsure = np.where(edge, _first(abs(curve0 - line0), abs(curve1 - line1)), unsure)
    rightward = (kinked == right) | (np.isnan(values[:-1]) & np.isfinite(values[1:]))
    whole = joined[..., _REACH]
    return np.where(whole, smooth, kinked), np.where(whole, rough, unsure), rightward


def _halved(known: Field, places: tuple[float, ...], least: float, wide: bool) -> Field:
    """The points between those of `known`, along its first axis.

    Logarithms are interpolated where they are the smoother, which makes a power law exact.
    """
    values, weights = known.values, _weights(places)
    blind = _BLIND / (len(places) - 1)
    plain, miss, rightward = _predicted(
        values, known.labels, weights, wide, blind * abs(values[1:])
    )
    doubt = miss / np.maximum(abs(plain), least)
    if (sign := np.sign(np.nansum(values))) and not (sign * values <= 0).all():
        logs, log_miss, log_rightward = _predicted(
            np.log(sign * values), known.labels, weights, wide, blind
        )
        both = np.isfinite(doubt + log_miss)
        if log_miss[both].sum() <= doubt[both].sum():
            usable = np.isfinite(logs) & (np.isfinite(log_miss) | np.isnan(doubt))
            usable &= ~(sign * values[1:] < 0) & ~(sign * values[:-1] < 0)  # those are no gaps
            plain = np.where(usable, sign * np.exp(logs), plain)
            doubt = np.where(usable, log_miss, doubt)
            rightward = np.where(usable, log_rightward, rightward)
    step = abs(np.diff(values, axis=0)) / np.maximum(abs(plain), least)
    doubt = _first(doubt, step / 4 + blind, np.full_like(doubt, np.inf))
    labels = np.where(rightward, known.labels[1:], known.labels[:-1])
    return Field(plain, labels, np.maximum(known.error[1:], known.error[:-1]), doubt)


def _passes(shape: tuple[int, ...]) -> Iterator[tuple[int, int, int]]:
    """The axis that is halved, the new step along it, and the step between its lines."""
    steps = [max(1, count - 1) for count in shape]
    while max(steps) > 1:
        shares = [(step > 1) * step / count for step, count in zip(steps, shape, strict=True)]
        axis = int(shares[1] > shares[0])
        steps[axis] //= 2
        yield axis, steps[axis], steps[1 - axis]


def spacing(shape: tuple[int, ...]) -> Array:
    """For each point, how far it lies from those that predict it, as a share of the axis."""
    found = np.ones(shape)
    for axis, step, across in _passes(shape):
        (found.T if axis else found)[step :: 2 * step, ::across] = step / (shape[axis] - 1)
    return found


def least(values: Array) -> float:
    """The smallest size that an error is relative to."""
    found = values[np.isfinite(values)]
    reaches_zero = len(found) and found.min() <= 0 <= found.max()
    return float(max(NEAR_ZERO * abs(found).max() if reaches_zero else 0, np.finfo(float).tiny))


def filled(
    values: Array, labels: Labels, solved: Mask, places: tuple[Array, Array], absent: Mask
) -> Field:
    """The whole field, from the `solved` points, which include the corners.

    Each axis has 1 or 2ⁿ + 1 `places`. The quantity is known to have no value where it is `absent`,
    and is smooth up to there. Any other gap's edge has to be solved.
    """
    values = np.where(solved & ~absent, values, np.nan)
    field = Field(values, labels.copy(), *np.zeros((2, *solved.shape)))
    small = least(values)
    for axis, step, across in _passes(solved.shape):
        own, done, out = (field.turned(), solved.T, absent.T) if axis else (field, solved, absent)
        old, new = np.s_[:: 2 * step, ::across], np.s_[step :: 2 * step, ::across]
        known = Field(*(each[old] for each in own))  # type: ignore[arg-type]
        with np.errstate(all="ignore"):
            middle, names, inherited, doubt = _halved(
                known, tuple(places[axis][::step]), small, step >= _WIDE
            )
        refused = np.isnan(known.values) & ~out[old]
        inside = out[new] | (refused[1:] & refused[:-1])
        blocked = (refused[1:] != refused[:-1]) | np.isnan(middle)
        middle[inside | blocked] = np.nan
        names[blocked & ~inside] = UNRESOLVED
        doubt = np.where(inside, 0, np.where(blocked, np.inf, doubt))
        error = np.where(inside | blocked, 0, inherited + np.minimum(doubt, 1))
        for whole, part in zip(own, (middle, names, error, doubt), strict=True):
            whole[new] = np.where(done[new], whole[new], part)
    return field
