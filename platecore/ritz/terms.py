"""Each theory as a short table of strain terms, and the energies that follow from it.

The fields are the deflection w (0) and, in thick theories, the shear rotations φx (1) and φy (2),
with u = −z·w,x + f(z)·φx. Mindlin theory is the case f = z. Bending and shear are separate
unknowns, so the w block is the thin plate's own and no theory can lock. The field of φy is
φy·b/a, which scales like the slope that it offsets, so one vector suits a range of aspect ratios.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from platecore.model.loads import InPlane
from platecore.model.theories import Kirchhoff, Mindlin, Thick, warping
from platecore.ritz.axis import Code, Codes, Product
from platecore.ritz.problem import Body


class Piece(NamedTuple):
    """sign · (a/b)^power · (a field, through one table of each axis)."""

    sign: float
    field: int
    x: str
    y: str
    power: int


class Terms(NamedTuple):
    """The part of an energy that joins two fields: Σ weight · (a/b)^power · X ⊗ Y."""

    fields: tuple[int, int]
    x: tuple[Product, ...]
    y: tuple[Product, ...]
    weights: tuple[float, ...]
    powers: tuple[int, ...]


Strain = Sequence[Piece]
Energy = tuple[Terms, ...]
_Entry = tuple[float, Piece, Piece, str, str]  # a weight, two pieces, and each axis' weighting

# The families of tables that each field takes from x and from y.
FIELDS = (("w", "w"), ("n", "t"), ("t", "n"))

DEFLECTION = [Piece(1, 0, "w0", "w0", 0)]
SLOPES = [Piece(1, 0, "w1", "w0", 0)], [Piece(1, 0, "w0", "w1", 1)]
BENDING_TURNS = [Piece(-1, 0, "s0", "w0", 0)], [Piece(-1, 0, "w0", "s0", 1)]
SHEAR_TURNS = [Piece(1, 1, "n0", "t0", 0)], [Piece(1, 2, "t0", "n0", 1)]
BENDING_CURVATURES = (
    [Piece(-1, 0, "s1", "w0", 0)],
    [Piece(-1, 0, "w0", "s1", 2)],
    [Piece(-1, 0, "s0", "w1", 1), Piece(-1, 0, "w1", "s0", 1)],
)
SHEAR_CURVATURES = (
    [Piece(1, 1, "n1", "t0", 0)],
    [Piece(1, 2, "t0", "n1", 2)],
    [Piece(1, 1, "n0", "t1", 1), Piece(1, 2, "t1", "n0", 1)],
)
SHEAR_STRAINS = (
    [Piece(1, 0, "r0", "w0", 0), *SHEAR_TURNS[0]],
    [Piece(1, 0, "w0", "r0", 1), *SHEAR_TURNS[1]],
)


@lru_cache(maxsize=16)
def thickness_integrals(theory: Thick) -> tuple[float, float, float]:
    """12∫z·f/t³, 12∫f²/t³ and ∫f′²/t, the last with Mindlin's shear factor."""
    f = warping(theory)
    z = f.identity()
    zf, ff, shear = (p.integ(lbnd=-0.5)(0.5) for p in (12 * z * f, 12 * f * f, f.deriv() ** 2))
    factor = theory.shear_factor if isinstance(theory, Mindlin) else 1
    return float(zf), float(ff), float(shear) * factor


def _square(
    strains: Sequence[Strain], matrix: ArrayLike, x: str = "", y: str = ""
) -> Iterable[_Entry]:
    """The entries of strainsᵀ · matrix · strains."""
    for (i, j), weight in np.ndenumerate(np.atleast_2d(matrix)):
        if weight:
            yield from ((float(weight), p, q, x, y) for p in strains[i] for q in strains[j])


def _collect(entries: Iterable[_Entry], body: Body | None = None) -> Energy:
    """Sum like entries into the blocks on and above the diagonal."""
    plain = body is None or not {"M", "K"} & set(sum(end_codes(body), ()))
    alias = {"s0": "w1", "s1": "w2"} if plain else {}
    blocks: dict[tuple[int, int], dict[tuple[Product, Product, int], float]] = {}
    for weight, p, q, along_x, along_y in entries:
        names = [alias.get(name, name) for name in (p.x, q.x, p.y, q.y)]
        if p.field <= q.field and not (plain and "r0" in names):
            key = (names[0], names[1], along_x), (names[2], names[3], along_y), p.power + q.power
            blocks.setdefault((p.field, q.field), defaultdict(float))[key] += (
                weight * p.sign * q.sign
            )
    return tuple(
        Terms(
            fields,
            tuple(key[0] for key in block),
            tuple(key[1] for key in block),
            tuple(block.values()),
            tuple(key[2] for key in block),
        )
        for fields, block in blocks.items()
    )


def end_codes(body: Body) -> tuple[Codes, Codes]:
    """The ends of each axis, as `Axis` takes them."""

    def code(end: str | float, axis: int) -> Code:
        mindlin = isinstance(body.theory, Mindlin)
        if isinstance(end, str):
            return "M" if mindlin and end == "C" else end
        # The stiffer of spring and shear must act on one unknown alone, or digits cancel.
        if mindlin and end > body.shear[axis]:
            return "K"
        return 2.0 ** round(math.log2(end / body.rigidity[axis][axis]))  # its order is enough

    (x0, x1), (y0, y1) = body.ends
    return (code(x0, 0), code(x1, 0)), (code(y0, 1), code(y1, 1))


@lru_cache(maxsize=64)
def stiffness(body: Body) -> Energy:
    """Twice the strain energy, springs included, over the plate's area."""
    if isinstance(body.theory, Kirchhoff):
        entries = [*_square(BENDING_CURVATURES, body.rigidity)]
        turns: Sequence[Strain] = BENDING_TURNS
    else:
        zf, ff, shear = thickness_integrals(body.theory)
        coupled = np.kron([[1, zf], [zf, ff]], body.rigidity)
        entries = [*_square(BENDING_CURVATURES + SHEAR_CURVATURES, coupled)]
        entries += _square(SHEAR_STRAINS, shear * np.diag(body.shear))
        turns = [bend + slide for bend, slide in zip(BENDING_TURNS, SHEAR_TURNS, strict=True)]
    for at, along_x, along_y in zip(("start", "end"), *body.ends, strict=True):
        if not isinstance(along_x, str):
            entries += _square(turns[:1], along_x, x=at)
        if not isinstance(along_y, str):  # this edge's length over the area is 1/b
            entries += (
                (k, p._replace(power=p.power + 1), q, x, y)
                for k, p, q, x, y in _square(turns[1:], along_y, y=at)
            )
    return _collect(entries, body)


@lru_cache(maxsize=64)
def mass(body: Body) -> Energy:
    """Twice the kinetic energy at unit frequency, with rotary inertia in thick theories."""
    entries = [*_square([DEFLECTION], 1)]
    if not isinstance(body.theory, Kirchhoff):
        zf, ff, _ = thickness_integrals(body.theory)
        inertia = np.kron([[1, zf], [zf, ff]], np.eye(2)) * body.thickness**2 / 12
        entries += _square(BENDING_TURNS + SHEAR_TURNS, inertia)
    return _collect(entries, body)


@lru_cache(maxsize=64)
def work(load: InPlane) -> Energy:
    """Twice the work of the in-plane load, which the stiffness loses."""
    level = _square(SLOPES, [[load.nx, -load.nxy], [-load.nxy, load.ny]])
    return _collect([*level, *_square(SLOPES[:1], load.nx * (load.psi - 1), y="ramp")])
