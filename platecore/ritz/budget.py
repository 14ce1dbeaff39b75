"""How much one solve may spend. A host lowers it, so that no visitor can stall the others."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from platecore.model.errors import PlateError

# The most unknowns in one symmetry class. Their dense matrix takes 650 MB.
MAX_UNKNOWNS = 9000

_HEAVY_SIZE, _HEAVY_SECONDS = 1000, 0.3
_PATIENCE = 30.0  # seconds


class OverBudget(PlateError):
    """A solve ran out of time. Refinement catches it, once it has an answer to give."""


class Busy(OverBudget):
    """A heavy solve waited too long for its turn. The same solve may succeed later."""


@dataclass
class _Budget:
    unknowns: int
    seconds: float
    lane: "threading.Lock | None"
    start: float = field(default_factory=time.thread_time)
    in_lane: bool = False


_current: ContextVar[_Budget | None] = ContextVar("budget", default=None)


@contextmanager
def limited(
    unknowns: int = MAX_UNKNOWNS, seconds: float = math.inf, lane: "threading.Lock | None" = None
) -> Iterator[None]:
    """Bound the size and the processor time of the solves that this thread runs inside.

    Once they prove heavy they must hold `lane`, so heavy solves run one at a time, and share
    neither memory nor more than one core, while light ones go on beside them.
    """
    budget = _Budget(unknowns, seconds, lane)
    token = _current.set(budget)
    try:
        yield
    finally:
        _current.reset(token)
        if lane and budget.in_lane:
            lane.release()


def unknowns() -> int:
    budget = _current.get()
    return budget.unknowns if budget else MAX_UNKNOWNS


def check(size: int = 0) -> None:
    """Called between short pieces of work, with the size of any matrix about to be made."""
    if (budget := _current.get()) is None:
        return
    spent = time.thread_time() - budget.start
    if spent > budget.seconds:
        raise OverBudget(
            "This case takes longer than a shared page may spend on one answer. "
            "Choose a less extreme plate or load, or run it from Python."
        )
    if budget.lane and not budget.in_lane and (size > _HEAVY_SIZE or spent > _HEAVY_SECONDS):
        budget.in_lane = budget.lane.acquire(timeout=_PATIENCE)
        if not budget.in_lane:
            raise Busy("The server is busy with other heavy cases. Try again in a moment.")
