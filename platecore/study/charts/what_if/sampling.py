"""Which points of a what-if surface are solved.

Nine points show whether an axis only scales the answers, as thickness, modulus, density and the
size of a load do in linear theory. Such an axis needs no more solves. Along the others, the points
whose prediction is most in doubt are solved until the error is small, or the work allowed is spent.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import count, product
from typing import NamedTuple

import numpy as np

from platecore.model.checks import Array
from platecore.study.case import Case
from platecore.study.charts.what_if import interpolation, points
from platecore.study.charts.what_if.interpolation import Field
from platecore.study.charts.what_if.lines import Node
from platecore.study.charts.what_if.points import LOAD_RATIO, Problem
from platecore.study.charts.what_if.samples import SHARP, Samples

MOST_POINTS = 0.9
_ALLOWANCE = 400.0  # of work, which takes about 20 times as long as the reference surface
_FEWEST = 3  # solves that are worth another round of interpolation
# Past the allowance, a plate that is not bare goes on to these errors, at most points and at the
# worst, or to this many solves; the second count is for fine detail.
_FAIR, _WORST, _MOST = 0.03, 0.1, (100, 300)
_ROOM, _LARGER = 27, 1.6  # with room for so many solves on one line, they can be this much larger
# The least errors that are claimed where resonances cross, and for three points along an axis.
_BY_RESONANCE, _BY_THREE = 0.03, 0.2
_UNSURE = 0.5  # a point with a larger error may even have buckled, and is left as a gap
_BLANK = 0.2  # a point that cannot be predicted is as urgent as one with this error
_EXACT = 1e-4  # a power law that holds to this at all nine points is taken to hold between them


class Sampled(NamedTuple):
    """A field for each of the problem's codes. Its errors include the solver's."""

    fields: dict[str, Field]
    reasons: dict[str, str]  # why it was refused, at the first point where it was
    resonant: frozenset[str]  # the codes whose labels count the resonances that have been passed
    solved: int
    final: bool


def _whole(samples: Samples, final: bool) -> Sampled:
    found, resonant = {}, frozenset(filter(samples.is_resonant, samples.problem.codes))
    solved = samples.solved[samples.part]
    few = any(1 < solved.any(axis).sum() <= 3 for axis in (0, 1))
    for index, code in enumerate(samples.problem.codes):
        if code != LOAD_RATIO:
            values, labels, error, doubt = samples.field(code)
            unsure = final & (error > _UNSURE)
            values, error = np.where(unsure, np.nan, values), np.where(unsure, 0, error)
            labels = np.where(np.isnan(values), np.minimum(labels, -1), labels)
            for axis, (_, factors) in samples.scaled.items():
                values = values * np.expand_dims(factors[index], 1 - axis)
            # An estimate that is under the target may be luck, so no less than that is claimed.
            least = _BY_THREE if few else _BY_RESONANCE if code in resonant else SHARP
            error = np.maximum(error, least * (not solved.all()))
            error += samples.noise(code) + _EXACT * bool(samples.scaled)
            found[code] = Field(*np.broadcast_arrays(values, labels, error, doubt))
    return Sampled(found, dict(samples.reasons), resonant, samples.count, final)


def _spread(size: int, many: int) -> list[int]:
    return sorted({index * (size - 1) // (many - 1) for index in range(many)})


def _even(samples: Samples, many: int, pick: slice = np.s_[:]) -> list[Node]:
    """A `pick` of so many evenly spaced points along each axis that does more than scale."""
    x, y = (
        [samples.scaled[axis][0]] if axis in samples.scaled else _spread(size, many)[pick] or [0]
        for axis, size in enumerate(samples.shape)
    )
    return [node for node in product(x, y) if not samples.solved[node]]


def _find_scaling(samples: Samples) -> None:
    nine = np.ix_(range(len(samples.values)), *(_spread(size, 3) for size in samples.shape))
    for axis, nodes in enumerate((samples.problem.x, samples.problem.y)):
        places, values = np.array(nodes.values), np.moveaxis(samples.values[nine], axis + 1, 1)
        line = int(abs(places).argmax())
        if len(places) > 1 and (factors := _power_laws(places / places[line], values)) is not None:
            samples.scale(axis, line, factors)


def _power_laws(shares: Array, values: Array) -> Array | None:
    """Each quantity's factor at each of `shares`, if it is a whole or half power of them.

    `values` are indexed [quantity, the axis' ends and middle, the other axis].
    """
    three = shares[_spread(len(shares), 3)]
    powers = sorted(np.arange(-12, 13) / 2, key=abs)
    with np.errstate(all="ignore"):
        laws = three ** np.array(powers)[:, None]
        expected = laws[:, None, :, None] * values[:, [int(abs(three).argmax())]]
        agrees = abs(expected - values) <= _EXACT * abs(values)
        agrees |= np.isnan(values).all(axis=1, keepdims=True)
        fits = agrees.all(axis=(2, 3))
        if not fits.any(axis=0).all() or np.isnan(values[0]).all():
            return None
        return np.asarray(shares ** np.array(powers)[fits.argmax(axis=0), None])


def _affordable(samples: Samples, rounds: int) -> int:
    """The solves that the allowance has room for, besides one more of the `rounds`' fields."""
    spent = sum(samples.works) + samples.filling * (1 + 1 / rounds)
    # Refusals are cheap, but the doubt lies among the dearer points.
    each = np.average(samples.works, weights=samples.works)
    return int((_ALLOWANCE * samples.problem.effort - spent) / each)


def _most_doubtful(samples: Samples, rounds: int) -> list[Node]:
    """The next points to solve: none if the surface is sharp enough, or no more can be afforded."""
    fields = [samples.field(code) for code in samples.problem.codes if points.result_of(code)]
    doubt, error = (np.max([f[k] for f in fields], axis=0) for k in (3, 2))
    left, target, worst = _affordable(samples, rounds), SHARP, SHARP
    if left < _FEWEST and not points.is_bare(samples.case):
        left, target, worst = _MOST[samples.problem.effort > 1] - samples.count, _FAIR, _WORST
    # Half of the solver's error is far more than its values scatter by.
    target = max(target, float(np.median(samples.errors.max(axis=0)[samples.solved])) / 2)
    sharp = (np.quantile(error, (MOST_POINTS, 1)) <= (target, max(target, worst))).all()
    if left < _FEWEST or (sharp and np.isfinite(doubt).all()):
        return []
    # A point's error is its own doubt and that of the points that predict it. Those come first.
    wanted = (doubt > min(target, doubt.max()) / 2) & (doubt > 0)
    urgency = np.where(wanted, np.minimum(doubt, _BLANK) * interpolation.spacing(doubt.shape), 0)
    order = np.argsort(-urgency, axis=None, kind="stable")
    order = order[urgency.flat[order] > urgency.max() / 8]
    start = [each.start or 0 for each in samples.part]
    nodes = np.transpose(np.unravel_index(order, doubt.shape)) + start
    batch = max(8, samples.count // 2)
    batch = left if left < batch + _FEWEST else batch
    return samples.one_a_line([(i, j) for i, j in nodes.tolist()])[:batch]


@lru_cache(maxsize=24)
def _finished(problem: Problem) -> list[Sampled]:
    """Holds the surface once there is one, which spares each run of a page the interpolation."""
    return []


def stages(problem: Problem, case: Case) -> Iterator[Sampled]:
    """The surface as it sharpens. `case` is any plate on it."""
    if done := _finished(problem):
        yield done[0]
        return
    samples, bare, shown = Samples(problem, case), points.is_bare(case), 0.0
    if not bare:
        samples.solve(_even(samples, 2))
        yield _whole(samples, final=False)
    samples.solve(_even(samples, 3))
    _find_scaling(samples)
    if bare and samples.scaled and samples.errors.max() > SHARP and _affordable(samples, 1) > _ROOM:
        samples.start_again(int(_LARGER * problem.dofs))
        samples.solve(_even(samples, 3))
    nodes = _even(samples, 9 if samples.scaled or 1 in samples.shape else 5)
    if bare and _affordable(samples, 1) < len(samples.one_a_line(nodes)):
        # With three points along an axis a resonance may pass unseen, so those between are solved.
        nodes = _even(samples, 5, np.s_[1::2]) if samples.driven else _most_doubtful(samples, 1)
    for rounds in count(2):
        if not nodes:
            break
        if samples.count >= shown:  # a drawing costs as much as several solves
            shown = math.inf if bare and problem.effort == 1 else 2 * samples.count
            yield _whole(samples, final=False)
        samples.solve(nodes)
        nodes = _most_doubtful(samples, rounds)
    done[:] = [_whole(samples, final=True)]
    yield done[0]
