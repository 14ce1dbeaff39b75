"""How much one solve may spend. A host lowers it, so that no visitor can stall the others."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from platecore.model.errors import PlateError

T = TypeVar("T")

# The most degrees of freedom in one symmetry class. Their dense matrix takes 650 MB.
MAX_DOFS = 9000

# A solve that passes this matrix size or processor time would hold up the pages that share its
# process, so it goes to a worker.
_HEAVY_SIZE, _HEAVY_SECONDS = 2800, 0.8

# Work, fitted to the times of the charts that `benchmarks.what_if` draws by lot.
_PER_STEP, _PER_MATRIX, _PER_ENTRY = 0.16, 0.3, 2.4e-5


class OverBudget(PlateError):
    """A solve ran out of time. Refinement catches it, once it has an answer to give."""


class Heavy(Exception):
    """A solve that had to stay light did not. It gives no answer, and is to be run elsewhere."""


class _Budget(NamedTuple):
    dofs: int
    seconds: float
    light: bool
    start: float  # on this thread's processor clock


_current: ContextVar[_Budget | None] = ContextVar("budget", default=None)


@contextmanager
def limited(dofs: int = MAX_DOFS, seconds: float = math.inf, light: bool = False) -> Iterator[None]:
    """Bound the size and the processor time of the solves that this thread runs inside."""
    token = _current.set(_Budget(dofs, seconds, light, time.thread_time()))
    try:
        yield
    finally:
        _current.reset(token)


@dataclass
class Tally:
    """The work done, in about milliseconds. It is counted and not timed, so that what is decided
    by it is the same on every machine."""

    dofs: int
    work: float = 0.0


_tally: ContextVar[Tally | None] = ContextVar("tally", default=None)


@contextmanager
def tallied(dofs: int = MAX_DOFS) -> Iterator[Tally]:
    """Count the work of the solves inside, which refine no further than this size if they can."""
    token = _tally.set(tally := Tally(dofs))
    try:
        yield tally
    finally:
        _tally.reset(token)


def spend(work: float) -> None:
    if tally := _tally.get():
        tally.work += work


def spend_on_eigenvalues(size: int, count: int = 1) -> None:
    """Of so many dense matrices."""
    spend(count * (1e-4 * size**2 + 1e-6 * size**3))


_runner: Callable[[Callable[[], Any]], Any] | None = None


def delegate_to(runner: Callable[[Callable[[], Any]], Any]) -> None:
    """Say where to run the solves that a result makes later, when it is asked for more."""
    global _runner
    _runner = runner


def delegated(solve: Callable[[], T]) -> T:
    """Inside `limited`, a solve already has its bounds."""
    return _runner(solve) if _runner and _current.get() is None else solve()


def dof_limit() -> int:
    budget = _current.get()
    return budget.dofs if budget else MAX_DOFS


def frugal() -> bool:
    """Whether this is one of a chart's many solves, which trade unseen digits for speed."""
    return (tally := _tally.get()) is not None and tally.dofs < MAX_DOFS


def wanted_dofs() -> int:
    """A solve passes this size only to have two levels to compare."""
    return min(dof_limit(), tally.dofs if (tally := _tally.get()) else MAX_DOFS)


def check(size: int = 0) -> None:
    """Called between short pieces of work, with the size of any matrix about to be made."""
    spend(_PER_MATRIX + _PER_ENTRY * size**2 if size else _PER_STEP)
    if (budget := _current.get()) is None:
        return
    spent = time.thread_time() - budget.start
    if budget.light and (size > _HEAVY_SIZE or spent > _HEAVY_SECONDS):
        raise Heavy
    if spent > budget.seconds:
        raise OverBudget(
            "This case takes longer than a shared page may spend on one answer. "
            "Choose a less extreme plate or load, or run it from Python."
        )
