"""The points of a what-if surface that have been solved, and the fields that they give."""

from collections import defaultdict

import numpy as np
from scipy import ndimage

from platecore.analysis.dynamics.detuning import ModalSum
from platecore.model.checks import Array, Mask
from platecore.model.lazy import cached_property
from platecore.study import solves
from platecore.study.analyses.questions import BENDING, VIBRATION
from platecore.study.case import Case
from platecore.study.charts.what_if import interpolation, lines, points, resonances
from platecore.study.charts.what_if.interpolation import Field, Labels
from platecore.study.charts.what_if.lines import Node
from platecore.study.charts.what_if.points import (
    BUCKLED,
    LOAD_RATIO,
    NEARLY_BUCKLED,
    Problem,
    Reading,
)
from platecore.study.inputs import excitation, inplane
from platecore.study.inputs.declaration import Number
from platecore.study.results.bending import MAX_DEFLECTION

SHARP = 0.005  # an error that no chart can show
_POWERS: dict[object, float] = {VIBRATION: 0.5, BENDING: -1.0}  # of the margin to buckling
# The work of interpolating; and of predicting resonances, for each solve and each point.
_PER_FIELD, _PER_PREDICTION, _PER_PREDICTED = 3.0, 0.8, 0.008
# Past this load ratio, a growing stress may overtake buckling as the first failure, by so much.
_LATE, _OVERTAKEN = 0.9, 0.25
_SAME_RATIO = 1e-3  # a load ratio that is set is found again to this
_MOST_SCALE = 2.0  # on the estimated errors around a point whose own estimate proved too low


class Samples:
    def __init__(self, problem: Problem, case: Case) -> None:
        self.problem, self.case = problem, case
        self.shape = len(problem.x.values), len(problem.y.values)
        self.solved = np.zeros(self.shape, dtype=bool)
        self.values = np.full((len(problem.codes), *self.shape), np.nan)
        self.errors = np.zeros(self.values.shape)
        self.reasons: dict[str, str] = {}
        self.works: list[float] = []  # of each solve
        self.filling = 0.0  # the work of all interpolation
        # For each axis that only scales the answers: the index of its one line, and its factors.
        self.scaled: dict[int, tuple[int, Array]] = {}
        self._along, self._loads = lines.along(problem, case), lines.load_axis(problem, case)
        self._labels: Labels = np.zeros(self.values.shape, dtype=np.int64)
        self._modes: dict[str, dict[Node, ModalSum]] = defaultdict(dict)
        self._scales = np.ones(self.values.shape)
        self._fields: dict[str, Field] = {}

    def solve(self, nodes: list[Node]) -> None:
        """Where one solve gives a whole line, one point of each line is tried first.

        Each new point tests what was predicted for it.
        """
        predicted, unknown = self._fields, ~self.solved[self.part]
        self._solve(self.one_a_line(nodes[::-1]))
        self._solve(nodes)
        self._fields = {}
        for code, field in predicted.items():
            at = self.problem.codes.index(code), *self.part
            true = self.values[at]
            miss = abs(field.values - true) / np.maximum(abs(true), interpolation.least(true))
            scales = np.clip(miss / np.maximum(field.error, SHARP), 1, _MOST_SCALE)
            self._scales[at] = np.where(unknown & np.isfinite(scales), scales, self._scales[at])

    def one_a_line(self, nodes: list[Node]) -> list[Node]:
        """The first on each line that one solve may give."""
        firsts: dict[object, Node] = {}
        for node in nodes:
            firsts.setdefault(node if self._along is None else node[1 - self._along], node)
        return list(firsts.values())

    def _solve(self, nodes: list[Node]) -> None:
        loads = self._loads if self._along == self._loads else None
        calls = [(self.problem, node, loads) for node in sorted(nodes) if not self.solved[node]]
        for found in list(solves.in_turns(lines.solve, calls))[-1:]:
            for each in (each or lines.Solved({}, _PER_FIELD) for each in found):
                self._keep(each.readings)
                self.works.append(each.work)

    def _keep(self, found: dict[Node, tuple[Reading, ...]]) -> None:
        for node, readings in found.items():
            self.solved[node] = True
            for index, (code, each) in enumerate(zip(self.problem.codes, readings, strict=True)):
                at = index, *node
                self.values[at], self._labels[at], self.errors[at] = each[:3]
                if each.label == points.REFUSED:
                    self.reasons.setdefault(code, each.reason)
                if modes := each.modes:  # a dimensionless drive keeps its ratio, and not its Hz
                    natural = modes.natural * self._drive[0, *node] / modes.hertz
                    self._modes[code][node] = modes._replace(natural=natural)

    def scale(self, axis: int, line: int, factors: Array) -> None:
        self.scaled[axis], self._fields = (line, factors), {}

    def start_again(self, dofs: int) -> None:
        """With larger solves."""
        self.problem, self._fields = self.problem._replace(dofs=dofs), {}
        self.solved[:], self.values[:] = False, np.nan
        self._modes.clear()

    @property
    def driven(self) -> bool:
        return any(self._modes.values())

    @property
    def count(self) -> int:
        return len(self.works)

    @property
    def part(self) -> tuple[slice, slice]:
        """The part of the grid from which the rest follows by scaling."""
        kept = (self.scaled[axis][0] if axis in self.scaled else None for axis in (0, 1))
        x, y = (slice(None) if line is None else slice(line, line + 1) for line in kept)
        return x, y

    def _nearest(self, known: Array, code: str) -> Array:
        """What is `known` at the nearest solved point that has a value. A gap has no error."""
        at = self.problem.codes.index(code), *self.part
        if (blank := np.isnan(self.values[at])).all():
            return np.asarray(known[at])
        nearest = ndimage.distance_transform_edt(blank, return_indices=True)[1]
        return np.asarray(known[at][tuple(nearest)])

    def noise(self, code: str) -> Array:
        """The solver's error."""
        return self._nearest(self.errors, code)

    def is_resonant(self, code: str) -> bool:
        return bool(self._modes[code] and self.field(code).labels.max() > 0)

    def field(self, code: str) -> Field:
        """Its errors are the interpolation's alone."""
        field, scale = self._untested(code), self._nearest(self._scales, code)
        return field._replace(error=scale * field.error, doubt=scale * field.doubt)

    def _untested(self, code: str) -> Field:
        if code not in self._fields:
            self._fields[code] = self._near_buckling(code)
        return self._fields[code]

    def _near_buckling(self, code: str) -> Field:
        """There a deflection grows as 1/(1 − r), where r is the load ratio, and a frequency falls
        as √(1 − r). What is left when that is taken out is smooth up to the critical load."""
        nowhere = np.zeros_like(self.solved[self.part])
        ratios = self.values[self.problem.codes.index(LOAD_RATIO)]
        loaded = np.nan_to_num(ratios).any()
        result = MAX_DEFLECTION if code == points.MEMBRANE else points.result_of(code)
        if not (loaded and result and points.needs_stability(result, self.case)):
            return self._filled(code, 1.0 + nowhere, 0, 0, nowhere)
        ratio = self._untested(LOAD_RATIO)
        if not (abs(ratios - self._input(inplane.LOAD_RATIO)) > _SAME_RATIO).any():
            ratio = ratio._replace(error=0.0 * nowhere, doubt=0.0 * nowhere)  # it is an input
        r = np.nan_to_num(ratio.values)
        power = _POWERS.get(result.analysis, 0.0) * (not code.startswith("difference"))
        absent, margin = r >= NEARLY_BUCKLED, np.maximum(1 - r, 1 - NEARLY_BUCKLED)
        field = self._filled(code, margin, power, np.maximum(ratio.labels, 0) * bool(power), absent)
        # Only the edge of the gap is at stake where the plate has clearly buckled.
        size = np.maximum(abs(r), interpolation.NEAR_ZERO * abs(r).max() * (r.min() <= 0))
        gain = size / np.maximum(abs(1 - r), 1 - NEARLY_BUCKLED) * (abs(power) or 0.5)
        unknown = ~self.solved[self.part] & np.isfinite(ratio.values)
        late = unknown & ~absent & (r > _LATE)
        hidden = _OVERTAKEN * late * (result.analysis is None and absent.any())
        doubt = field.doubt + np.where(unknown, ratio.doubt, 0) * gain + hidden
        return Field(*field[:2], field.error + ratio.error * gain * ~absent + hidden, doubt)

    def _known(self, code: str) -> tuple[Array, Labels, Mask]:
        """Values, labels, and where they are known. One load ratio gives all on its line."""
        index, solved, axis = self.problem.codes.index(code), self.solved, self._loads
        values, labels = self.values[index], self._labels[index]
        if code == LOAD_RATIO and axis is not None:
            loads = np.expand_dims((self.problem.x, self.problem.y)[axis].values, 1 - axis)
            usable = np.isfinite(values) * loads
            best, line = usable.argmax(axis, keepdims=True), usable.any(axis, keepdims=True)
            top, label, load = (np.take_along_axis(v, best, axis) for v in (values, labels, usable))
            values = np.where(line, top * loads / np.where(line, load, 1), values)
            labels, solved = np.where(line, label, labels), solved | line
        return values[self.part], labels[self.part], solved[self.part]

    def _filled(
        self, code: str, margin: Array, power: float, more: Labels | int, absent: Mask
    ) -> Field:
        """This `power` of the `margin` to buckling is taken out. `more` labels part it further."""
        (values, labels, solved), part = self._known(code), self.part
        places = self.problem.x.places[part[0]], self.problem.y.places[part[1]]
        labels = np.where(labels < 0, labels, labels + 10**6 * more)
        field = interpolation.filled(values / margin**power, labels, solved, places, absent)
        labels = np.where(field.labels < 0, field.labels, field.labels % 10**6)
        field = Field(field.values * margin**power, np.where(absent, BUCKLED, labels), *field[2:])
        self.filling += _PER_FIELD / (1 + len(self.scaled))
        if not self._modes[code]:
            return field
        nodes = np.indices(self.shape)[:, *part].reshape(2, -1).T.tolist()
        known = [
            resonances.Known(at, values.flat[at], modes)
            for at, (i, j) in enumerate(nodes)
            if (modes := self._modes[code].get((i, j)))
        ]
        self.filling += _PER_PREDICTION * len(known) + _PER_PREDICTED * values.size * bool(known)
        kept = np.isnan(field.values) | solved
        return resonances.across(field, kept, known, (*places, margin), self._drive[:, *part])

    def _input(self, number: Number) -> Array:
        """Its value at each point."""
        grid = np.full(self.shape, self.case.inputs[number], dtype=float)
        for turned, axis in ((grid.T, self.problem.x), (grid, self.problem.y)):
            if axis.code == number.code:
                turned[:] = axis.values
        return grid

    @cached_property
    def _drive(self) -> Array:
        return np.array(
            [*map(self._input, (excitation.DRIVE, excitation.DAMPING, *excitation.PLACE))]
        )
