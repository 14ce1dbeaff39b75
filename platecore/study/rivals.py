"""The theories side by side, for one plate."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import platecore as pc
from platecore.analysis.by_hand import ByHand
from platecore.analysis.elasticity import shear_profile
from platecore.figures.curves import Curve
from platecore.model.digits import digits_of
from platecore.model.loads import NO_LOAD, magnitude
from platecore.model.materials import Layered
from platecore.model.plate import omega_unit
from platecore.model.theories import Thick, warping
from platecore.study import solves
from platecore.study.answer import Answer
from platecore.study.case import Case
from platecore.study.inputs.method import THEORY
from platecore.study.scales import Scale, percent
from platecore.study.solution import by_hand
from platecore.study.topics import FREQUENCY

Method = Callable[[], tuple[float, float]]  # gives ω and its error
HAND, EXACT = "Hand formula", "3-D elasticity"
_LABELS = THEORY.options
THIN, _AVERAGED = _LABELS["kirchhoff"], "Mindlin, averaged moduli"


def _methods(case: Case, inplane: pc.InPlane, **options: Any) -> dict[str, Method]:
    """ω by each converged theory, and by elasticity."""

    def converged(code: str, **values: str) -> Method:
        solver = case.varied(FREQUENCY, theory=code, **values).solver | options

        def solved() -> tuple[float, float]:
            result = solves.vibrate(case.plate, inplane, modes=1, **solver)
            return float(result.omega[0]), float(result.error[0])

        return solved

    def exact() -> tuple[float, float]:
        if (
            magnitude(inplane)
            or case.plate.attachments
            or set(case.plate.edges.name) != {"S"}
            or not isinstance(case.plate.material, pc.Isotropic)
        ):
            raise pc.PlateError("Only for a bare, unloaded, isotropic, simply supported plate.")
        return pc.exact_omega(case.plate), 0.0

    if isinstance(case.plate.material, Layered):  # the others assume one material
        return {
            THIN: converged("kirchhoff"),
            _LABELS["mindlin"]: converged("mindlin", shear_stiffness="equilibrium"),
            _AVERAGED: converged("mindlin", shear_stiffness="averaged"),
        }
    return {label: converged(code) for code, label in _LABELS.items()} | {EXACT: exact}


def comparison(answer: Answer, scale: Scale) -> pd.DataFrame:
    methods = _methods(answer.case, answer.load.inplane)
    methods[HAND] = lambda: (by_hand(answer.case, answer.load)[0], 0.0)
    averaged = isinstance(theory := answer.case.theory, pc.Mindlin) and theory.averaged
    own, rows = _AVERAGED if averaged else _LABELS[answer.case.inputs[THEORY]], []
    for label, method in methods.items():
        try:
            omega, error = method()
            gap = percent(omega / answer.value - 1, max(error, answer.error)) * (label != own)
            rows.append((label, scale.text(omega, digits_of(error)), gap, ""))
        except pc.PlateError as reason:
            rows.append((label, "none", "", str(reason)))
    return pd.DataFrame(
        rows, columns=["Theory", scale.title("Frequency"), f"Against {own}", "Note"]
    )


def _unloaded_by_hand(case: Case) -> tuple[float, float]:
    return ByHand(case.plate, case.shapes, case.theory).omega(0, thick=True), 0.0


def over_span_depth(case: Case, progress: Callable[[float], object]) -> list[Curve]:
    """The unloaded frequency parameter of each theory that has one, over a/t.

    It is the bare plate's: masses and springs would not shrink with the thickness.
    """
    spans = np.geomspace(4, 200, 10) / min(1.0, case.plate.aspect)
    found: dict[str, list[tuple[float, float]]] = {}
    for index, span in enumerate(spans):
        sized = case.varied(a=1.0, b=case.plate.aspect, t=1 / span, attachments="")
        methods = _methods(sized, NO_LOAD, tol=solves.CHART_TOL)
        methods[HAND] = partial(_unloaded_by_hand, sized)
        if THIN in found:  # its parameter does not depend on the thickness
            found[THIN].append((span, found[THIN][0][1]))
            del methods[THIN]
        for label, method in methods.items():
            with suppress(pc.PlateError):
                point = span, method()[0] / omega_unit(sized.plate)
                found.setdefault(label, []).append(point)
        progress((index + 1) / len(spans))
    return [Curve(label, *np.array(points).T) for label, points in found.items()]


def thin_limits(curves: list[Curve]) -> tuple[str, dict[float, float]]:
    """The best theory among `curves`, and the a/t at which thin theory is 1% and 5% above it."""
    by_name = {curve.name: curve for curve in curves}
    best = next((n for n in (EXACT, _LABELS["reddy"], _LABELS["mindlin"]) if n in by_name), "")
    if not best or THIN not in by_name:
        return "", {}
    spans, values = (np.asarray(v, dtype=float)[::-1] for v in by_name[best][1:])
    excess = np.maximum(np.asarray(by_name[THIN].y)[0] / values - 1, 1e-12)
    return best, {
        share: math.exp(np.interp(math.log(share), np.log(excess), np.log(spans)))
        for share in (0.01, 0.05)
        if excess[0] <= share <= excess[-1]
    }


def shear_profiles(case: Case) -> list[Curve]:
    """Transverse shear stress over its mean, against z/t."""
    depth = np.linspace(-0.5, 0.5, 41)
    curves = [Curve("Thin, from equilibrium", 1.5 - 6 * depth**2, depth)]
    theories: dict[str, Thick] = {
        "mindlin": pc.Mindlin(),
        "reddy": pc.Reddy(),
        "onyechere": pc.Onyechere(),
    }
    for code, theory in theories.items():
        f = warping(theory)
        curves.append(Curve(_LABELS[code], f.deriv()(depth) / (2 * f(0.5)), depth))
    with suppress(pc.PlateError):
        curves.append(Curve(EXACT, shear_profile(case.plate, depth), depth))
    return curves
