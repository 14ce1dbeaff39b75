"""Values of a solution at points of the unit square."""

from collections.abc import Sequence

import numpy as np

from platecore.model.checks import Array
from platecore.model.theories import Kirchhoff
from platecore.ritz import terms
from platecore.ritz.assembly import Space
from platecore.ritz.problem import Body

# A solution is a sum of vectors, each in its own space.
Part = tuple[Space, Array]
_CHUNK = 4096


def evaluate(
    parts: Sequence[Part], strains: Sequence[terms.Strain], aspect: float, x: Array, y: Array
) -> Array:
    """Each strain at the points (x, y), indexed [strain, *points].

    A column of x and a row of y are a grid, and cost far less than as many scattered points.
    """
    if x.ndim == y.ndim == 2 and x.shape[1] == y.shape[0] == 1:
        return _sum(parts, strains, aspect, x.ravel(), y.ravel(), grid=True)
    x, y = np.broadcast_arrays(x, y)
    pieces = max(1, -(-x.size // _CHUNK))
    chunks = zip(np.array_split(x.ravel(), pieces), np.array_split(y.ravel(), pieces), strict=True)
    values = np.hstack([_sum(parts, strains, aspect, *chunk, grid=False) for chunk in chunks])
    return values.reshape(len(strains), *x.shape)


def _sum(
    parts: Sequence[Part],
    strains: Sequence[terms.Strain],
    aspect: float,
    x: Array,
    y: Array,
    grid: bool,
) -> Array:
    result = np.zeros((len(strains), len(x), len(y)) if grid else (len(strains), len(x)))
    for space, vector in parts:
        along_x, along_y = space.x.tables(x), space.y.tables(y)
        for total, strain in zip(result, strains, strict=True):
            for piece in strain:
                half = along_x[piece.x] @ space.field(vector[None], piece.field)[0]
                value = half @ along_y[piece.y].T if grid else (half * along_y[piece.y]).sum(1)
                total += piece.sign / aspect**piece.power * value
    return result


def curvatures(body: Body, at_face: bool = False) -> list[terms.Strain]:
    """The curvatures that give the moments, or the strain at a face over its distance t/2."""
    if isinstance(body.theory, Kirchhoff):
        return list(terms.BENDING_CURVATURES)
    share = (
        1 - float(body.theory.cubic) / 4 if at_face else terms.thickness_integrals(body.theory)[0]
    )
    return [
        bending + [piece._replace(sign=share * piece.sign) for piece in shear]
        for bending, shear in zip(terms.BENDING_CURVATURES, terms.SHEAR_CURVATURES, strict=True)
    ]


def samples(parts: Sequence[Part]) -> tuple[Array, Array]:
    """A column of x and a row of y, fine enough to show every wave that the bases can hold."""
    x, y = (
        np.unique(
            np.concatenate(
                [
                    np.linspace(0, 1, 2 * max(10, *(sum(m.degrees) // 2 for m in meshes)) + 1),
                    *(m.knots for m in meshes),
                ]
            )
        )
        for meshes in ({s.x.mesh for s, _ in parts}, {s.y.mesh for s, _ in parts})
    )
    return x[:, None], y[None, :]


def half_waves(shapes: Array) -> Array:
    """Half-waves along x and y, on the lines through the peak of each [..., x, y] grid."""
    flat = shapes.reshape(-1, *shapes.shape[-2:])
    every = np.arange(len(flat))
    row, column = np.divmod(np.abs(flat).reshape(len(flat), -1).argmax(1), flat.shape[2])
    counts = [_lobes(flat[every, :, column]), _lobes(flat[every, row, :])]
    return np.stack(counts, axis=-1).reshape(*shapes.shape[:-2], 2)


def _lobes(lines: Array) -> Array:
    """One more than the changes of sign along each line, passing over ripples."""
    clear = np.abs(lines) > 0.01 * np.abs(lines).max(axis=1, keepdims=True)
    latest = np.maximum.accumulate(np.where(clear, np.arange(lines.shape[1]), 0), axis=1)
    signs = np.take_along_axis(np.sign(lines) * clear, latest, axis=1)
    return 1 + (signs[:, 1:] * signs[:, :-1] < 0).sum(axis=1)
