"""Four worker processes that solve for all of a server's visitors.

In the server's own process, solves would take turns with every page at the interpreter lock.
Two workers are kept for pages' answers. The others have a low priority: one takes all the heavy
solves, and one the charts.
`multiprocessing` will not do: its children import the main module, which Streamlit sets to a page.
"""

import atexit
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import platecore as pc
from platecore.ritz.budget import Heavy
from platecore.serving.process import OutOfTime, Unavailable, Worker
from platecore.serving.request import Request

__all__ = ["SECONDS", "Unavailable", "errand", "outcome", "queued", "read", "run"]

T = TypeVar("T")

SECONDS = 4.0  # of processor time, for one solve
_PATIENCE = 60.0  # by the clock, for a turn
_GRACE = 20.0  # by the clock, for a worker to start and do light work on a crowded machine
_SLOWDOWN = 5  # the clock over processor time, for the heavy worker on a crowded machine

_GLANCE = 0.1  # how often a caller that waits for a turn is asked if it still wants one

# Every page passes through the server's one interpreter, so even the answers' workers yield to it.
_LIGHT = (Worker(light=True, niceness=3), Worker(light=True, niceness=3))
_CHARTS, _HEAVY = (Worker(light=True, niceness=8),), (Worker(light=False, niceness=12),)
_TURNS = threading.Condition()
_QUEUE: list[tuple[object, tuple[Worker, ...]]] = []
_CALLER = threading.local()  # each run of a page has its own thread
for _worker in (*_LIGHT, *_CHARTS, *_HEAVY):
    atexit.register(_worker.stop)


@contextmanager
def errand(urgent: bool, check: Callable[[], object]) -> Iterator[None]:
    """Say what this thread's solves are for. `check` raises once they are no longer wanted."""
    before = vars(_CALLER).get("errand")
    _CALLER.errand = urgent, check
    try:
        yield
    finally:
        _CALLER.errand = before


def _errand() -> tuple[bool, Callable[[], object]]:
    return vars(_CALLER).get("errand") or (True, lambda: None)


@contextmanager
def _turn(workers: tuple[Worker, ...]) -> Iterator[Worker]:
    """One of `workers`, first come first served."""
    ticket = object(), workers

    def offered() -> Worker | None:
        ahead = [wanted for _, wanted in _QUEUE[: _QUEUE.index(ticket)]]
        return next((w for w in workers if not w.busy and all(w not in a for a in ahead)), None)

    with _TURNS:
        _QUEUE.append(ticket)
        try:
            deadline = time.monotonic() + _PATIENCE
            while not (worker := _TURNS.wait_for(offered, _GLANCE)) and time.monotonic() < deadline:
                _errand()[1]()
        finally:
            _QUEUE.remove(ticket)
            _TURNS.notify_all()
        if worker is None:
            raise Unavailable("The server is busy with other cases. Try again in a moment.")
        worker.busy = True
    try:
        yield worker
    finally:
        with _TURNS:
            worker.busy = False
            _TURNS.notify_all()


def queued() -> bool:
    """Whether an answer or a chart is waiting for a worker."""
    return any(workers != _HEAVY for _, workers in tuple(_QUEUE))


def _ask(workers: tuple[Worker, ...], request: Request) -> tuple[Any, int]:
    with _turn(workers) as worker:
        reply = worker.ask(request, _GRACE + (0 if worker.light else _SLOWDOWN * request.seconds))
    result = pickle.loads(reply)
    if isinstance(result, RuntimeError):
        raise result
    return result, len(reply)


def outcome(call: Callable[[], T], seconds: float = SECONDS) -> tuple[T | pc.PlateError, int]:
    """What `call` returns or refuses with, and its size in bytes.

    Finding that a solve is heavy costs a light worker's time. So a caller that has had one heavy
    solve leaves the answers' workers alone from then on.
    """
    request = Request(call, seconds)
    first = _LIGHT if _errand()[0] else (*_CHARTS, *_HEAVY)
    result, size = _ask((*_HEAVY, *_CHARTS) if getattr(_CALLER, "heavy", False) else first, request)
    if isinstance(result, Heavy):
        _CALLER.heavy = True
        return _ask(_HEAVY, request)
    return result, size


def run(call: Callable[[], T]) -> T:
    result, _ = outcome(call)
    if isinstance(result, pc.PlateError):
        raise result
    return result


def read(call: Callable[[], T], seconds: float = SECONDS) -> T:
    """Like `run`, for a call that reads an upload and does not watch the time itself."""
    try:
        result, _ = _ask(_HEAVY, Request(call, seconds, strict=True))
    except OutOfTime:
        raise pc.PlateError(
            f"The file takes more than the {seconds:g} s that a shared page may spend on reading "
            "it. Save its table alone as CSV, or use the command 'platecore table'."
        ) from None
    if isinstance(result, pc.PlateError):
        raise result
    return result
