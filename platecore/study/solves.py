"""The library's solvers as the pages call them: in a worker, bounded, and remembered."""

from typing import NamedTuple

import platecore as pc
from platecore.analysis import convergence
from platecore.model.checks import Array
from platecore.model.theories import Theory
from platecore.serving.cache import remembered
from platecore.serving.pool import SECONDS

CHART_TOL = 1e-3  # finer than a chart can show
SKETCH_TOL = 1e-2  # about a line's width, for the pictures that are dearest to solve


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
    tol: float,
) -> Sheet:
    solver = getattr(pc, f"{quantity}_surface")
    surface = solver(plate, aspects, ratios, pattern, theory=theory, tol=tol)
    return Sheet(surface.values, float(surface.error.max()), surface.half_waves)


vibrate = remembered(pc.vibrate)
buckle = remembered(pc.buckle)
bend = remembered(pc.bend)
solve_for = remembered(pc.solve_for, 3 * SECONDS)
sheet = remembered(_sheet)
first_vibration_terms = remembered(convergence.of_vibration)
first_buckling_terms = remembered(convergence.of_buckling)
first_bending_terms = remembered(convergence.of_bending)
