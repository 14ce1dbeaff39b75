"""Forced vibration, random vibration, and stability under parametric excitation."""

import math
from collections.abc import Callable

from platecore.analysis.dynamics.excitation import DEFAULT_TOL
from platecore.model.digits import digits_of, figures
from platecore.model.limits import MAX_MODES
from platecore.study import solves
from platecore.study.analyses import parametric_excitation
from platecore.study.analyses.forced_vibration import FORCED, RANDOM, Sizes
from platecore.study.analyses.parametric_excitation import PARAMETRIC
from platecore.study.inputs import excitation
from platecore.study.loading import critical
from platecore.study.results.bending import at_peak, with_stiffeners
from platecore.study.scales import Measure, Phrase, error_text, measured, percent
from platecore.study.solution import Analysis, Column, Result, Solution, Value
from platecore.study.working import hand_dynamics

_Work = Callable[[Solution], hand_dynamics.Worked]

DRIVING = tuple(size.code for size in excitation.SIZES.values())
_PULSATING = (excitation.PULSE.code,)
_COLUMN_UNITS = {"deflection": "mm", "acceleration": "g", "stress": "MPa"}


def _margin(solution: Solution) -> Value:
    """The driving frequency over that of the nearest mode, less 1."""
    case = solution.case
    for count in (6, 20, MAX_MODES):
        hertz = solves.vibrate(case.plate, solution.load.inplane, modes=count, **case.solver).hertz
        if hertz[-1] >= case.drive:
            index = int(abs(case.drive / hertz - 1).argmin())
            margin, mode = case.drive / float(hertz[index]) - 1, float(hertz[index])
            side = f"{abs(margin):.1%} {'above' if margin > 0 else 'below'} mode {index + 1} ("
            return Value(margin, words=(side, measured("frequency", mode, solution.error), ")"))
    return Value(label="Driving frequency", words=f"above the first {MAX_MODES} modes")


MARGIN = Result("margin", "Driving margin", "", None, _margin, when=lambda case: bool(case.drive))


def _largest(analysis: Analysis[Sizes], code: str, label: str, kind: str, header: str) -> Result:
    """The peak of a response's "deflection", "acceleration" or "stress"."""

    def find(solution: Solution) -> Value:
        found = at_peak(getattr(solution[analysis], kind))
        if kind == "stress":
            found = found._replace(script=f"{analysis.variable}.peak_stress.value")
            peaks = solution[analysis].in_stiffeners
            found = with_stiffeners(found, peaks, f"{label}, in a stiffener", analysis.variable)
        return found._replace(words="needs a footprint") if math.isinf(found.value) else found

    needs = DRIVING if analysis is FORCED else (excitation.SPECTRUM.code,)
    error = f"{header.split()[0]} error" if kind == "deflection" else ""
    return Result(
        code,
        label,
        kind,
        analysis,
        find,
        when=lambda case: {"acceleration": case.real, "stress": case.has_stresses}.get(kind, True),
        safer="smaller",
        digits=4 if error else 3,
        column=Column(f"{header} [{_COLUMN_UNITS[kind]}]", error, needs=needs),
        script=f"{analysis.variable}.peak_{kind}.value",
    )


def _centre(code: str, label: str, analysis: Analysis[Sizes], work: _Work) -> Result:
    """The hand formulas give the centre's motion, so this is what they are compared with."""

    def find(solution: Solution) -> Value:
        return Value(solution[analysis].centre, solution[analysis].error)

    return Result(
        code, label, "deflection", analysis, find, shown="report", hand=lambda s: work(s).value
    )


HARMONIC = [
    _largest(FORCED, "amplitude", "Largest amplitude", "deflection", "amplitude"),
    _largest(FORCED, "acceleration", "Largest acceleration", "acceleration", "acceleration"),
    _largest(FORCED, "stress_amplitude", "Alternating stress", "stress", "alternating stress"),
]
CENTRE_AMPLITUDE = _centre("centre_amplitude", "Centre amplitude", FORCED, hand_dynamics.amplitude)
RMS = [_largest(RANDOM, f"rms_{k}", f"Random {k}, rms", k, f"rms {k}") for k in _COLUMN_UNITS]
CENTRE_RMS = _centre("centre_rms", "Centre deflection, rms", RANDOM, hand_dynamics.rms)


def _stability(solution: Solution) -> Value:
    verdict = "stable" if solution[PARAMETRIC].stable else "unstable"
    return Value(words=verdict, cell=verdict)


def growth(solution: Solution) -> str:
    """Near 1 its figures start after the point."""
    state = solution[PARAMETRIC]
    return figures(state.growth, min(digits_of(state.error) + (1 <= state.growth < 2), 4))


def _growth(solution: Solution) -> Value:
    state = solution[PARAMETRIC]
    words = f"{growth(solution)}, to {error_text(state.error)}"
    return Value(state.growth, state.error, words=words)


def _least_unstable(solution: Solution) -> Value:
    size, searched = parametric_excitation.least(solution)
    if math.isinf(size):
        words = "none up to ", Measure("load", searched, 3)
        return Value(size, words=words, cell=f"over {searched / 1e3:.3g}")
    share = figures(100 * size / critical(solution.case), 3)
    return Value(size, DEFAULT_TOL, words=(Measure("load", size, 3), f" ({share}% of critical)"))


STABILITY = Result(
    "stability",
    "Under the pulsating load",
    "",
    PARAMETRIC,
    _stability,
    column=Column("stability", needs=_PULSATING),
    script="state.stable",
)
GROWTH = Result(
    "growth",
    "Growth in one cycle",
    "",
    PARAMETRIC,
    _growth,
    shown="report",
    column=Column("growth", "growth error", needs=_PULSATING),
    script="state.growth",
)
LEAST_UNSTABLE = Result(
    "least_unstable",
    "Least unstable amplitude",
    "load",
    PARAMETRIC,
    _least_unstable,
    shown="report",
    hand=lambda solution: hand_dynamics.least_unstable(solution).value,
    column=Column("least unstable amplitude [kN/m]", needs=_PULSATING),
)


def beside_hand(solution: Solution, result: Result, value: float) -> Phrase:
    """The hand value with its difference from the converged `value`, or why there is none."""
    hand, reason = solution.by_hand(result)
    if hand is None:
        return f"none. {reason}"
    comparable = 0 < value < math.inf and hand < 100 * value
    gap = f" ({percent(hand / value - 1, DEFAULT_TOL)})" if comparable else ""
    return Measure(result.kind, hand, 3), gap
