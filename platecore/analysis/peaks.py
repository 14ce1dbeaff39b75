"""Find where a field on the unit square is largest in size."""

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from platecore.model.checks import Array
from platecore.ritz import budget
from platecore.ritz.energy.strains import w
from platecore.ritz.solution import sampling

Field = Callable[[Array, Array], Array]  # of fractions of the sides

_CANDIDATES = 4  # a doubly symmetric field has four equal hills
_ZOOMS = 4  # each is six times finer, which leaves a height within about 1e-8
_STEPS = np.linspace(-1, 1, 13)
_CONTENDER = 0.9  # the grid samples a hill to a few percent, so a lower one cannot be the highest


def largest(field: Field, x: Array, y: Array) -> tuple[float, float, float]:
    """The value, x and y of the peak, from the best hills of the grid (`x`, `y`)."""
    size = np.abs(field(x, y))
    around = sliding_window_view(np.pad(size, 1), (3, 3)).max(axis=(2, 3))
    hills = np.argwhere((size >= around) & (size >= _CONTENDER * size.max()))
    # Rounding the heights makes the choice among mirror images the same on every machine.
    heights = np.round(size[tuple(hills.T)] / (size.max() or 1), 9)
    hills = hills[np.argsort(-heights, kind="stable")[:_CANDIDATES]]
    centres = np.stack([x.ravel()[hills[:, 0]], y.ravel()[hills[:, 1]]])
    reach = np.array([np.diff(x.ravel()).max(), np.diff(y.ravel()).max()])
    every = np.arange(len(hills))
    for _ in range(_ZOOMS):
        near_x, near_y = np.clip(centres[..., None] + reach[:, None, None] * _STEPS, 0, 1)
        values = field(near_x.reshape(-1, 1), near_y.reshape(1, -1))
        values = values.reshape(len(hills), len(_STEPS), len(hills), -1)[every, :, every]
        i, j = np.divmod(np.abs(values).reshape(len(hills), -1).argmax(1), len(_STEPS))
        centres, tops = np.stack([near_x[every, i], near_y[every, j]]), values[every, i, j]
        if budget.frugal() and values.all():  # within 0.1%, unless beside a zone that is left out
            break
        reach = reach * (_STEPS[1] - _STEPS[0])
    best = np.argmax(np.abs(tops) >= (1 - 1e-9) * np.abs(tops).max())
    return float(tops[best]), float(centres[0, best]), float(centres[1, best])


def summits(sizes: Array) -> Array:
    """The top of each [x, y] grid, raised to that of the parabolas through its neighbours."""
    every = np.arange(len(sizes))
    i, j = np.divmod(sizes.reshape(len(sizes), -1).argmax(1), sizes.shape[2])
    padded = np.pad(sizes, ((0, 0), (1, 1), (1, 1)), "reflect")
    top = sizes[every, i, j]
    for di, dj in ((1, 0), (0, 1)):
        before, after = (padded[every, i + 1 + s * di, j + 1 + s * dj] for s in (-1, 1))
        bend = np.maximum(2 * sizes[every, i, j] - before - after, 1e-300)
        top = top + (after - before) ** 2 / (8 * bend)
    return top


def of_shape(part: sampling.Part, aspect: float) -> float:
    """The deflection that is largest in size."""
    grid = sampling.samples([part])
    return largest(lambda x, y: sampling.evaluate([part], [w], aspect, x, y)[0, ...], *grid)[0]
