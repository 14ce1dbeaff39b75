"""Many small dense problems at once, indexed [aspect, ratio, ...].

A surface softens the stiffness K by a share of a second matrix S (the load, or the inertia) and
asks for the top eigenvalue of a third, T, or for the response to a force. In coordinates where K
is the identity and S is diagonal, each share costs only a diagonal scaling.
"""

import numpy as np

from platecore.model.checks import Array
from platecore.ritz import budget
from platecore.ritz.solution.cholesky import Indefinite

_POWER_STEPS = 7  # with the next eigenvalue a third of the top one, they leave an error of 2e-7
_SQUARINGS = 9  # the 512th power parts eigenvalues that differ by 2%
_CHUNK_ENTRIES = 1 << 18  # 2 MB of matrices at a time, so that memory does not grow with the grid


def diagonalise(stiffness: Array, softener: Array) -> tuple[Array, Array]:
    """The ascending eigenvalues of S against K, and their K-orthonormal vectors as rows."""
    budget.check()
    budget.spend_on_eigenvalues(stiffness.shape[1], len(stiffness))
    scale = stiffness.diagonal(0, 1, 2)[:, None, :] ** -0.5
    try:
        lower = np.linalg.cholesky(stiffness * scale * scale.mT)
    except np.linalg.LinAlgError:
        raise Indefinite from None
    inverse = np.linalg.inv(lower) * scale
    values, vectors = np.linalg.eigh(inverse @ softener @ inverse.mT)
    return values, vectors.mT @ inverse


def compliance(values: Array, top: Array, shares: Array) -> Array:
    """The diagonal of (K − share·S/top)⁻¹."""
    left = 1 - shares[:, None] * (values / top[:, None])[:, None, :]
    if left.min() <= 0:
        raise Indefinite
    return 1 / left


def dominant(
    driver: Array, compliance: Array, floor: Array, accuracy: float
) -> tuple[Array, Array]:
    """The top eigenvalue of T against each softened K, and its vector.

    Power steps settle most points. The Frobenius norm bounds all other eigenvalues, so a point is
    accepted only when no larger one can exist (the Kato-Temple inequality). Points that cannot
    reach `floor` are left as lower bounds.
    """
    root = np.sqrt(compliance)
    norm2 = np.einsum("ari,ari->ar", compliance @ (driver * driver), compliance)
    diagonal = compliance * driver.diagonal(0, 1, 2)[:, None, :]
    vectors = np.eye(driver.shape[1])[diagonal.argmax(axis=2)]
    scaled = compliance / np.sqrt(norm2)[..., None]
    for _ in range(_POWER_STEPS):
        vectors = (vectors @ driver) * scaled
    vectors /= root
    vectors /= np.sqrt(np.einsum("ari,ari->ar", vectors, vectors))[..., None] + 1e-300
    image = ((vectors * root) @ driver) * root
    values = np.einsum("ari,ari->ar", image, vectors)
    residual2 = np.einsum("ari,ari->ar", image, image) - values**2
    gap = values - np.sqrt(np.abs(norm2 - values**2))
    settled = (gap > 0) & (residual2 <= accuracy * values * gap)
    aspect, ratio = np.nonzero(~settled & (norm2 >= floor**2))
    step = max(1, _CHUNK_ENTRIES // driver.shape[1] ** 2)
    for start in range(0, len(aspect), step):
        budget.check()
        at = aspect[start : start + step], ratio[start : start + step]
        matrices = driver[at[0]] * root[at][:, None, :] * root[at][:, :, None]
        values[at], vectors[at] = _top(matrices, accuracy)
    return values, vectors * root


def _top(matrices: Array, accuracy: float) -> tuple[Array, Array]:
    """Top eigenpairs by repeated squaring, and by `eigh` where that leaves any doubt."""
    budget.spend_on_eigenvalues(matrices.shape[1], len(matrices))
    power = matrices
    for step in range(_SQUARINGS):
        if step % 3 == 0:
            power = power / np.sqrt(np.einsum("pij,pij->p", power, power))[:, None, None]
            power[np.abs(power) < 1e-30] = 0  # or the next squares turn subnormal, and slow
        power = power @ power
    weights = power.diagonal(0, 1, 2)
    vectors = power[np.arange(len(power)), weights.argmax(axis=1)]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    values = np.einsum("pi,pij,pj->p", vectors, matrices, vectors, optimize=False)
    # The trace meets the Frobenius norm only when one eigenvalue is all that is left.
    rest = weights.sum(axis=1) / np.sqrt(np.einsum("pij,pij->p", power, power)) - 1
    doubtful = (values <= 0) | (rest**2 > accuracy)
    if doubtful.any():
        exact_values, exact_vectors = np.linalg.eigh(matrices[doubtful])
        values[doubtful], vectors[doubtful] = exact_values[:, -1], exact_vectors[:, :, -1]
    return values, vectors


def orthonormal(vectors: Array, images: Array, threshold: float) -> Array:
    """Combinations of `vectors` that are orthonormal in the energy that gave their `images`.

    Directions that carry less than `threshold` of one vector's energy are dropped.
    """
    gram = images @ vectors.T
    scale = np.maximum(gram.diagonal(), 1e-300) ** -0.5
    values, mixes = np.linalg.eigh(gram * scale * scale[:, None])
    keep = values > max(threshold, 1e-14 * values[-1])
    return (mixes[:, keep] * scale[:, None] / np.sqrt(values[keep])).T @ vectors
