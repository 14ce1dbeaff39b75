"""Forced and random vibration of a case. Each solve returns only what is shown."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import platecore as pc
from platecore.analysis.dynamics.excitation import DEFAULT_TOL
from platecore.analysis.dynamics.motion import stiffener_peaks
from platecore.figures.forced_vibration import OperatingShape, Peaks, peaks_of, shape_of
from platecore.model.lazy import cached_property
from platecore.model.limits import MAX_MODES
from platecore.model.loads import Lateral
from platecore.model.materials import Rigidities
from platecore.model.plate import parts_of
from platecore.parsing.spectra import parse_spectrum
from platecore.study import solves
from platecore.study.case import Case
from platecore.study.inputs import excitation
from platecore.study.solution import Analysis, Call, Solution
from platecore.study.topics import FREQUENCY

SIGMAS = 3  # the usual design level of a random response, over its rms
_BEYOND = 1.06  # a curve runs this far past its last named mode, to show all of that peak
_SAME, _EQUAL = 5e-3, 1e-5  # how near a resonance is to its mode, and equal modes to each other


class Sizes:
    """The largest amplitudes, or rms values, in SI units. Each is found when it is first read."""

    def __init__(self, response: pc.Response | pc.RandomResponse) -> None:
        self.response = response
        self.error, self.stress_error = response.error, response.stress_error

    @cached_property
    def deflection(self) -> pc.Peak:
        return self.response.peak_deflection

    @cached_property
    def centre(self) -> float:
        plate = self.response.plate
        return float(abs(self.response.deflection(plate.a / 2, plate.b / 2)))

    @cached_property
    def acceleration(self) -> pc.Peak:
        return self.response.peak_acceleration

    @cached_property
    def stress(self) -> pc.Peak | None:
        """The plate's own, if its material has stresses."""
        typed = isinstance(self.response.plate.material, Rigidities)
        return None if typed else self.response.peak_stress

    @cached_property
    def in_stiffeners(self) -> dict[int, pc.Peak]:
        """By their index among the attachments."""
        return stiffener_peaks(self.response) if parts_of(self.response.plate).thin_walled else {}

    @cached_property
    def shape(self) -> OperatingShape | None:
        return shape_of(self.response) if isinstance(self.response, pc.Response) else None


def _sizes(respond: Callable[..., Any], *args: Any, **options: Any) -> Sizes:
    """All that a page shows, without the response, which is large."""
    found = Sizes(respond(*args, **options))
    _ = found.deflection, found.centre, found.acceleration, found.stress
    _ = found.in_stiffeners, found.shape
    del found.response
    return found


def _curve(*args: Any, **options: Any) -> Peaks:
    """It is only drawn, on a log scale. The amplitude that is quoted has its own solve."""
    options["tol"] = solves.SKETCH_TOL
    return peaks_of(pc.response_curve(*args, **options))


def load_of(case: Case) -> Lateral | None:
    return excitation.build(case.inputs, case.plate)


def drawn(case: Case) -> tuple[Lateral, ...]:
    """What the sketch shows of the excitation."""
    return (load,) if case.asks(FREQUENCY) and (load := load_of(case)) else ()


def spectrum_of(case: Case) -> pc.Spectrum | None:
    text = case.inputs[excitation.SPECTRUM]
    if not (excitation.SPECTRUM.when(case.inputs) and text.strip()):
        return None
    size = excitation.SIZES[case.inputs[excitation.DRIVEN_BY]]
    amplitude = 1.0 if size is excitation.SHAKE else case.inputs[size]
    return parse_spectrum(text, (size.kind, amplitude))


def random_load(case: Case) -> Lateral | None:
    """A support's spectrum is in g²/Hz, whatever its harmonic amplitude is."""
    load = load_of(case)
    return pc.Weight() if isinstance(load, pc.Weight) else load


def options(answer: Solution) -> dict[str, Any]:
    """The keyword arguments of every dynamic solve."""
    case = answer.case
    tol = max(DEFAULT_TOL, case.tol or 0)
    damping = case.inputs[excitation.DAMPING]
    return {"damping": damping, "inplane": answer.load.inplane, "theory": case.theory, "tol": tol}


def _driving(answer: Solution, load: Lateral | None) -> Lateral | None:
    if isinstance(load, pc.Point) and isinstance(answer.case.theory, pc.Mindlin):
        raise pc.PlateError(
            "A force at a point has no finite deflection in Mindlin theory. Give it a footprint."
        )
    return load


def _respond(answer: Solution) -> Call:
    arguments = {"load": _driving(answer, load_of(answer.case)), "hertz": answer.case.drive}
    return Call(pc.respond, partial(solves.hosted(_sizes), pc.respond), arguments, options(answer))


def _respond_random(answer: Solution) -> Call:
    load, spectrum = _driving(answer, random_load(answer.case)), spectrum_of(answer.case)
    run = partial(solves.hosted(_sizes), pc.respond_random)
    return Call(pc.respond_random, run, {"load": load, "spectrum": spectrum}, options(answer))


def _forced(case: Case) -> bool:
    return case.asks(FREQUENCY) and case.inputs[excitation.DRIVEN_BY] != "none" and bool(case.drive)


def _has_spectrum(case: Case) -> bool:
    given = excitation.SPECTRUM.when(case.inputs) and case.inputs[excitation.SPECTRUM].strip()
    return case.asks(FREQUENCY) and bool(given)


FORCED = Analysis[Sizes]("forced vibration", "response", _forced, _respond)
RANDOM = Analysis[Sizes]("random vibration", "random", _has_spectrum, _respond_random)


def _modes(answer: Solution, hertz: float) -> pc.Vibration:
    """The first 6, 20 or 50 modes: the fewest whose curve reaches `hertz`."""
    for count in (6, 20, MAX_MODES):
        found = solves.vibrate(answer.plate, answer.load.inplane, modes=count, **answer.case.solver)
        if hertz <= _BEYOND * found.hertz[-1] * (1 + 1e-3):  # a slider's end is rounded
            break
    return found


def modes_past(answer: Solution, hertz: float) -> list[float]:
    return _modes(answer, hertz).hertz.tolist()


def band(answer: Solution) -> tuple[float, float]:
    """The frequencies of the curve. They stay as they are while the drive moves among them."""
    drive = answer.case.drive
    modes = modes_past(answer, drive)
    high = _BEYOND * modes[-1]
    high *= 1.25 ** max(0, math.ceil(math.log((drive or high) / high / (1 + 1e-3), 1.25)))
    return modes[0] / 5 if answer.plate.rigid_modes else 0.0, high


def _name(modes: pc.Vibration, hertz: float) -> str:
    """As the Modes tab has it. A load excites a mixture of equal modes, which has no waves."""
    miss = np.abs(modes.hertz / hertz - 1)
    first, *equal = np.flatnonzero(miss <= miss.min() + _EQUAL).tolist()
    if miss[first] > _SAME:
        return ""
    if equal:
        return " and ".join(str(index + 1) for index in (first, *equal))
    return "{}: {}×{}".format(first + 1, *modes.half_waves[first])


def curve(answer: Solution) -> Peaks:
    """With each peak named by its mode's number, where that is known, and by its half-waves."""
    load, modes = _driving(answer, load_of(answer.case)), _modes(answer, answer.case.drive)
    found = solves.hosted(_curve)(answer.plate, load, *band(answer), **options(answer))
    peaks = zip(found.resonances, found.names, strict=True)
    return found._replace(names=tuple(_name(modes, hertz) or waves for hertz, waves in peaks))
