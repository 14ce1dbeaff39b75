"""Values of a solution at points of the unit square."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from platecore.model.checks import Array
from platecore.ritz import budget
from platecore.ritz.basis.axis import Axis, Family, Table, Tables
from platecore.ritz.basis.polynomials import Mesh
from platecore.ritz.basis.space import Space
from platecore.ritz.energy.notation import Strain

# A solution is a sum of vectors, each in its own space.
Part = tuple[Space, Array]
_CHUNK = 4096  # scattered points at a time, which bounds the tables' memory
_SMALL = 8000  # points times functions; so the tables that are remembered take a few MB at most
_PER_PART, _PER_VALUE = 0.12, 2.8e-5  # work, as `budget` counts it
_RIPPLE = 0.01  # of the peak: a smaller lobe would not show in a picture, and is no half-wave


def evaluate(
    parts: Sequence[Part], strains: Sequence[Strain], aspect: float, x: Array, y: Array
) -> Array:
    """Each strain at the points (x, y), indexed [strain, *points].

    Parts that hold a set of vectors each give [strain, vector, *points].
    A column of x and a row of y are a grid, and cost far less than as many scattered points.
    """
    if x.ndim == y.ndim == 2 and x.shape[1] == y.shape[0] == 1:
        return on_grid(parts, strains, aspect, x.ravel(), y.ravel())
    x, y = np.broadcast_arrays(x, y)
    pieces = max(1, -(-x.size // _CHUNK))
    chunks = zip(np.array_split(x.ravel(), pieces), np.array_split(y.ravel(), pieces), strict=True)
    values = np.concatenate([_sum(parts, strains, aspect, *c, grid=False) for c in chunks], -1)
    return values.reshape(*values.shape[:-1], *x.shape)


def on_grid(
    parts: Sequence[Part],
    strains: Sequence[Strain],
    aspect: float,
    x: Array,
    y: Array,
    depth: Array | float = 1.0,
) -> Array:
    """Indexed [strain, *vectors, x, y]. A web is taken at the `depth` of each place across it."""
    return _sum(parts, strains, aspect, x, y, True, depth)


def _sum(
    parts: Sequence[Part],
    strains: Sequence[Strain],
    aspect: float,
    x: Array,
    y: Array,
    grid: bool,
    depth: Array | float = 1.0,
) -> Array:
    each = parts[0][1].shape[:-1] if parts else ()
    result = np.zeros((len(strains), *each, len(x), *([len(y)] if grid else [])))
    budget.spend(len(parts) * (_PER_PART + _PER_VALUE * result.size))
    for space, vector in parts:
        pieces = [
            (total, piece)
            for total, strain in zip(result, strains, strict=True)
            for piece in strain.pieces
            if piece.field in space.shapes
        ]
        along_x = _tables(space.x, x, {piece.x for _, piece in pieces}, depth)
        along_y = _tables(space.y, y, {piece.y for _, piece in pieces}, depth)
        for total, piece in pieces:
            coefficients = space.field(np.atleast_2d(vector), piece.field)
            half = along_x[piece.x] @ (coefficients if each else coefficients[0])
            value = half @ along_y[piece.y].T if grid else (half * along_y[piece.y]).sum(-1)
            total += piece.weight / aspect**piece.power * value
    return result


def _tables(axis: Axis, at: Array, wanted: set[Table], depth: Array | float) -> Tables:
    if not wanted:
        return {}
    families, orders = zip(*wanted, strict=True)
    if isinstance(depth, float) and len(at) * sum(axis.sizes.values()) <= _SMALL:
        points = at.astype(float).tobytes()
        return small_tables(axis, points, 1 + max(orders), frozenset(families), depth)
    return axis.tables(at, 1 + max(orders), families, depth)


@lru_cache(maxsize=64)
def small_tables(
    axis: Axis, points: bytes, orders: int, families: frozenset[Family], depth: float
) -> Tables:
    """The searches for a solution's several peaks sample much the same points."""
    return axis.tables(np.frombuffer(points), orders, families, depth)


def samples(parts: Sequence[Part]) -> tuple[Array, Array]:
    """A column of x and a row of y, fine enough to show every wave that the bases can hold."""
    x, y = _points({s.x.mesh for s, _ in parts}), _points({s.y.mesh for s, _ in parts})
    return x[:, None], y[None, :]


def _points(meshes: set[Mesh]) -> Array:
    even = np.linspace(0, 1, 2 * max(10, *(sum(mesh.degrees) // 2 for mesh in meshes)) + 1)
    return np.unique(np.concatenate([even, *(mesh.knots for mesh in meshes)]))


def half_waves(shapes: Array) -> Array:
    """Half-waves along x and y, on the lines through the peak of each [..., x, y] grid."""
    flat = shapes.reshape(-1, *shapes.shape[-2:])
    every = np.arange(len(flat))
    row, column = np.divmod(np.abs(flat).reshape(len(flat), -1).argmax(1), flat.shape[2])
    counts = [_lobes(flat[every, :, column]), _lobes(flat[every, row, :])]
    return np.stack(counts, axis=-1).reshape(*shapes.shape[:-2], 2)


def _lobes(lines: Array) -> Array:
    """One more than the changes of sign along each line, passing over ripples."""
    clear = np.abs(lines) > _RIPPLE * np.abs(lines).max(axis=1, keepdims=True)
    latest = np.maximum.accumulate(np.where(clear, np.arange(lines.shape[1]), 0), axis=1)
    signs = np.take_along_axis(np.sign(lines) * clear, latest, axis=1)
    return 1 + (signs[:, 1:] * signs[:, :-1] < 0).sum(axis=1)
