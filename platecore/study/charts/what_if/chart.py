"""The surface that a link asks for: its result, its axes, and how its values are found.

A page's own results over its two ratios come from the sweep in `surfaces.py`. Everything else, and
the utilisation that shades a chart, is sampled.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

import platecore as pc
from platecore.figures.surfaces.grid import Grid, Mark
from platecore.model.checks import Array
from platecore.model.lazy import cached_property
from platecore.ritz.budget import MAX_DOFS
from platecore.study import solves, variables, view
from platecore.study.analyses.forced_vibration import FORCED
from platecore.study.analyses.questions import BENDING, BUCKLING
from platecore.study.answer import DESIGN_QUANTITIES, unsolved
from platecore.study.case import Case
from platecore.study.charts import surface_position
from platecore.study.charts.surfaces import SurfaceChart
from platecore.study.charts.what_if import axes, points
from platecore.study.charts.what_if.axes import Axis
from platecore.study.charts.what_if.points import Problem
from platecore.study.inputs import excitation, inplane, lateral_load, limits
from platecore.study.inputs.declaration import Values
from platecore.study.results import bending, buckling
from platecore.study.results.catalogue import OWN
from platecore.study.scales import Scale, Scales
from platecore.study.solution import Result
from platecore.study.topics import FREQUENCY, QUESTIONS
from platecore.study.verdict import UTILISATION

_POINTS, _CURVE_POINTS = 33, 129  # along an axis; halving them must end at single steps
# A bare plate's solves keep within this size, which leaves a true error of about 0.1%. Static
# stresses converge more slowly, and a harmonic response gains more from many solves than fine ones.
_DOFS, _MOST_DOFS, _DRIVEN_DOFS = 800, 2000, 450
_STATIC_STRESSES = {"max_moment", "max_stress", "failure_factor"}
_FINE = 10  # times the usual work
_SECOND = {"buckling": excitation.FREQUENCY_RATIO, "thickness": variables.SPAN_DEPTH}
# The critical load times a factor, and the power of the aspect ratio in that factor.
MULTIPLES = {
    buckling.CRITICAL_STRESS: 0,
    buckling.BUCKLING_FACTOR: 0,
    buckling.BUCKLING_COEFFICIENT: 2,
}


class Stage(NamedTuple):
    """The surface so far. `layers` are what its slices show, and `notes` explain its marks."""

    grid: Grid
    sliced: Grid
    layers: dict[str, Array]
    error: float | None
    caption: str
    notes: list[str]
    gaps: tuple[str, ...] = ()  # why there are any
    final: bool = True
    usual_error: float = 0.0  # of a sampled surface, at most of its points


@dataclass(frozen=True)
class WhatIf:
    """`name` is one of `view.CHART`'s options, and `settings` are the link's view."""

    asked: Case
    name: str
    settings: Values

    @cached_property
    def case(self) -> Case:
        """The case, asking the question that this chart answers."""
        question = QUESTIONS.get(self.name, FREQUENCY)
        return self.asked if self.asked.asks(question) else self.asked.varied(question)

    @property
    def system(self) -> str:
        return self.settings[view.UNITS]

    @cached_property
    def result(self) -> Result:
        own, chosen = (
            OWN[self.case.question.code],
            DESIGN_QUANTITIES.get(self.settings[view.RESULT]),
        )
        if not (chosen and self.case is self.asked and chosen.applies(self.case)):
            return own
        by_hand = self.settings[view.SOURCE] != "converged"  # whose formulas are for the centre
        return own if by_hand and chosen is bending.MAX_DEFLECTION else chosen

    @property
    def scale(self) -> Scale:
        return Scales.showing(self.case, self.system).of(self.result.kind)

    @cached_property
    def limits(self) -> dict[str, float]:
        return limits.given(self.case.inputs)

    @cached_property
    def sampled_limits(self) -> dict[str, float]:
        """The limits that a swept surface does not settle by itself."""
        swept = [self.result] if self.sweep else []
        if swept and self.name == "buckling" and self.case.frequency_ratio < 1:
            swept += [r for r in (buckling.CRITICAL_LOAD, *MULTIPLES) if r.applies(self.case)]
        return {c: v for c, v in self.limits.items() if DESIGN_QUANTITIES[c] not in swept}

    def per_critical_load(self, result: Result, aspects: Array) -> Array:
        """One of the critical load's forms over that load, in SI units, as a column."""
        answer, shares = unsolved(self.case), aspects[:, None] / self.case.plate.aspect
        return answer.sure(result).value / answer.value * shares ** MULTIPLES.get(result, 0)

    @property
    def usual_codes(self) -> tuple[str, str]:
        return variables.ASPECT.code, _SECOND.get(self.name, inplane.LOAD_RATIO).code

    @cached_property
    def _chosen(self) -> tuple[tuple[str, str], str]:
        """The axes' codes, and a remark if they are not those that the link asks for."""
        wanted = [self.settings[each] for each in view.AXES]
        if not any(wanted):
            return self.usual_codes, ""
        spare = (*self.usual_codes, variables.SPAN_DEPTH.code)
        known = list(axes.offered(self.case, self.system, *wanted, *spare))
        x = wanted[0] if wanted[0] in known else ""
        y = wanted[1] if wanted[1] in (*known, axes.NONE) and not axes.clash(x, wanted[1]) else ""
        lost = [code for code, kept in zip(wanted, (x, y), strict=True) if code != kept]
        x = x or next(c for c in spare if c in known and not axes.clash(c, y))
        y = y or next(c for c in (*spare[1::-1], *spare) if c in known and not axes.clash(c, x))
        return (x, y), "".join(f"{code!r} cannot be an axis here. " for code in lost)

    @property
    def codes(self) -> tuple[str, str]:
        return self._chosen[0]

    def _ends(self, index: int) -> tuple[float, float]:
        """A range belongs to the variable that it was set for."""
        if self.codes[index] != (self.settings[view.AXES[index]] or self.usual_codes[index]):
            return 0.0, 0.0
        return self.settings[view.FROM[index]], self.settings[view.TO[index]]

    @cached_property
    def _ratios(self) -> SurfaceChart | None:
        """The surface over the page's two ratios, if those are the axes and it has their ranges."""
        if self.codes != self.usual_codes:
            return None
        if self.case.plate.rigid_modes:
            raise pc.PlateError(
                "This plate can move as a rigid body, so it has no critical load, and no surface "
                "over a share of that load. Choose other axes."
            )
        tabulated, source = self.settings[view.STYLE] == "table", self.settings[view.SOURCE]
        system = self.system if self.case.real else None
        x, y = (None if a == b else (min(a, b), max(a, b)) for a, b in map(self._ends, (0, 1)))
        peak = self.result is bending.MAX_DEFLECTION
        chart = SurfaceChart(self.case, self.name, source, system, tabulated, peak, (x, y))
        return chart if chart.in_reach else None

    @cached_property
    def _swept(self) -> tuple[SurfaceChart | None, str]:
        """The sweep, if it gives this result under these loads; and why it is not by hand."""
        chart, case, result = self._ratios, self.case, self.result
        if chart and result in MULTIPLES:
            fixed = case.real or result is not buckling.BUCKLING_FACTOR
            plain = fixed and chart.source == "converged" and case.frequency_ratio < 1
            return (chart if plain else None), ""
        uniform = case.lateral in ((), (pc.Uniform(lateral_load.pressure(case.inputs)),))
        linear = not (case.large and self.limits)
        loaded = bool(case.lateral) == BENDING.when(case)
        if not (chart and result is chart.result and uniform and linear and loaded):
            return None, ""
        if chart.source != "converged" and (reason := chart.no_hand()):
            return replace(chart, source="converged"), reason
        return chart, ""

    @property
    def sweep(self) -> SurfaceChart | None:
        return self._swept[0]

    @cached_property
    def _method(self) -> tuple[str, str]:
        """The method, and why it is not the one that was asked for."""
        source = self.settings[view.SOURCE]
        if self.sweep:
            return self.sweep.source, self._swept[1]
        if source != "converged":
            with suppress(pc.PlateError):
                hand, reason = unsolved(self.case).by_hand(self.result)
                if hand is None:
                    return "converged", reason or "The hand method has no such result."
        return source, ""

    @property
    def source(self) -> str:
        return self._method[0]

    @property
    def remark(self) -> str:
        no_hand = self._method[1] and f"{self._method[1]} This is the converged surface. "
        return self._chosen[1] + no_hand

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        """A curve has only one."""
        if self._ratios:
            numbers = variables.ASPECT, _SECOND.get(self.name, inplane.LOAD_RATIO)
            return tuple(map(axes.default, numbers, self._ratios.axes()))
        found, codes = self._variables, self.codes

        def axis(k: int) -> Axis:
            low, high = self._ends(k)
            whole = axes.axis(found[codes[k]], (low, high), codes[1 - k])
            return axes.on_plate(whole, self.case, found[codes[k]].value) if low == high else whole

        return tuple(axis(k) for k in (0, 1) if codes[k] != axes.NONE)

    @cached_property
    def _variables(self) -> dict[str, variables.Variable]:
        return axes.offered(self.case, self.system, *self.codes)

    def point(self) -> dict[str, float]:
        """Where the plate is, in the axes' units."""
        if self._ratios:
            return {"x": self.case.plate.aspect, "y": self._ratios.place()}
        x, y, *_ = *(self._variables[a.code].value / a.unit.size for a in self.axes), 0.0
        return {"x": x, "y": y}

    def follows(self) -> dict[str, dict[str, object]]:
        """For each slider that moves the plate over the chart: its place is factor·value^power."""
        if self._ratios:
            return surface_position.follows(self._ratios)
        named = zip("xy", self.axes, strict=False)
        return {a.code: {"axis": name, "factor": 1 / a.unit.size, "power": 1} for name, a in named}

    def moved_to(self, inputs: Values, x: float, y: float) -> Values:
        """The inputs at this point of the chart."""
        if self._ratios:
            return surface_position.moved_to(inputs, self._ratios, x, y)
        pairs = zip(self.axes, (x, y), strict=False)
        values = {a.code: float(f"{at:.6g}") * a.unit.size for a, at in pairs}
        return axes.placed(inputs, self.case.question, values)

    def ranges(self) -> dict[str, float]:
        """The settings that hold these ranges still while the plate moves."""
        pairs = () if self._ratios else zip(view.FROM, view.TO, self.axes, strict=False)
        return {n.code: end for *both, a in pairs for n, end in zip(both, a[2:], strict=True)}

    def guards(self) -> list[str]:
        """The limits of the theory that a real plate may pass."""
        case, linear = self.case, self.result.analysis is BENDING and not self.case.large
        found = {
            points.THICKNESS: case.thin and self.result.code != "mass",
            points.MEMBRANE: linear,
            points.YIELD: self.result.analysis is BUCKLING and bool(case.strength),
        }
        return [code for code, applies in found.items() if applies and case.real]

    @cached_property
    def problem(self) -> Problem | None:
        """What has to be sampled."""
        own = [points.named(self.result, source) for source in ("converged", self.source)]
        own *= not self.sweep and self.result is not UTILISATION
        if not (codes := [*own, *self.sampled_limits]):
            return None
        codes += [points.LOAD_RATIO, *self.guards() * (not self.sweep)]
        results = [*filter(None, map(points.result_of, codes))]
        driven = "drive" * any(r.analysis is FORCED for r in results)  # a resonance is narrow
        counts = (
            _CURVE_POINTS if not self.axes[1:] or a.code == driven else _POINTS for a in self.axes
        )
        x, y, *_ = *map(Axis.nodes, self.axes, counts), axes.NO_NODES
        inputs = axes.common(self.case, (x, y)).changed(**{n.code: 0.0 for n in limits.LIMITS})
        given, found = tuple(inputs.by_code.items()), tuple(dict.fromkeys(codes))
        return Problem(self.case.question, given, x, y, found, *self._accuracy(results))

    def _accuracy(self, results: list[Result]) -> tuple[float, int, int]:
        """A problem's `tol`, `dofs` and `effort`."""
        bare = points.is_bare(self.case)
        if self.settings[view.DETAIL] == "fine":
            return solves.CHART_TOL, _MOST_DOFS if bare else MAX_DOFS, _FINE
        dofs = _MOST_DOFS if any(r.code in _STATIC_STRESSES for r in results) else _DOFS
        dofs = _DRIVEN_DOFS if any(r.analysis is FORCED for r in results) else dofs
        tol = solves.SKETCH_TOL if self.case.expensive else solves.CHART_TOL
        return tol, dofs if bare else MAX_DOFS, 1

    @property
    def key(self) -> str:
        """The same for two charts that take the same solves."""
        return str(hash((self.problem, self.sweep and tuple(self.sweep.problems()))))

    @cached_property
    def title(self) -> str:
        if self.source == "difference":
            return "Hand over converged (%)"
        return self.scale.title(self.result.label).strip()

    def shown(self, values: Array, source: str) -> Array:
        """Sampled values in the page's units."""
        if source == "difference":
            return 100 * (values - 1)
        if self.result.code in points.FACTORS:
            return 1 / np.where(values > 0, values, np.nan)
        return values / self.scale.size if self.case.real else values

    def height(self, source: str) -> float | None:
        """The case's own value, solved by itself; None if it has none."""
        if self.sweep and self.result not in MULTIPLES:
            return next((mark.z for mark in replace(self.sweep, source=source).marks("")), None)
        with suppress(pc.PlateError):
            found = points.reading(unsolved(self.case), points.named(self.result, source))
            value = float(self.shown(np.array(found.value), source))
            return value if math.isfinite(value) else None
        return None

    def marks(self, name: str) -> list[Mark]:
        height, point = self.height(self.source), self.point()
        return [] if height is None else [Mark(name, point["x"], point["y"], height)]
