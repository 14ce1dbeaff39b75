"""The one assembler: an energy on a space is a sum of Kronecker products.

Vectors are rows, so a set of them is an array indexed [vector, unknown].
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise, product

import numpy as np

from platecore.model.checks import Array, Mask
from platecore.ritz import terms
from platecore.ritz.axis import Axis, axis
from platecore.ritz.basis import Mesh
from platecore.ritz.problem import Body


class Space:
    """The tensor products of two axes, for each field in turn."""

    def __init__(self, x: Axis, y: Axis) -> None:
        self.x, self.y = x, y
        self.shapes = [(x.sizes[i], y.sizes[j]) for i, j in terms.FIELDS[: len(x.sizes)]]
        self.slices = _slices(i * j for i, j in self.shapes)
        self.size: int = self.slices[-1].stop

    def field(self, vectors: Array, index: int) -> Array:
        """One field's coefficients, indexed [vector, function of x, function of y]."""
        return vectors[:, self.slices[index]].reshape(len(vectors), *self.shapes[index])


def spaces(body: Body, meshes: tuple[Mesh, Mesh], mirrors: tuple[bool, bool]) -> list[Space]:
    """One space for each symmetry class. No energy joins two of them."""
    along_x, along_y = (
        [axis(mesh, ends, body.thick, parity) for parity in ((1, -1) if mirrored else (0,))]
        for mesh, ends, mirrored in zip(meshes, terms.end_codes(body), mirrors, strict=True)
    )
    return [Space(x, y) for x, y in product(along_x, along_y) if x.sizes["w"] * y.sizes["w"]]


class Subset:
    """The unknowns that belong to some `functions` of one axis, given for each field."""

    def __init__(self, space: Space, axis: int, functions: list[Mask]) -> None:
        self.axis, self.functions = axis, [np.flatnonzero(mask) for mask in functions]
        parts = [
            np.arange(place.start, place.stop).reshape(shape).swapaxes(0, axis)[mask].ravel()
            for place, shape, mask in zip(space.slices, space.shapes, functions, strict=True)
        ]
        self.slices = _slices(map(len, parts))
        self.unknowns = np.concatenate(parts)


def _slices(lengths: Iterable[int]) -> list[slice]:
    return [slice(*ends) for ends in pairwise(accumulate(lengths, initial=0))]


def _kronecker(first: Array, second: Array, out: Array) -> None:
    """Write Σ first[t] ⊗ second[t] into `out`."""
    if out.size:
        view = out.reshape(first.shape[1], second.shape[1], first.shape[2], second.shape[2])
        np.matmul(first.transpose(1, 2, 0).copy()[:, None], second.swapaxes(0, 1), out=view)


@dataclass(frozen=True, eq=False)
class Block:
    """Σ x[t] ⊗ y[t], from the second field to the first."""

    fields: tuple[int, int]
    x: Array
    y: Array

    @cached_property
    def _flat(self) -> tuple[Array, Array]:
        (count, rows, _), (_, height, columns) = self.x.shape, self.y.shape
        x = self.x.transpose(1, 2, 0).reshape(rows, -1)
        return x, self.y.transpose(2, 0, 1).reshape(columns, count * height)

    def apply(self, coefficients: Array) -> Array:
        x, y = self._flat
        count, _, columns = coefficients.shape
        half = (coefficients.reshape(-1, columns) @ y).reshape(count, x.shape[1], -1)
        return (x @ half).reshape(count, -1)

    @cached_property
    def transposed(self) -> "Block":
        return Block(self.fields[::-1], self.x.transpose(0, 2, 1), self.y.transpose(0, 2, 1))


@dataclass(frozen=True, eq=False)
class Operator:
    """A symmetric matrix that is kept as its Kronecker factors."""

    space: Space
    blocks: tuple[Block, ...]

    def plus(self, other: "Operator", weight: float) -> "Operator":
        if not weight:
            return self
        merged = {block.fields: block for block in self.blocks}
        for block in other.blocks:
            x, y = block.x * weight, block.y
            if mine := merged.get(block.fields):
                x, y = np.concatenate([mine.x, x]), np.concatenate([mine.y, y])
            merged[block.fields] = Block(block.fields, x, y)
        return Operator(self.space, tuple(merged.values()))

    def upper(self) -> Array:
        """The dense matrix. Only its upper triangle is sure to be filled."""
        matrix, slices = np.zeros((self.space.size, self.space.size)), self.space.slices
        for block in self.blocks:
            first, second = block.fields
            _kronecker(block.x, block.y, matrix[slices[first], slices[second]])
        return matrix

    def part(self, rows: Subset, columns: Subset) -> Array:
        """A dense part of the matrix. One on the diagonal is filled as `upper` is."""
        matrix = np.zeros((len(rows.unknowns), len(columns.unknowns)))
        below = [b.transposed for b in self.blocks if rows is not columns and len({*b.fields}) > 1]
        for block in (*self.blocks, *below):
            first, second = block.fields
            factors = [block.x, block.y]
            chosen = factors.pop(rows.axis)[:, rows.functions[first]][
                ..., columns.functions[second]
            ]
            _kronecker(chosen, factors[0], matrix[rows.slices[first], columns.slices[second]])
        return matrix

    def diagonal(self) -> Array:
        result = np.zeros(self.space.size)
        for block in self.blocks:
            first, second = block.fields
            if first == second:
                x, y = block.x.diagonal(0, 1, 2), block.y.diagonal(0, 1, 2)
                result[self.space.slices[first]] = (x.T @ y).ravel()
        return result

    def apply(self, vectors: Array) -> Array:
        result = np.zeros(vectors.shape)
        for block in self.blocks:
            first, second = block.fields
            result[:, self.space.slices[first]] += block.apply(self.space.field(vectors, second))
            if first != second:
                back = block.transposed.apply(self.space.field(vectors, first))
                result[:, self.space.slices[second]] += back
        return result

    def energies(self, vectors: Array) -> Array:
        return np.einsum("ij,ij->i", vectors, self.apply(vectors))


class Form:
    """An energy on a space, at any aspect ratio."""

    def __init__(self, space: Space, energy: terms.Energy) -> None:
        self.space = space
        self._parts = [
            (
                t.fields,
                space.x.integrals(t.x),
                space.y.integrals(t.y),
                np.array(t.weights),
                np.array(t.powers),
            )
            for t in energy
            if all(space.shapes[i][0] * space.shapes[i][1] for i in t.fields)
        ]

    def at(self, aspect: float) -> Operator:
        blocks = (
            Block(fields, x * (weights / aspect**powers)[:, None, None], y)
            for fields, x, y, weights, powers in self._parts
        )
        return Operator(self.space, tuple(blocks))

    @cached_property
    def _by_power(self) -> dict[float, Operator]:
        blocks = defaultdict(list)
        for fields, x, y, weights, powers in self._parts:
            for power in set(powers.tolist()):
                own = powers == power
                blocks[power].append(Block(fields, x[own] * weights[own, None, None], y[own]))
        return {power: Operator(self.space, tuple(each)) for power, each in blocks.items()}

    def parts(self, aspects: Array) -> tuple[list[Operator], Array]:
        """Operators, and their weights in the form, indexed [aspect, operator]."""
        if len(aspects) == 1:
            return [self.at(aspects[0])], np.ones((1, 1))
        return list(self._by_power.values()), aspects[:, None] ** -np.array(list(self._by_power))

    def project(self, vectors: Array, aspects: Array) -> Array:
        """The matrices on the span of `vectors`, indexed [aspect, vector, vector]."""
        operators, weights = self.parts(aspects)
        small = np.array([(part.apply(vectors) @ vectors.T).ravel() for part in operators])
        return (weights @ small).reshape(len(aspects), len(vectors), len(vectors))
