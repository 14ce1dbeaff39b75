"""The library's solvers as a shared server runs them: remembered, and bounded in size and time."""

import copy
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any, NamedTuple, ParamSpec, TypeVar, cast

import numpy as np

import platecore as pc
from platecore.analysis import convergence
from platecore.model.checks import Array
from platecore.model.theories import Theory
from platecore.ritz import budget

P = ParamSpec("P")
T = TypeVar("T")

UNKNOWNS = 4500  # a matrix of 160 MB
SECONDS = 4.0
CHART_TOL = 1e-3  # finer than a chart can show
_LANE = threading.Lock()


def bounded(seconds: float = SECONDS) -> AbstractContextManager[None]:
    return budget.limited(UNKNOWNS, seconds, _LANE)


def remembered(solver: Callable[P, T], size: int, seconds: float = SECONDS) -> Callable[P, T]:
    """`solver`, keeping its last `size` outcomes. A refusal is kept too, as it may be slow."""

    @lru_cache(maxsize=size)
    def outcome(*args: Any, **kwargs: Any) -> T | pc.PlateError:
        try:
            with bounded(seconds):
                return solver(*args, **kwargs)
        except budget.Busy:
            raise
        except pc.PlateError as error:
            return copy.copy(error)  # without the traceback, which holds matrices

    def call(*args: Any, **kwargs: Any) -> T:
        result = outcome(*args, **kwargs)
        if isinstance(result, pc.PlateError):
            raise copy.copy(result)
        return result

    return cast(Callable[P, T], call)


class Sheet(NamedTuple):
    """What a chart needs of a surface."""

    values: Array
    error: float
    half_waves: Array


def _sheet(
    quantity: str,
    plate: pc.Plate,
    aspects: tuple[float, ...],
    ratios: tuple[float, ...],
    pattern: pc.InPlane,
    theory: Theory,
) -> Sheet:
    solver = getattr(pc, f"{quantity}_surface")
    surface = solver(plate, aspects, ratios, pattern, theory=theory, tol=CHART_TOL)
    return Sheet(surface.values, float(np.max(surface.error)), surface.half_waves)


vibrate = remembered(pc.vibrate, 256)
buckle = remembered(pc.buckle, 256)
bend = remembered(pc.bend, 64)
solve_for = remembered(pc.solve_for, 64, 3 * SECONDS)
sheet = remembered(_sheet, 256)
first_vibration_terms = remembered(convergence.of_vibration, 32)
first_buckling_terms = remembered(convergence.of_buckling, 32)
first_bending_terms = remembered(convergence.of_bending, 32)
