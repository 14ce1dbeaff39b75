"""A worker process: it runs the calls that its parent pickles to it, and ends with its parent."""

import os
import pickle
import signal
import sys
import traceback
import warnings
from typing import Any

import platecore as pc
from platecore.ritz import budget

UNKNOWNS = 4500  # a matrix of 160 MB


def _outcome(call: Any, seconds: float, light: bool) -> object:
    try:
        with budget.limited(UNKNOWNS, seconds, light):
            return call()
    except (pc.PlateError, budget.Heavy) as error:
        return error.with_traceback(None)  # which holds the matrices
    except Exception:
        return RuntimeError(f"A solve failed in its worker:\n{traceback.format_exc()}")


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    warnings.simplefilter("ignore", pc.AccuracyWarning)  # the pages state each error themselves
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=1 << 16)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing printed can garble a reply
    try:
        while True:
            pickle.dump(pickle.dumps(_outcome(*pickle.load(sys.stdin.buffer))), replies)
            replies.flush()
    except (EOFError, BrokenPipeError):
        os._exit(0)


if __name__ == "__main__":
    main()
