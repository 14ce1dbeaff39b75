"""Three other ways to the same dimensionless answers, for an isotropic plate with nu = 0.3.

Each peer assembles once for an aspect ratio and reuses its matrices for every load ratio.
`size` is its terms, or elements, in each direction.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse.linalg
from numpy.polynomial import Legendre, legendre

import platecore as pc
from platecore.model.checks import Array

NU = 0.3

# The critical load, and the frequency under a given load.
Solvers = tuple[Callable[[], float], Callable[[float], float]]
Peer = Callable[[str, float, int], Solvers]


def surface(peer: Peer, edges: str, aspects: Array, ratios: Array, size: int) -> Array:
    rows = []
    for aspect in aspects:
        critical, frequency = peer(edges, aspect, size)
        load = critical()
        rows.append([frequency(ratio * load) for ratio in ratios])
    return np.array(rows)


@cache
def _beam(ends: str, size: int) -> Array:
    """Integrals of products of derivatives, for Legendre polynomials times a boundary factor."""
    points, weights = legendre.leggauss(size + 6)
    first, last = ({"F": 0, "S": 1, "C": 2}[end] for end in ends)
    factor = Legendre([1, 1]) ** first * Legendre([1, -1]) ** last
    functions = [factor * Legendre.basis(n) for n in range(size)]
    values = np.array([[2**d * f.deriv(d)(points) for f in functions] for d in range(3)])
    return np.einsum("aip,bjp,p->abij", values, values, weights / 2)


def plain(edges: str, aspect: float, size: int) -> Solvers:
    """A dense Rayleigh-Ritz solve for each point."""
    x, y = _beam(edges[1::2], size), _beam(edges[0::2], size)
    cross = NU * (np.kron(x[2, 0], y[0, 2]) + np.kron(x[0, 2], y[2, 0]))
    twist = 2 * (1 - NU) * np.kron(x[1, 1], y[1, 1])
    k = np.kron(x[2, 2], y[0, 0]) + (cross + twist) / aspect**2
    k += np.kron(x[0, 0], y[2, 2]) / aspect**4
    m, g = np.kron(x[0, 0], y[0, 0]), np.kron(x[1, 1], y[0, 0])

    def lowest(a: Array, b: Array) -> float:
        top = [len(a) - 1] * 2
        return 1 / scipy.linalg.eigh(b, a, eigvals_only=True, subset_by_index=top)[0]

    return lambda: lowest(k, g), lambda load: lowest(k - load * g, m) ** 0.5


def panels(edges: str, aspect: float, size: int) -> Solvers:
    """`panels`, with the eigen-solvers that its documentation uses."""
    from panels.shell import Shell
    from structsolve import freq, lb

    t = 1e-4  # so thin that its rotary inertia is below the accuracy asked for
    modulus = 12 * (1 - NU**2) / t**3
    shell = Shell(
        a=1.0, b=aspect, stack=[0], plyt=t, laminaprop=(modulus, NU), rho=1 / t, m=size, n=size
    )
    supports = pc.Edges.from_name(edges)
    for side, theirs in {"x0": "x1", "x1": "x2", "y0": "y1", "y1": "y2"}.items():
        setattr(shell, f"{theirs}w", float(getattr(supports, side) == "F"))
        setattr(shell, f"{theirs}wr", float(getattr(supports, side) != "C"))
    shell.Nxx = -1.0
    k = shell.calc_kC()
    geometric, mass = cache(shell.calc_kG), cache(shell.calc_kM)

    def frequency(load: float) -> float:
        loaded = k + load * geometric() if load else k
        return float(np.abs(freq(loaded, mass(), silent=True, num_eigvalues=1)[0][0]) ** 0.5)

    return lambda: float(lb(k, geometric(), silent=True, num_eigvalues=1)[0][0]), frequency


def scikit_fem(edges: str, aspect: float, size: int) -> Solvers:
    """`scikit-fem` with Bogner-Fox-Schmit elements. Clamped plates only."""
    import skfem
    from skfem.helpers import dd, ddot

    assert edges == "CCCC"
    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, 1, size + 1), np.linspace(0, aspect, size + 1))
    basis = skfem.Basis(mesh, skfem.ElementQuadBFS(), intorder=6)
    free = basis.complement_dofs(basis.get_dofs())

    def matrix(form: Callable[..., Any]) -> Any:
        return skfem.BilinearForm(form).assemble(basis)[free][:, free].tocsc()

    k = matrix(lambda u, v, _: ddot(dd(u), dd(v)))
    g = cache(lambda: matrix(lambda u, v, _: u.grad[0] * v.grad[0]))
    m = cache(lambda: matrix(lambda u, v, _: u * v))

    def lowest(a: Any, b: Any) -> float:
        return float(scipy.sparse.linalg.eigsh(a, 1, b, sigma=0, return_eigenvectors=False)[0])

    return lambda: lowest(k, g()), lambda load: lowest(k - load * g() if load else k, m()) ** 0.5
