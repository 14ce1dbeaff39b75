"""Vibration and buckling modes of one plate."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from platecore.model.checks import Array
from platecore.model.loads import ALONG_X, NO_LOAD, InPlane
from platecore.model.parts import BARE
from platecore.ritz import budget, crimping
from platecore.ritz.basis.space import Space
from platecore.ritz.energy import terms
from platecore.ritz.energy.assembly import Operator, assemble
from platecore.ritz.problem import Body, mirrors
from platecore.ritz.refinement import levels, meshes, waves
from platecore.ritz.refinement.levels import Levels, Refinement, refine, relative_change
from platecore.ritz.refinement.meshes import Plan
from platecore.ritz.solution import eigen
from platecore.ritz.solution.cholesky import Indefinite, is_definite
from platecore.ritz.solution.sampling import Part

Pencil = tuple[Operator, Operator]

# A mode that keeps less than this share of its stiffness is at its critical load, to rounding.
_SPENT = 1e-10
_SPENT_WITH_WEBS = 1e-6  # the stiff joint at a web's root leaves more rounding
_EQUAL = 1e-7  # modes whose values differ by less are repeated, and parted by the iteration alone
_FAR = 0.05  # a mode with a larger error has no sure place among the others
# Holding an edge along itself but not across makes B16 singular in the corners, as free edges do.
_GENTLE = ("free", "sliding", "fixed")

_LOOSE = 1e-2  # with a `tol` this loose, a stiffened panel starts a level lower, as surfaces do


class Spectrum(NamedTuple):
    """The lowest values at one level of refinement, in ascending order, with their modes."""

    values: Array
    modes: list[Part]
    dofs: int


def lowest_modes(pencils: list[Pencil], count: int, shift: float, tol: float) -> Spectrum:
    """The lowest λ above `shift` of A·v = λ·B·v in all classes. Infinity pads a short list."""
    found: list[tuple[float, Part]] = []
    for a, b in pencils:
        inverse, vectors = eigen.largest(a.plus(b, -shift), b, count, eigen.accuracy_for(tol))
        keep = inverse > 1e-13 * abs(inverse[0])
        values, vectors = shift + 1 / inverse[keep], vectors[keep]
        if shift < 0:  # a value far below the shift's size would lose its digits to it
            values = a.energies(vectors) / b.energies(vectors)
        vectors = _untangle(a.space, values, vectors)
        found += [(value, (a.space, v)) for value, v in zip(values, vectors, strict=True)]
    found = sorted(found, key=lambda pair: pair[0])[:count]
    values = np.array([value for value, _ in found] + [np.inf] * (count - len(found)))
    return Spectrum(values, [mode for _, mode in found], sum(a.space.size for a, _ in pencils))


def _untangle(space: Space, values: Array, vectors: Array) -> Array:
    """Turn each set of equal modes into the ones that have definite half-wave counts."""
    if len(values) < 2:
        return vectors
    steps = np.flatnonzero(np.diff(values) > _EQUAL * np.abs(values[1:])) + 1
    sets = np.split(vectors, steps)
    for index, equal in enumerate(sets):
        if len(equal) > 1:
            waviness = assemble(space, terms.work(ALONG_X, BARE), 1.0).apply(equal) @ equal.T
            sets[index] = np.linalg.eigh(waviness)[1].T @ equal
    return np.concatenate(sets)


def _shifted(pencils: list[Pencil], count: int, above: float, tol: float) -> Spectrum:
    """The lowest modes, with a shift just under a coarser level's value to spread a cluster."""
    if np.isfinite(above):
        for share in (0.9, 0.3):  # a shift that passes the finer value fails, so back off
            with suppress(Indefinite):
                return lowest_modes(pencils, count, share * above, tol)
    return lowest_modes(pencils, count, 0.0, tol)


def _first(pencils: list[Pencil], coarser: Spectrum | None, tol: float) -> Spectrum:
    """The lowest mode alone, starting with the class that held it at the `coarser` level.

    A class that is still stable at the lowest value so far needs a factor, but no iteration.
    """
    above, held = np.inf, None
    if coarser and coarser.modes:
        above, held = coarser.values[0], coarser.modes[0][0].parities
    leader, *others = sorted(pencils, key=lambda pencil: pencil[0].space.parities != held)
    best = _shifted([leader], 1, above, tol)
    for a, b in others:
        if not (best.modes and is_definite(a.plus(b, -best.values[0]))):
            own = _shifted([(a, b)], 1, best.values[0], tol)
            best = own if own.values[0] < best.values[0] else best
    return best._replace(dofs=sum(a.space.size for a, _ in pencils))


def loaded_stiffness(space: Space, body: Body, aspect: float, load: InPlane) -> Operator:
    elastic, work = assemble(space, terms.stiffness(body), aspect), terms.work(load, body.parts)
    return elastic.plus(assemble(space, work, aspect), -1) if work else elastic


def softness(body: Body, aspect: float) -> float:
    """The order of the lowest elastic ω² of an unsupported plate."""
    return 10 * min(1, body.rigidity[1][1] / aspect**4, 4 * body.rigidity[2][2] / aspect**2)


def _on_foundation(
    pencils: list[Pencil], body: Body, aspect: float, count: int, above: float, tol: float
) -> Spectrum | None:
    """A stiff foundation lifts every ω² alike, into a cluster. A shift as large spreads it."""
    lift = body.parts.winkler / (1 + body.parts.spread)
    shift = lift - softness(body, aspect) - 1e-6 * lift
    if shift > 0.9 * (above if np.isfinite(above) else 0.0) and above > shift:
        with suppress(Indefinite):  # a mass or a load has brought some mode below it
            return lowest_modes(pencils, count, shift, tol)
    return None


def vibration_levels(
    bases: Levels, body: Body, aspect: float, load: InPlane, count: int, rigid: int, tol: float
) -> Iterator[Spectrum]:
    """Spectra of ω², without the `rigid` lowest modes.

    Raises `Indefinite` if the load is at or past the critical one.
    """
    if crimping.limit(body, load).factor <= 1:  # in waves too short for any basis to show
        raise Indefinite
    mass, work = terms.mass(body), terms.work(load, body.parts)
    spent = _SPENT_WITH_WEBS if body.parts.thin_walled else _SPENT
    lowest = np.inf
    for classes in bases:
        pencils = [
            (loaded_stiffness(space, body, aspect, load), assemble(space, mass, aspect))
            for space in classes
        ]
        if on_foundation := _on_foundation(pencils, body, aspect, count, lowest, tol):
            found = on_foundation
        elif body.floating:
            found = lowest_modes(pencils, count + rigid, -softness(body, aspect), tol)
            if found.values[0] < -spent * softness(body, aspect):
                raise Indefinite
            found = Spectrum(found.values[rigid:], found.modes[rigid:], found.dofs)
        else:
            found = _shifted(pencils, count, lowest, tol)
        lowest = found.values[0]
        if work and found.modes:
            space, vector = found.modes[0]
            lost, moved = (assemble(space, e, aspect).energies(vector[None]) for e in (work, mass))
            if lowest <= _SPENT * max(lost[0] / moved[0], 0):
                raise Indefinite
        yield found


def buckling_levels(
    bases: Levels, body: Body, aspect: float, pattern: InPlane, count: int, ratio: float, tol: float
) -> Iterator[Spectrum]:
    """Spectra of the load at which ω falls to `ratio` of the unloaded fundamental.

    Each level takes the fundamental from its own basis, so their errors largely cancel.
    """
    stiffness, work = terms.stiffness(body), terms.work(pattern, body.parts)
    hinged, crimps = bool(body.motions), crimping.limit(body, pattern).factor
    lowest = fundamental = np.inf
    found = None
    for classes in bases:
        elastic = [assemble(space, stiffness, aspect) for space in classes]
        if ratio or hinged:
            free = [(k, assemble(k.space, terms.mass(body), aspect)) for k in elastic]
            if hinged:  # a trace of foundation holds the rigid modes that the load leaves alone
                inertia = -1e-9 * softness(body, aspect)
            else:
                fundamental = _shifted(free, 1, fundamental, 1e-2 * tol).values[0]
                inertia = ratio**2 * fundamental
            elastic = [k.plus(m, -inertia) for k, m in free]
        pencils = [(k, assemble(k.space, work, aspect)) for k in elastic]
        if count == 1 and body.parts.stiffeners:  # a bare plate's classes are too small to gain
            found = _first(pencils, found, tol)
        else:
            found = _shifted(pencils, count, lowest, tol)
        lowest = found.values[0]
        yield found._replace(values=np.minimum(found.values, crimps))


def _has_shortcuts(body: Body) -> bool:
    """The modes of a bare, thin, unsymmetric laminate can do with smaller bases."""
    held = all(end in ("S", "C") for ends in body.ends for end in ends)
    usual = body.rigidity[0][1] >= 0  # a negative D12 can put a wavy mode first
    usual = usual and body.constant == NO_LOAD
    return held and usual and bool(body.membrane) and not body.thick and body.parts == BARE


def _as_meshed(body: Body) -> Body:
    """The body that the mesh is planned for.

    In an antisymmetric angle-ply only B16 and B26 couple. With like edges their corners move a
    mode by about 1e-6, which rising degrees can see, so they need no narrowing spans.
    """
    if body.membrane and _has_shortcuts(body):
        stiffness, coupling, (along_x, along_y) = body.membrane
        plain = replace(body, membrane=None)
        square = not (plain.coupled or stiffness[0][2] or stiffness[1][2])
        only_slanted = not any(coupling[i][j] for i, j in ((0, 0), (0, 1), (1, 1), (2, 2)))
        if square and only_slanted and along_x == along_y and along_x in _GENTLE:
            return plain
    return body


def _for_fundamental(body: Body, plans: tuple[Plan, Plan], split: tuple[bool, bool]) -> Refinement:
    """The levels for the first mode alone, with no load, of a body that `_has_shortcuts`.

    That mode has no nodal line, so it is even. If nothing is mirrored because the plies slant, the
    plans have a spare wave, and a mesh with no narrow spans can start a level lower.
    """
    smooth = not any(feature.new_spans for plan in plans for feature in plan.features)
    bases, floor = levels.plan_levels(body, plans, split, first=-int(body.coupled and smooth))
    return Refinement((classes[:1] for classes in bases), floor)


def _refinement(
    body: Body, aspect: float, load: InPlane, count: int, tol: float, buckling: bool
) -> Refinement:
    if buckling:
        half_waves = waves.of_buckles(body, aspect, load, count, tol)
    else:
        half_waves = waves.estimate(body, aspect, load, count, buckling=False)
    preload = NO_LOAD if buckling else load
    plans = meshes.plans(_as_meshed(body), (aspect, aspect), half_waves, tol, preload)
    if count == 1 and load == NO_LOAD and _has_shortcuts(body):
        return _for_fundamental(body, plans, mirrors(body, load))
    # Splitting the smallest problems costs more than it saves.
    small = count == 1 and not body.thick and sum(half_waves) <= 2 and 0.5 <= aspect <= 2
    small = small and body.parts == BARE and not body.membrane
    split = (False, False) if small and "F" not in sum(body.ends, ()) else mirrors(body, load)
    return levels.plan_levels(body, plans, split, first=-(tol >= _LOOSE and body.parts.thin_walled))


def _at_stiffener_ends(body: Body, steps: list[Spectrum], error: Array, tol: float) -> Array:
    """At a free end, or a web's, the error only halves per level, which one change hides."""
    slow = any(s.section or "F" in body.ends[s.axis] for s in body.parts.stiffeners)
    if len(steps) == 2 and slow:
        return np.maximum(error, np.minimum(2 * error, tol))
    return error


def _overtaken(values: Array, error: Array, tol: float) -> Array:
    """A higher mode that is far from converged may yet fall under the lower ones."""
    if error.max() <= max(tol, _FAR) or not np.isfinite(values).all():
        return error
    least = np.minimum.accumulate((values / (1 + levels.MOST_TO_COME * error))[::-1])[::-1]
    return np.maximum(error, np.append(1 - least[1:] / values[:-1], 0))


def frequency_change(before: Spectrum, after: Spectrum) -> Array:
    return relative_change(before.values**0.5, after.values**0.5)


def vibration(
    body: Body, aspect: float, load: InPlane, count: int, rigid: int, tol: float
) -> tuple[list[Spectrum], Array]:
    """`vibration_levels` up to convergence, and the error of ω."""
    bases, floor = _refinement(body, aspect, load, count + rigid, tol, buckling=False)
    spectra = vibration_levels(bases, body, aspect, load, count, rigid, tol)
    steps, error = refine(spectra, frequency_change, tol, floor)
    return steps, _overtaken(
        steps[-1].values ** 0.5, _at_stiffener_ends(body, steps, error, tol), tol
    )


def buckling(
    body: Body, aspect: float, pattern: InPlane, count: int, ratio: float, tol: float
) -> tuple[list[Spectrum], Array]:
    """`buckling_levels` up to convergence, and the error of the loads."""
    problem = body if ratio else body.without_masses(), aspect, pattern, count, ratio, tol
    return _remembered(budget.wanted_dofs(), *problem) if budget.frugal() else _buckling(*problem)


@lru_cache(maxsize=40)
def _remembered(_dofs: int, *problem: Any) -> tuple[list[Spectrum], Array]:
    """A chart's plates often differ only in scale or load, and each asks this more than once."""
    return _buckling(*problem)


def _buckling(
    body: Body, aspect: float, pattern: InPlane, count: int, ratio: float, tol: float
) -> tuple[list[Spectrum], Array]:
    bases, floor = _refinement(body, aspect, pattern, count, tol, buckling=True)
    spectra = buckling_levels(bases, body, aspect, pattern, count, ratio, tol)
    steps, error = refine(spectra, lambda p, q: relative_change(p.values, q.values), tol, floor)
    return steps, _overtaken(steps[-1].values, _at_stiffener_ends(body, steps, error, tol), tol)
