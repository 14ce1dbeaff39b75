"""The library's solvers as a study calls them: remembered, and run wherever a host says."""

import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, ParamSpec, TypeVar, cast

import numpy as np

import platecore as pc
from platecore.analysis import convergence
from platecore.analysis.bending import linear
from platecore.analysis.surfaces import largest_deflections, mode_jumps
from platecore.model.checks import Array, Mask
from platecore.model.presets import brittle_lookalike
from platecore.model.theories import Theory
from platecore.ritz.budget import Heavy, wanted_dofs

P = ParamSpec("P")
T = TypeVar("T")

# Wraps a solver, which may take so many times as long as one solve.
Host = Callable[[Callable[..., Any], float], Callable[..., Any]]

CHART_TOL = 1e-3  # finer than a chart can show
SKETCH_TOL = 1e-2  # about a line's width, for the pictures that are slowest to solve
TURN = 0.2  # s of processor time, after which a run of small solves lets others have the worker


class SurfaceValues(NamedTuple):
    """What a chart needs of a surface."""

    values: Array
    error: float
    half_waves: Array
    jumps: tuple[Mask, Mask] | None
    central: bool = True  # whether a largest deflection is mostly the centre's


def _surface(name: str, *problem: Any) -> SurfaceValues:
    """`problem` is the plate, the aspect ratios, the other ratios, the pattern and the options."""
    *arguments, constant, theory, tol = problem
    found = getattr(pc, f"{name.removeprefix('max_')}_surface")(
        *arguments, constant=constant, theory=theory, tol=tol
    )
    error = float(found.error.max())
    if found.quantity == "deflection":  # a bent shape is no mode
        values = largest_deflections(found) if name == "max_deflection" else found.values
        central = bool(np.median(found.values / values) > 0.99) if values.all() else False
        error += CHART_TOL * (values is not found.values)
        return SurfaceValues(values, error, np.zeros((*values.shape, 2)), None, central)
    return SurfaceValues(found.values, error, found.half_waves, mode_jumps(found))


# These three also work out what a page asks of the result, which its own process has no time for.
def _vibrate(*args: Any, **kwargs: Any) -> pc.Vibration:
    result = pc.vibrate(*args, **kwargs)
    _ = result.half_waves
    return result


def _buckle(*args: Any, **kwargs: Any) -> pc.Buckling:
    result = pc.buckle(*args, **kwargs)
    _ = result.half_waves, result.kind
    return result


def _bend(*args: Any, **kwargs: Any) -> pc.Bending:
    result = pc.bend(*args, **kwargs)
    with suppress(pc.PlateError):  # typed rigidities have no stresses
        _ = result.peak_deflection, *map(result.peak_moment, ("mx", "my"))
        # A guess does here: if it is wrong, the page works out the other peak.
        brittle = brittle_lookalike(result.plate.material)
        _ = result.peak_tension if brittle else result.peak_stress
        _ = linear.with_face_bending(result)
        _ = result.stiffener_stress  # refused too, if no stiffener has a section
    return result


def fundamental(plate: pc.Plate, theory: Theory) -> float:
    """ω for a curve."""
    return float(pc.vibrate(plate, modes=1, theory=theory, tol=CHART_TOL).omega[0])


def _first_few(solver: Callable[..., T], calls: tuple[tuple[Any, ...], ...]) -> list[T | None]:
    found, start = list[T | None](), time.thread_time()
    for arguments in calls:
        try:
            found.append(solver(*arguments))
        except pc.PlateError:
            found.append(None)
        except Heavy:
            if not found:
                raise
            break
        if time.thread_time() > start + TURN:
            break
    return found


def in_turns(
    solver: Callable[..., T], calls: Sequence[tuple[Any, ...]]
) -> Iterator[list[T | None]]:
    """A curve's many small solves: after each turn at a worker, all the outcomes so far.

    A refusal is None. One by one, each solve would queue for a worker.
    """
    found: list[T | None] = []
    while left := tuple(calls[len(found) :]):
        found = found + hosted(_first_few)(solver, left)
        yield found


@lru_cache(maxsize=16)
def _here(solver: Callable[..., Any], _dofs: int, /, *args: Any, **kwargs: Any) -> Any:
    """An answer is remembered only for the size limit that it was found under."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pc.AccuracyWarning)  # an answer states its own error
        warnings.simplefilter("ignore", pc.MissingModeWarning)
        return solver(*args, **kwargs)


_host: Host | None = None


def run_on(host: Host) -> None:
    global _host
    _host = host


def hosted(solver: Callable[P, T], patience: float = 1) -> Callable[P, T]:
    def call(*args: Any, **kwargs: Any) -> T:
        if _host is None:
            return _here(solver, wanted_dofs(), *args, **kwargs)
        return _host(solver, patience)(*args, **kwargs)

    return cast(Callable[P, T], call)


vibrate = hosted(_vibrate)
buckle = hosted(_buckle)
bend = hosted(_bend)
solve_for = hosted(pc.solve_for, patience=3)
surface = hosted(_surface)
first_vibration_terms = hosted(convergence.of_vibration)
first_buckling_terms = hosted(convergence.of_buckling)
first_bending_terms = hosted(convergence.of_bending)
