"""A bent plate's results under many shares of its in-plane load, from the one solve."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from platecore.analysis import common, peaks
from platecore.analysis.bending.linear import Bending
from platecore.model.checks import Array
from platecore.model.laminate import ply_stress
from platecore.ritz import statics


class LowerLoads:
    """Each result has a value for each of `shares`, which are from 0 to 1. Peaks are sizes."""

    def __init__(self, bent: Bending, shares: Array) -> None:
        load, aspect = common.reduced_load(bent.plate, bent._inplane), bent.plate.aspect
        level = statics.under_shares(bent._steps[-1], bent._body, aspect, load, shares)
        self._bent, self._shares = replace(bent, _steps=[level]), shares
        # Beside a singular point, a peak lies on the rim of the zone that is left out.
        zone = (1 + 1e-6) * statics.SINGULAR_ZONE * min(1.0, aspect) / np.array([1, aspect])
        rims = np.reshape(bent._singular, (-1, 2, 1)) + np.outer(zone, (-1, 1))
        x, y = (np.union1d(bent._grid[k], np.clip(rims[:, k], 0, 1)) for k in (0, 1))
        self._grid = x[:, None], y[None, :]

    def _top(self, sizes: Array) -> Array:
        regular = self._bent._regular(*self._grid)
        return peaks.summits(sizes) if regular.all() else sizes[:, regular].max(axis=1)

    def centre_deflection(self) -> Array:
        return self._bent._deflection(np.array(0.5), np.array(0.5))

    def deflection(self) -> Array:
        return peaks.summits(abs(self._bent._deflection(*self._grid)))

    def moment(self) -> Array:
        mx, my, _ = abs(self._bent._moments(*self._grid))
        return np.maximum(self._top(mx), self._top(my))

    def stress(self, measure: Callable[[Array], Array], with_inplane: bool) -> Array:
        bent, shares = self._bent, self._shares[:, None, None] * with_inplane
        state = bent._bent(*self._grid) + shares * bent._flat(*self._grid)[:, None]
        fibres = ply_stress.outer_fibres(bent.plate.material)
        return self._top(reduce(np.maximum, map(measure, bent._at_fibres(state, fibres))))
