"""Climb the ladder of meshes until the answer stops changing."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar

import numpy as np

from platecore.model.checks import Array
from platecore.model.errors import PlateError
from platecore.ritz import budget
from platecore.ritz.assembly import Space, spaces
from platecore.ritz.meshes import Plan, mesh
from platecore.ritz.problem import Body

T = TypeVar("T")

# The symmetry classes of each level, from coarse to fine.
Levels = Iterator[list[Space]]

_LEVELS = range(-2, 13)


def ladder(
    body: Body, plans: tuple[Plan, Plan], mirrors: tuple[bool, bool], first: int = 0
) -> Levels:
    """The symmetry classes of each level that fits the size limit: at least two levels."""
    limit = budget.unknowns()

    def fits(level: int) -> bool:
        size = 3 if body.thick else 1
        for plan, mirrored in zip(plans, mirrors, strict=True):
            functions = sum(degree - 1 for degree in mesh(plan, level).degrees) + 2
            size *= (functions + 1) // 2 if mirrored else functions
        return size <= limit

    while not fits(first + 1):
        first -= 1
        if first < _LEVELS.start:
            raise PlateError(
                f"This case needs more than the {limit} unknowns allowed, as its modes have about "
                f"{plans[0].waves:.0f} by {plans[1].waves:.0f} half-waves. Ask for fewer modes, a "
                "less extreme plate or load, or thin-plate theory."
            )
    for level in range(first, _LEVELS.stop):
        if not fits(level):
            return
        yield spaces(body, (mesh(plans[0], level), mesh(plans[1], level)), mirrors)


def refine(
    levels: Iterator[T], change: Callable[[T, T], Array], tol: float
) -> tuple[list[T], Array]:
    """Solutions from coarse to fine, and the estimated error of the last.

    The estimate is the last change. Where changes shrink slowly, it is the sum of the geometric
    series of those to come. It is never under a hundredth of `tol`, the iterations' share.
    """
    steps = [next(levels), next(levels)]
    now = change(*steps)
    error = np.maximum(now, 1e-2 * tol)
    with suppress(budget.OverBudget):
        while error.max() > tol and (step := next(levels, None)) is not None:
            before, now = now, change(steps[-1], step)
            steps.append(step)
            with np.errstate(invalid="ignore", divide="ignore"):
                ratio = np.fmin(now / before, 0.75)
            error = np.maximum(now * np.maximum(1, ratio / (1 - ratio)), 1e-2 * tol)
    return steps, error


def relative_change(before: Array, after: Array) -> Array:
    """|after − before| / |after|, and 1 where a level found no value."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.fmin(np.abs(before - after) / np.abs(after), 1.0)
