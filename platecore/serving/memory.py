"""Keeps a long-running process' memory level, where the C library is glibc. Elsewhere, nothing."""

import ctypes
import platform

_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
_M_ARENA_MAX = -8  # from <malloc.h>


def share_one_heap() -> None:
    """Each run of a page has a new thread. With a heap each, every heap grows to the worst run."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


def give_back() -> None:
    """Return freed memory to the system. Otherwise a process stays as large as it has ever been."""
    if _GLIBC:
        _GLIBC.malloc_trim(0)
