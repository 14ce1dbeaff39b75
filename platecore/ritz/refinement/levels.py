"""Go through the refinement levels until the answer stops changing."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, takewhile
from typing import NamedTuple, TypeVar

import numpy as np

from platecore.model.checks import Array
from platecore.model.errors import PlateError
from platecore.ritz import budget
from platecore.ritz.basis.polynomials import Mesh
from platecore.ritz.basis.space import Space, spaces
from platecore.ritz.energy.attachments import RIGID_STIFFENER
from platecore.ritz.problem import Body
from platecore.ritz.refinement import waves
from platecore.ritz.refinement.features import Feature
from platecore.ritz.refinement.meshes import Plan, functions, mesh

T = TypeVar("T")

# The symmetry classes of each level, from coarse to fine.
Levels = Iterator[list[Space]]
Meshes = tuple[Mesh, Mesh]

_LEVELS = range(-2, 13)  # from the least degrees, to where rounding outweighs any gain

# Two levels can share an error of up to this, if they start below 0 in a thick plate or one with
# webs, or below -1 in any other.
_BLIND = 3e-3

# The changes still to come are taken to add up to at most this many times the last one.
MOST_TO_COME = 3.0
# A limit may leave one change alone, and so no rate. It was seen to be up to 1.3 times too small.
_UNCHECKED = 2.0

# The many spans around point supports and stiffeners keep a factor sparse. Such a mesh may have
# twice the DOFs allowed, if it stores no more than this share of a dense one at the limit.
_SPARSE = 0.5
_UNGRADED = 3e-2  # the cost of slipping stiffeners or close supports, without graded spans

_STIFFENER_ROUNDING = 1.5e-14  # measured on rigid stiffeners in plates of up to 8 to 1

_MANY_KNOTS = 5  # attachments' knots on one axis, past which they may have to share spans
_DENSER = 1.6  # on a thinned mesh the error goes with 1/density², so a change is 1.5 times it
_LEAST_DENSITY, _MOST_DENSITY = 12.0, 600.0  # functions on an axis: coarser means nothing


class Refinement(NamedTuple):
    levels: Levels
    floor: float  # the least error that they can vouch for


def _stored(body: Body, meshes: Meshes, mirrors: tuple[bool, bool]) -> float:
    """The entries of a factor that eliminates each span's own degrees of freedom first."""
    fields, at_knot = (1 + (2 + c) * body.thick + 2 * bool(body.membrane) for c in (0, 1))
    each = (
        (len(m.degrees) / (1 + half), functions(m) / (1 + half))
        for m, half in zip(meshes, mirrors, strict=True)
    )
    (_, across), (spans, along) = sorted(each)
    shared = (at_knot + 1) * (spans + 1) * across
    own = max(fields * along * across - shared, 0)
    return shared**2 + own * (own / spans + shared)


def fits(body: Body, meshes: Meshes, mirrors: tuple[bool, bool], limit: int = 0) -> bool:
    x, y = (
        (functions(own) + 1) // 2 if mirrored else functions(own)
        for own, mirrored in zip(meshes, mirrors, strict=True)
    )
    size: float = (1 + 2 * body.thick + 2 * bool(body.membrane)) * x * y
    for axis in (beam.axis for beam in body.parts.stiffeners if beam.section):
        size += (y if axis else x) * (meshes[1 - axis].web_degree + 2) / (1 + mirrors[1 - axis])
    limit = limit or budget.dof_limit()
    if limit < size <= 2 * limit and (
        body.parts.stiffeners or body.parts.point_supports or body.parts.line_supports
    ):
        return _stored(body, meshes, mirrors) <= _SPARSE * limit**2
    return size <= limit


def _too_large(plans: tuple[Plan, Plan]) -> PlateError:
    return PlateError(
        f"This case needs more than the {budget.dof_limit()} degrees of freedom allowed, as its "
        f"modes have about {plans[0].waves:.0f} by {plans[1].waves:.0f} half-waves. Ask for fewer "
        "modes, a less extreme plate or load, fewer attachments, or thin-plate theory."
    )


def _thinned(body: Body, plans: tuple[Plan, Plan], mirrors: tuple[bool, bool]) -> list[Meshes]:
    """Three meshes up to the size limit, for more attachments than can each have spans."""

    def meshes(level: int, density: float) -> Meshes:
        density *= _DENSER ** (level - 1)
        x, y = (plan._replace(density=density) if _has_many_knots(plan) else plan for plan in plans)
        return mesh(x, level), mesh(y, level)

    least = _DENSER * max(
        _LEAST_DENSITY, *(2 * plan.waves for plan in plans if _has_many_knots(plan))
    )
    # The finest mesh must keep every stiffener's knot, or it would miss a mode between two.
    least = max(least, *(2.2 * bays for bays in waves.bays(body)))
    for density in np.geomspace(_MOST_DENSITY, least, 40) if least < _MOST_DENSITY else ():
        if fits(body, meshes(1, density), mirrors):
            return [meshes(level, density) for level in (-1, 0, 1)]
    return []


def _ungraded(plans: tuple[Plan, Plan], chosen: Callable[[Feature], object]) -> tuple[Plan, Plan]:
    """Without the spans that narrow towards the chosen attachments."""

    def plain(f: Feature) -> Feature:
        return Feature(f.at, point=True, joint=True) if f.joint and chosen(f) else f

    x, y = (plan._replace(features=tuple(map(plain, plan.features))) for plan in plans)
    return x, y


def _rounding_floor(body: Body, plans: tuple[Plan, Plan]) -> float:
    """What the rounding in a very stiff stiffener's energy takes from that of the bay beside it."""
    if not body.parts.stiffeners:
        return 0.0
    stiffest = min(max(beam.bending for beam in body.parts.stiffeners), RIGID_STIFFENER)
    return _STIFFENER_ROUNDING * stiffest * max(waves.bays(body)) / plans[0].short


def _has_many_knots(plan: Plan) -> bool:
    return len({f.at for f in plan.features if f.joint}) > _MANY_KNOTS


def plan_levels(
    body: Body, plans: tuple[Plan, Plan], mirrors: tuple[bool, bool], first: int = 0
) -> Refinement:
    """The symmetry classes of each level that fits the size limit: at least two levels."""

    def meshes(level: int) -> Meshes:
        return mesh(plans[0], level), mesh(plans[1], level)

    def allowed(level: int) -> bool:
        return fits(body, meshes(level), mirrors)

    if not allowed(0) and (plain := _ungraded(plans, lambda f: f.new_spans)) != plans:
        return plan_levels(body, plain, mirrors, first)._replace(floor=_UNGRADED)
    if any(map(_has_many_knots, plans)) and not allowed(0):
        # Thinning out the knots does not keep a mesh its own mirror image.
        mirrors = (
            mirrors[0] and not _has_many_knots(plans[0]),
            mirrors[1] and not _has_many_knots(plans[1]),
        )
        for each, floor in ((plans, _BLIND), (_ungraded(plans, lambda f: f.widths), _UNGRADED)):
            if found := _thinned(body, each, mirrors):
                return Refinement((spaces(body, m, mirrors) for m in found), floor)
        raise _too_large(plans)
    wanted = budget.wanted_dofs()
    if budget.frugal() and not fits(body, meshes(first + 1), mirrors, wanted):
        first = -1 if fits(body, meshes(0), mirrors, 2 * wanted) else _LEVELS.start
    while not allowed(first + 1):
        first -= 1
        if first < _LEVELS.start:
            raise _too_large(plans)
    further = range(first + 2, _LEVELS.stop)
    levels = chain(
        (first, first + 1), takewhile(lambda n: fits(body, meshes(n), mirrors, wanted), further)
    )
    blind = first < (0 if body.thick or body.parts.thin_walled else -1)
    floor = max(_BLIND * blind, _rounding_floor(body, plans))
    return Refinement((spaces(body, meshes(n), mirrors) for n in levels), floor)


def refine(
    levels: Iterator[T], change: Callable[[T, T], Array], tol: float, floor: float
) -> tuple[list[T], Array]:
    """Solutions from coarse to fine, and the estimated error of the last.

    The estimate is the last change. Where changes shrink slowly, it is the sum of the geometric
    series of those to come. It is never under a hundredth of `tol`, the iterations' share.
    """
    floor = max(floor, 1e-2 * tol)
    steps = [next(levels), next(levels)]
    now = change(*steps)
    error, ratio = np.maximum(now, floor), 0 * now
    with suppress(budget.OverBudget):
        while error.max() > tol and (step := next(levels, None)) is not None:
            before, now = now, change(steps[-1], step)
            steps.append(step)
            with np.errstate(invalid="ignore", divide="ignore"):
                last, ratio = ratio, np.fmin(now / before, MOST_TO_COME / (1 + MOST_TO_COME))
            rate = np.maximum(last, ratio)  # degrees rise unevenly, so one ratio may flatter
            error = np.maximum(now * np.maximum(1, rate / (1 - rate)), floor)
    if len(steps) == 2:
        error = np.maximum(error, _UNCHECKED * now * (now > tol))
    return steps, error


def relative_change(before: Array, after: Array, least: Array | float = 0.0) -> Array:
    """|after − before| / |after|, and 1 where a level found no value."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.fmin(np.abs(before - after) / np.maximum(np.abs(after), least), 1.0)
