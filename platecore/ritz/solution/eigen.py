"""The largest eigenvalues μ of B·v = μ·A·v, for positive definite A.

Frequencies and buckling loads are 1/μ. Asking for the largest μ keeps them accurate however stiff
the finest functions are, and the largest is the lowest positive buckling load whatever the signs
and the size of the load.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.linalg import blas, lapack

from platecore.model.checks import Array
from platecore.ritz import budget
from platecore.ritz.basis.space import Field
from platecore.ritz.energy.assembly import Operator
from platecore.ritz.solution.cholesky import Factor, Indefinite, factorise, lower

_DENSE_SIZE = 150  # up to here, one LAPACK call is quicker than the steps of Lanczos
_MEMBRANE_SIZE = 260  # likewise with u and v, which are then two thirds of the degrees of freedom
_MOST_STEPS = 60  # bounds the memory; a shifted problem needs far fewer
_RESPONSE_STEPS, _NEGLIGIBLE = 10, 1e-6  # they leave under 0.1% at 98% of the critical load


def largest(a: Operator, b: Operator, count: int, accuracy: float) -> tuple[Array, Array]:
    """Up to `count` values in descending order, and their vectors with vᵀ·A·v = 1."""
    size = a.space.size
    count = min(count, size)
    small = size <= _MEMBRANE_SIZE and Field.U in a.space.shapes and a.pins is None
    if small and all(block.fields == (Field.W, Field.W) for block in b.blocks):
        return _condensed(a, b, count)
    if size > _DENSE_SIZE + 12 * count:
        return lanczos(factorise(a), b, count, accuracy)
    if a.pins is not None:
        basis = factorise(a).backward(np.eye(size))
        values, mixes = np.linalg.eigh(b.apply(basis) @ basis.T)
        return values[::-1][:count], mixes.T[::-1][:count] @ basis
    return _dense(b.upper().T, lower(a), count)


def _condensed(a: Operator, b: Operator, count: int) -> tuple[Array, Array]:
    """B acts on w alone, whose degrees of freedom come first. So u and v are condensed out."""
    matrix, size = lower(a), a.space.slices[Field.W].stop
    root, info = lapack.dpotrf(matrix[size:, size:], lower=1, clean=0)
    if info:
        raise Indefinite
    joint = blas.dtrsm(1.0, root, matrix[size:, :size], lower=1)
    lateral = b.upper()[:size, :size].T
    values, vectors = _dense(lateral, matrix[:size, :size] - joint.T @ joint, min(count, size))
    following = blas.dtrsm(-1.0, root, joint @ vectors.T, lower=1, trans_a=1)
    return values, np.hstack([vectors, following.T])


def _dense(b: Array, a: Array, count: int) -> tuple[Array, Array]:
    """Of matrices whose lower triangles are filled."""
    size = len(a)
    wanted = {"range": "I", "il": size - count + 1, "iu": size, "overwrite_a": 1, "overwrite_b": 1}
    values, vectors, _, _, info = lapack.dsygvx(b, a, **wanted)
    if info > size:
        raise Indefinite
    return values[count - 1 :: -1], vectors.T[count - 1 :: -1]


@lru_cache(maxsize=1)
def _noise() -> Array:
    return np.random.default_rng(0).standard_normal(65_537)  # a prime, so no row repeats


def _orthonormal(rows: Array) -> Array:
    reflectors, scales, _, _ = lapack.dgeqrf(rows.T)
    return lapack.dorgqr(reflectors, scales, overwrite_a=1)[0].T


def lanczos(
    factor: Factor, b: Operator, count: int, accuracy: float, spare: int = 0
) -> tuple[Array, Array]:
    """Block Lanczos on L⁻¹·B·L⁻ᵀ from a fixed random start.

    The block is wider than `count`, so every copy of a repeated value is found. The values are
    lower bounds, so a run that stops early shows up as a change between two refinements.
    Up to `spare` further pairs come back unconverged.
    """
    size = b.space.size
    width = min(count + 1, size)
    block = _orthonormal(np.resize(_noise(), (width, size)))
    most = min(size, width * _MOST_STEPS, max(360, 14 * width))
    basis, projected = np.empty((most, size)), np.zeros((most, most))
    for stop in range(width, most + 1, width):
        budget.check()
        budget.spend_on_eigenvalues(stop)
        basis[stop - width : stop] = block
        known = basis[:stop]
        image = factor.forward(b.apply(factor.backward(block)))
        projected[stop - width : stop, :stop] = overlap = image @ known.T
        image -= overlap @ known
        values, vectors = np.linalg.eigh(projected[:stop, :stop])
        values, vectors = values[::-1][: count + spare], vectors.T[::-1][: count + spare]
        residuals = np.linalg.norm(vectors[:count, -width:] @ image, axis=1)
        if stop > width and (residuals <= accuracy * np.abs(values[:count])).all():
            break
        block = _orthonormal(image)
        block = _orthonormal(block - (block @ known.T) @ known)
    return values, factor.backward(vectors @ known)


def excited_by(factor: Factor, b: Operator, force: Array) -> tuple[Array, Array]:
    """Values and vectors that hold the response of A + s·B to `force`, for s from 0 to 1."""
    basis = factor.forward(force[None])
    basis /= np.linalg.norm(basis) or 1.0
    images: list[Array] = []
    while len(images) < len(basis):
        budget.check()
        images.append(factor.forward(b.apply(factor.backward(basis[-1:])))[0])
        new = images[-1] - basis @ images[-1] @ basis
        new -= basis @ new @ basis
        if len(basis) < _RESPONSE_STEPS and (length := np.linalg.norm(new)) > _NEGLIGIBLE:
            basis = np.vstack([basis, new / length])
    values, mixes = np.linalg.eigh(np.array(images) @ basis.T)
    return values, factor.backward(mixes.T @ basis)


def accuracy_for(tol: float) -> float:
    """The residual at which an eigenvalue is far closer than `tol`, even inside a cluster."""
    return min(0.3 * tol, 0.01 * math.sqrt(tol)) + 1e-9
