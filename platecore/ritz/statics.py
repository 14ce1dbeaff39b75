"""Deflection under lateral load. Each concentrated load gets its own mesh, and the parts add."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from platecore.model.checks import Array, Mask
from platecore.model.loads import InPlane
from platecore.model.parts import BARE
from platecore.ritz.basis.space import Space
from platecore.ritz.energy import strains, terms
from platecore.ritz.energy.assembly import assemble
from platecore.ritz.energy.forces import Source, moment_corners, thermal_moments
from platecore.ritz.modes import loaded_stiffness
from platecore.ritz.problem import Body, End, mirrors
from platecore.ritz.refinement import features, meshes, waves
from platecore.ritz.refinement.levels import Levels, Refinement, fits, plan_levels, refine
from platecore.ritz.refinement.meshes import mesh
from platecore.ritz.solution import eigen, sampling
from platecore.ritz.solution.cholesky import factorise
from platecore.ritz.solution.sampling import Part
from platecore.ritz.stiffeners import fields

# The radius, over the shorter side, of the zone around a singular point where no basis converges.
SINGULAR_ZONE = 0.05
# A plate that is free to curl has only rounding for moments, so their error is relative to at least
# this share of the thermal moment.
UNSTRESSED = 1e-4
_CHEAP_DOFS = 600  # under so many degrees of freedom, one more level costs only milliseconds
_CENTRAL = 0.06  # of each side: near enough to the centre that a chance agreement there is seen

Points = Sequence[tuple[float, float]]


class StressRule(NamedTuple):
    """Stresses are second derivatives, and converge more slowly than the deflection does.

    They must come within `limit` times `tol`, and within `cheap` times `tol` while that is quick.
    """

    cheap: float
    limit: float

    def slack(self, dofs: int) -> float:
        return self.cheap if dofs < _CHEAP_DOFS else self.limit


# At a default `tol` of 1e-3, this gives stresses to 1%, or to 5% at worst. Linear bending's default
# is ten times tighter, and stresses gain less than that: it gives 0.2%, or 2% at worst.
STRESS_RULE, LINEAR_STRESS_RULE = StressRule(10, 50), StressRule(20, 200)


class Deflected(NamedTuple):
    """The solution at one level of refinement."""

    parts: list[Part]
    dofs: int
    groups: tuple[tuple[list[Part], list[Source]], ...] = ()  # each mesh's, with its loads


def grouped(sources: Sequence[Source]) -> list[list[Source]]:
    """Spread loads, edge moments and the attachments' weights share a mesh. No others do."""
    shared = [s for s in sources if s.attached or s.turning or (s.x.whole and s.y.whole)]
    return [[s] for s in sources if s not in shared] + ([shared] if shared else [])


def _refinement(
    body: Body, aspect: float, load: InPlane, sources: Sequence[Source], tol: float
) -> Refinement:
    # Near its critical load a plate ripples at the buckles' wavelength, so allow for shorter waves.
    own_waves = waves.estimate(body, aspect, load.scaled(1.5), 1, buckling=False)
    along_x, along_y = waves.of_loads(sources, own_waves)
    body, half_waves = body.without_masses(), (along_x + 1, along_y + 1)
    inner = features.of_loads(body, sources, aspect)
    # Splitting a bare plate under a patch or a point costs more than it saves.
    dressed = body.parts != BARE or any(source.attached or source.turning for source in sources)
    x, y = (
        mirrored and (not own or (dressed and features.mirrored(own)))
        for mirrored, own in zip(mirrors(body, load), inner, strict=True)
    )
    for each in (features.for_moments(body, inner, aspect), inner):
        plans = meshes.plans(body, (aspect, aspect), half_waves, tol, load, each)
        if each == inner or fits(body, (mesh(plans[0], 1), mesh(plans[1], 1)), (x, y)):
            break
    return plan_levels(body, plans, (x, y))


def loaded(classes: Sequence[Space], sources: Sequence[Source]) -> Iterator[tuple[Space, Array]]:
    """The first symmetry class, and any other whose forces are more than rounding."""
    forces = [np.sum([s.forces(space) for s in sources], axis=0) for space in classes]
    noise = 1e-14 * max(np.abs(force).max() for force in forces)
    pairs = zip(classes, forces, strict=True)
    return ((space, f) for space, f in pairs if space is classes[0] or np.abs(f).max() > noise)


def bending_levels(
    levels: Levels, body: Body, aspect: float, load: InPlane, sources: Sequence[Source]
) -> Iterator[Deflected]:
    for classes in levels:
        parts = [
            (space, factorise(loaded_stiffness(space, body, aspect, load)).solve(force[None])[0])
            for space, force in loaded(classes, sources)
        ]
        yield Deflected(parts, sum(space.size for space, _ in parts))


def under_shares(
    level: Deflected, body: Body, aspect: float, load: InPlane, shares: Array
) -> Deflected:
    """The same level under shares of its in-plane load. Each part holds a vector for each share."""
    parts = []
    for own, group in level.groups:
        for space, force in loaded([space for space, _ in own], group):
            factor = factorise(loaded_stiffness(space, body, aspect, load))
            work = assemble(space, terms.work(load, body.parts), aspect)
            softness, modes = eigen.excited_by(factor, work, force)
            parts.append((space, modes @ force / (1 + np.outer(1 - shares, softness)) @ modes))
    return Deflected(parts, level.dofs)


def point_forces(body: Body, sources: Sequence[Source]) -> dict[tuple[float, float], float]:
    """The loads at points, by place, but for any that act on a support or a stiffener."""
    forces: dict[tuple[float, float], float] = defaultdict(float)
    for source in sources:
        if source.x.point and source.y.point:
            forces[source.x.start, source.y.start] += source.intensity
    rigid = {(p.x, p.y) for p in body.parts.point_supports if p.stiffness == np.inf}
    return {
        at: force
        for at, force in forces.items()
        if force and not (body.holds(*at) or at in rigid or body.parts.under(*at))
    }


def on_webs(body: Body, sources: Sequence[Source]) -> list[tuple[float, float]]:
    """The loads at points of thin-walled stiffeners, whose shear kinks the plate above them."""
    points = [(s.x.start, s.y.start) for s in sources if s.x.point and s.y.point]
    return [at for at in points if any(beam.section for beam in body.parts.under(*at))]


def singular_under(body: Body, sources: Sequence[Source]) -> list[tuple[float, float]]:
    """Where these loads make the moments singular."""
    return [*point_forces(body, sources), *on_webs(body, sources), *moment_corners(body, sources)]


def _corners(body: Body, test: Callable[[End, End], bool]) -> list[tuple[float, float]]:
    corners = product(*map(enumerate, body.ends))
    return [(float(x), float(y)) for (x, first), (y, second) in corners if test(first, second)]


def _mirror(body: Body, axis: int, end: End) -> bool:
    """A guided edge is a plane of symmetry only if it also stays straight in the plate's plane."""
    assert body.membrane
    return end == "G" and body.membrane.codes[axis] in ("straight", "sliding")


def singular_corners(body: Body) -> list[tuple[float, float]]:
    """Singular moments under any load: point supports, some corners, some ends and crossings."""
    ends = product(*(enumerate(body.held_ends(axis)) for axis in (0, 1)))
    found = [
        (float(x), float(y)) for (x, one), (y, other) in ends if meshes.singular(body, one, other)
    ]
    found += [(x, y) for k, x, y in body.parts.point_supports if k and not body.holds(x, y)]
    if body.membrane and np.any(body.membrane.coupling):
        found += anchored_corners(body)
    for beam in body.parts.stiffeners:
        for at, end in enumerate(body.ends[beam.axis]):
            if end not in ("S", "C", "G") or (beam.offset and not _mirror(body, beam.axis, end)):
                found.append((beam.at, float(at)) if beam.axis else (float(at), beam.at))
    return list(dict.fromkeys(found + body.parts.crossings + _on_line_supports(body)))


def _on_line_supports(body: Body) -> list[tuple[float, float]]:
    """Where one, as a clamp or a hinge, meets an edge, another or a thin-walled stiffener."""
    found = []
    for axis, at in (line for line in body.parts.line_supports if 0 < line.at < 1):
        met = [*enumerate(body.held_ends(axis)), *((p, "S") for p in body.parts.inner_lines(axis))]
        places = [p for p, end in met if any(meshes.singular(body, own, end) for own in "CS")]
        places += [beam.at for beam in body.parts.stiffeners if beam.section and beam.axis != axis]
        found += [(at, float(p)) if axis else (float(p), at) for p in places]
    return found


def anchored_corners(body: Body) -> list[tuple[float, float]]:
    """Where membrane forces are singular."""
    return _corners(body, lambda first, second: meshes.anchored(body, 0, first, second))


def distance(points: Points, aspect: float, x: Array, y: Array) -> Array:
    """From (x, y) to the nearest of `points`, over the shorter side."""
    nearest = np.full(np.broadcast_shapes(x.shape, y.shape), np.inf)
    for at_x, at_y in points:
        nearest = np.minimum(nearest, np.hypot(x - at_x, (y - at_y) * aspect))
    return nearest / min(1.0, aspect)


def regular(body: Body, singular: Points, aspect: float, x: Array, y: Array) -> Mask:
    """Clear of `singular` points, and of free corners, where moments fall to zero too steeply."""
    free = _corners(body, lambda first, second: first == second == "F")
    return distance([*singular, *free], aspect, x, y) >= SINGULAR_ZONE


def stress_change(old: Array, new: Array, judged: Mask, thermal: Array | float = 0.0) -> float:
    """Between two levels, over the largest value. If no point is to be `judged`, all are."""
    old, new = (values[:, judged | ~judged.any()] for values in (old, new))
    scale = max(np.abs(new).max(), UNSTRESSED * np.abs(thermal).max())
    return float(np.abs(new - old).max() / (scale or 1.0))


def deflection_change(
    old: Array, new: Array, x: Array, y: Array, least: float, reach: float = _CENTRAL
) -> float:
    """Over the peak; and near the centre, over the value there or `least` times the peak."""
    moved, peak = np.abs(new - old), np.abs(new).max() or 1.0
    central = (np.abs(x - 0.5) < reach) & (np.abs(y - 0.5) < reach)
    centre = abs(new[np.abs(x - 0.5).argmin(), np.abs(y - 0.5).argmin()])
    return float(max(moved.max() / peak, moved[central].max() / max(centre, least * peak)))


def solutions(
    body: Body, aspect: float, sources: Sequence[Source], tol: float, load: InPlane
) -> tuple[Iterator[Deflected], float]:
    """The solution at each level, and the least error that those levels can vouch for."""
    groups = grouped(sources)
    refinements = [_refinement(body, aspect, load, group, tol) for group in groups]
    each = (
        bending_levels(own.levels, body, aspect, load, group)
        for own, group in zip(refinements, groups, strict=True)
    )
    levels = (
        Deflected(
            [part for d in level for part in d.parts],
            sum(d.dofs for d in level),
            tuple((d.parts, group) for d, group in zip(level, groups, strict=True)),
        )
        for level in zip(*each, strict=False)
    )
    return levels, max(own.floor for own in refinements)


def stiffener_change(old: Array, new: Array, in_plate: Array) -> float:
    """Of the stiffeners' stresses, over the largest of them and of those `in_plate`."""
    return float(np.abs(new - old).max() / (max(np.abs(new).max(), np.abs(in_plate).max()) or 1.0))


def refined(
    levels: Iterator[Deflected], change: Callable[..., float], tol: float, largest: int
) -> list[Deflected]:
    """The last two levels, once their `change` is within `tol` or one has over `largest` dofs."""

    def affordable() -> Iterator[Deflected]:
        for count, level in enumerate(levels):
            yield level
            if count and level.dofs > largest:
                return

    return refine(affordable(), lambda *pair: np.array([change(*pair)]), tol, 0.0)[0][-2:]


def bending(
    body: Body, aspect: float, sources: Sequence[Source], tol: float, load: InPlane
) -> tuple[list[Deflected], float, float]:
    """Solutions from coarse to fine, and the errors of deflection and of moments.

    Each is relative to the field's largest value. The moments' covers the `regular` points.
    """
    levels, floor = solutions(body, aspect, sources, tol, load)
    watched, slack = [strains.w, *strains.mean_curvatures(body)], LINEAR_STRESS_RULE.slack
    singular = [*singular_under(body, sources), *singular_corners(body)]
    thermal = thermal_moments(sources, 2)
    # w is all but zero beside a support, so then only the centre itself counts.
    reach = 1e-9 if body.parts.point_supports or body.parts.line_supports else _CENTRAL

    def change(before: Deflected, after: Deflected) -> Array:
        x, y = sampling.samples(after.parts)
        old, new = (sampling.evaluate(d.parts, watched, aspect, x, y) for d in (before, after))
        old_moments, moments = (np.tensordot(body.rigidity, v[1:], 1) - thermal for v in (old, new))
        moment = stress_change(old_moments, moments, regular(body, singular, aspect, x, y), thermal)
        if body.parts.thin_walled:
            webs = (
                fields.Solution(d.parts).as_moments(body, aspect, (x, y)) for d in (before, after)
            )
            moment = max(moment, stiffener_change(next(webs), next(webs), moments))
        # The centre is an answer of its own, unless it lies on a nodal line: under 2% of the peak.
        deflection = deflection_change(old[0], new[0], x, y, 0.02, reach)
        return np.array([deflection, moment / slack(after.dofs)])

    steps, errors = refine(levels, change, tol, 0.0)
    return steps, max(float(errors[0]), floor), float(errors[1] * slack(steps[-1].dofs))
