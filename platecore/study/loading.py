"""The in-plane load of a case, whether it was given as a ratio or as forces."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import platecore as pc
from platecore.model.loads import NO_LOAD, can_buckle, magnitude
from platecore.study import solves
from platecore.study.case import Case


class Loading(NamedTuple):
    """`ratio` is `inplane` over the critical load of `pattern`; None if there is no such load."""

    inplane: pc.InPlane
    pattern: pc.InPlane
    ratio: float | None


def pattern_of(case: Case) -> tuple[pc.InPlane, int]:
    """The pattern that load ratios refer to, and the sign of the case's load in it.

    Pure tension has no critical load, so it counts as a negative share of the reversed load's.
    """
    pattern = case.pattern()
    return (pattern, 1) if can_buckle(pattern) else (pattern.scaled(-1), -1)


def critical(case: Case, pattern: pc.InPlane) -> float:
    """The magnitude (N/m) at which `pattern` buckles the plate."""
    result = solves.buckle(case.plate(), pattern, frequency_ratio=0.0, **case.solver())
    return float(result.factor[0])


def loading(case: Case) -> Loading:
    pattern, sign = pattern_of(case)
    if not case.real:
        ratio = sign * case.load_ratio
        if not ratio:
            return Loading(NO_LOAD, pattern, 0.0)
        if case.plate().edges.rigid_modes:
            raise pc.PlateError(
                f"Load ratio = {case.load_ratio:g} has no meaning here: this plate is unsupported, "
                "so it has no critical load. Set the load ratio to 0, or hold more edges."
            )
        return Loading(pattern.scaled(ratio * critical(case, pattern)), pattern, ratio)
    inplane = pc.InPlane(case.nx, case.ny, case.nxy, case.psi)
    if not magnitude(inplane):
        return Loading(NO_LOAD, pattern, 0.0)
    try:
        return Loading(inplane, pattern, sign * magnitude(inplane) / critical(case, pattern))
    except pc.PlateError:
        return Loading(inplane, pattern, None)


def in_mode(case: Case, mode: str) -> Case:
    """The same plate under the same load, described the other way."""
    new = replace(case, mode=mode)
    if mode != case.mode:
        with suppress(pc.PlateError):
            inplane, pattern, ratio = loading(case)
            if new.real:
                nx, ny, nxy = (_tidy(n) for n in (inplane.nx, inplane.ny, inplane.nxy))
                return replace(new, nx=nx, ny=ny, nxy=nxy)
            if ratio:
                new = replace(new, px=pattern.nx, py=pattern.ny, pxy=pattern.nxy)
            return replace(new, load_ratio=_tidy(ratio or 0.0))
    return new


def _tidy(value: float) -> float:
    return round(value, 6 - math.floor(math.log10(abs(value)))) if value else 0.0
