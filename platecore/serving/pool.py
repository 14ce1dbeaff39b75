"""Two worker processes that solve for all of a server's visitors.

In the server's own process, solves would take turns with every page at the interpreter lock.
Only one worker takes heavy solves, so that however many are asked for, the other stays free.
`multiprocessing` will not do: its children import the main module, which Streamlit sets to a page.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import platecore as pc
from platecore.ritz.budget import Heavy

T = TypeVar("T")

SECONDS = 4.0  # of processor time, for one solve
_PATIENCE = 60.0
_ONE_THREAD = (
    "OPENBLAS_NUM_THREADS",
    "OMP_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


class Unavailable(pc.PlateError):
    """No worker answered. The same solve may succeed later."""


class _Worker:
    def __init__(self, light: bool) -> None:
        self.light, self.busy = light, False
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> subprocess.Popen[bytes]:
        if self._process is None or self._process.poll() is not None:
            self.stop()
            self._process = subprocess.Popen(
                [sys.executable, "-m", "platecore.serving.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                cwd=Path(pc.__file__).parents[1],  # so that it finds this very package
                env=os.environ | dict.fromkeys(_ONE_THREAD, "1"),
            )
        return self._process

    def stop(self) -> None:
        if self._process is not None:
            with suppress(OSError), self._process:
                self._process.kill()
            self._process = None

    def ask(self, call: Callable[[], object], seconds: float) -> bytes:
        request, process = pickle.dumps((call, seconds, self.light)), self.start()
        assert process.stdin
        assert process.stdout
        try:
            process.stdin.write(request)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.stop()
            raise Unavailable("The solver stopped, perhaps short of memory. Try again.") from None


_WORKERS = (_Worker(light=True), _Worker(light=False))
_TURNS = threading.Condition()
_QUEUE: list[tuple[object, tuple[_Worker, ...]]] = []
for _worker in _WORKERS:
    atexit.register(_worker.stop)


@contextmanager
def _turn(workers: tuple[_Worker, ...]) -> Iterator[_Worker]:
    """One of `workers`, first come first served."""
    ticket = object(), workers

    def offered() -> _Worker | None:
        ahead = [wanted for _, wanted in _QUEUE[: _QUEUE.index(ticket)]]
        return next((w for w in workers if not w.busy and all(w not in a for a in ahead)), None)

    with _TURNS:
        _QUEUE.append(ticket)
        worker = _TURNS.wait_for(offered, _PATIENCE)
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


def outcome(call: Callable[[], T], seconds: float = SECONDS) -> tuple[T | pc.PlateError, int]:
    """What `call` returns or refuses with, and its size in bytes."""
    for workers in (_WORKERS, _WORKERS[1:]):
        with _turn(workers) as worker:
            reply = worker.ask(call, seconds)
        result = pickle.loads(reply)
        if not isinstance(result, Heavy):
            break
    if isinstance(result, RuntimeError):
        raise result
    return result, len(reply)


def run(call: Callable[[], T]) -> T:
    result, _ = outcome(call)
    if isinstance(result, pc.PlateError):
        raise result
    return result
