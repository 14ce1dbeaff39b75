"""The functions of one direction, and their small integral matrices.

Strain terms name the tables of an axis:

    w0, w1, w2   the deflection's functions, and their first and second derivatives
    s0, s1       the part of w1 that turns the normal with it, and its derivative
    r0           the rest of w1, which is shear strain
    n0, n1       functions for the shear rotation along this axis, and their derivative
    t0, t1       functions for the shear rotation across this axis, and their derivative

s0 is all of w1 except in Mindlin theory, where a clamped edge holds the normal but lets the
surface slope. The one function that slopes at such an edge is left out of s0.
"""

from functools import cached_property, lru_cache

import numpy as np

from platecore.model.checks import Array, Mask
from platecore.ritz.basis import Basis, End, Mesh, quadrature

# What holds an end of an axis: "S", "C" or "F"; "M" for Mindlin's clamp; "K" for a spring so stiff
# that it is best described like that clamp; or a softer spring's stiffness, on the axis' scale.
Code = str | float
Codes = tuple[Code, Code]

_DEFLECTION = {
    "F": End(0, loose_within=1),
    "S": End(1, loose_within=1),
    "C": End(2),
    "M": End(2, kinked=True),
    "K": End(2, kinked=True),
}

# Two tables and a weight: "" for 1, "ramp" for x, "start" or "end" for the value at an end.
Product = tuple[str, str, str]


class Axis:
    def __init__(self, mesh: Mesh, ends: Codes, thick: bool, parity: int) -> None:
        self.mesh = mesh
        first, last = (
            {
                "w": _DEFLECTION[code] if isinstance(code, str) else End(1, loose_within=1 / code),
                "n": End(int(code in ("C", "M"))),
                "t": _DEFLECTION["F" if code == "F" else "S"],
            }
            for code in ends
        )
        self._bases = {
            name: Basis(mesh, (first[name], last[name]), order, sign * parity)
            for name, order, sign in (("w", 2, 1), ("n", 1, -1), ("t", 2, 1))[: 3 if thick else 1]
        }
        self.sizes = {name: basis.size for name, basis in self._bases.items()}
        self._sheared = self._bases["w"].kinks

    def __getstate__(self) -> dict[str, object]:
        """A pickled result needs its functions, but not the far larger quadrature tables."""
        return {name: value for name, value in vars(self).items() if name != "_sampled"}

    @cached_property
    def _sampled(self) -> tuple[dict[str, Array], dict[str, Array]]:
        """The tables at the quadrature points and then at both ends, and the weights."""
        points, weights = quadrature(self.mesh)
        tables = self.tables(np.concatenate([points, [0.0, 1.0]]))
        # At an end, every value is either of order one or an exact zero that rounding has blurred.
        # A stiff spring would magnify the blur.
        for table in tables.values():
            table[-2:][np.abs(table[-2:]) < 1e-12 * np.abs(table).max(axis=0)] = 0
        return tables, {"": np.append(weights, [0, 0]), "ramp": np.append(weights * points, [0, 0])}

    @cached_property
    def reach(self) -> dict[str, Mask]:
        """Where each family's functions are not zero, indexed [span, function].

        A span's mirror image is left out where the functions are even or odd.
        """
        starts = np.cumsum([0, *(degree + 1 for degree in self.mesh.degrees[:-1])])
        count = (len(starts) + 1) // 2 if self._bases["w"].parity else len(starts)
        return {
            name: np.logical_or.reduceat(self._sampled[0][f"{name}0"][:-2] != 0, starts)[:count]
            for name in self._bases
        }

    def tables(self, x: Array) -> dict[str, Array]:
        """Every table at the points `x`, indexed [point, function]."""
        tables = {
            f"{name}{order}": values
            for name, basis in self._bases.items()
            for order, values in enumerate(basis.values(x))
        }
        tables["r0"] = tables["w1"] * self._sheared
        tables["s0"] = tables["w1"] * ~self._sheared
        tables["s1"] = tables["w2"] * ~self._sheared
        return tables

    def integrals(self, products: tuple[Product, ...]) -> Array:
        """The integral matrices of `products`, stacked."""
        return np.array([self._integral(*product) for product in products])

    def _integral(self, left: str, right: str, weight: str) -> Array:
        tables, weights = self._sampled
        first, second = tables[left], tables[right]
        if weight in weights:
            return (first.T * weights[weight]) @ second
        row = -2 if weight == "start" else -1
        return np.outer(first[row], second[row])


@lru_cache(maxsize=128)
def axis(mesh: Mesh, ends: Codes, thick: bool, parity: int) -> Axis:
    return Axis(mesh, ends, thick, parity)
