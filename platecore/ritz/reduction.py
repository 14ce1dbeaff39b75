"""A small basis that holds one symmetry class' answers over a range of aspect ratios.

The class is solved in full at a few anchor ratios. Its answers there, and its lowest vibration and
buckling modes, span the basis. Each anchor starts afresh from random vectors, so a mode that is
absent at one anchor is still found at the next.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from platecore.model.checks import Array
from platecore.model.loads import InPlane
from platecore.ritz import batch, eigen, terms
from platecore.ritz.assembly import Form, Space
from platecore.ritz.problem import Body
from platecore.ritz.statics import Source

Kind = Literal["frequency", "buckling", "deflection"]

_DENSE_SIZE = 90
_MOST_CORRECTIONS = 25
_ROUGH = 0.03  # the residual at which a mode has emerged from the random start


@dataclass(frozen=True, eq=False)
class Answers:
    """One class' answers, indexed [aspect, share]. `vectors` are in the basis solved in."""

    values: Array
    vectors: Array


@dataclass(frozen=True, eq=False)
class Reduced:
    """A class in coordinates where K is the identity and the softener is diagonal."""

    softness: Array  # [aspect, mode], ascending
    modes: Array  # [aspect, mode, basis function]
    driver: Array  # the third matrix in those coordinates
    force: Array | None  # for a deflection, [aspect, mode]

    @property
    def top(self) -> Array:
        return self.softness[:, -1]

    def answers(self, top: Array, shares: Array, floor: Array, accuracy: float) -> Answers:
        """Eigenvalues, or for a deflection the work of the force."""
        compliance = batch.compliance(self.softness, top, shares)
        if self.force is None:
            values, vectors = batch.dominant(self.driver, compliance, floor, accuracy)
        else:
            vectors = compliance * self.force[:, None, :]
            values = (vectors * self.force[:, None, :]).sum(axis=2)
        return Answers(values, vectors @ self.modes)


class SymmetryClass:
    def __init__(self, space: Space, body: Body, pattern: InPlane, kind: Kind) -> None:
        self.space, self._kind = space, kind
        self._stiffness = Form(space, terms.stiffness(body))
        mass, work = Form(space, terms.mass(body)), Form(space, terms.work(pattern))
        self._softener, self._driver = (mass, work) if kind == "buckling" else (work, mass)

    @cached_property
    def _force(self) -> Array:
        return Source(1.0).forces(self.space)

    def reduce(self, basis: Array, aspects: Array) -> Reduced:
        softness, modes = batch.diagonalise(
            self._stiffness.project(basis, aspects), self._softener.project(basis, aspects)
        )
        driver = modes @ self._driver.project(basis, aspects) @ modes.mT
        force = modes @ (basis @ self._force) if self._kind == "deflection" else None
        return Reduced(softness, modes, driver, force)

    def snapshots(
        self, anchors: Array, shares: Array, count: int, rival: Array, accuracy: float
    ) -> tuple[Array, Array, Array]:
        """Vectors to span the basis; and at the anchors, the top softness and the answers.

        `count` low modes of each kind are kept. `rival` is the top softness of other classes.
        """
        if self.space.size <= _DENSE_SIZE:
            return self._pick(np.eye(self.space.size), anchors, shares, count, rival, accuracy)
        found = [
            self._pick(basis, at, shares, count, other, accuracy)
            for at, other in zip(anchors[:, None], rival[:, None], strict=True)
            for basis in [self._local(at, shares, count, other, accuracy)]
        ]
        vectors, tops, values = map(np.concatenate, zip(*found, strict=True))
        return vectors, tops, values

    def compress(self, snapshots: Array, aspect: float, threshold: float) -> Array:
        return batch.orthonormal(snapshots, self._stiffness.at(aspect).apply(snapshots), threshold)

    def _pick(
        self, basis: Array, at: Array, shares: Array, count: int, rival: Array, accuracy: float
    ) -> tuple[Array, Array, Array]:
        reduced = self.reduce(basis, at)
        answers = reduced.answers(_critical(reduced, rival), shares, np.zeros(1), accuracy)
        kept = [answers.vectors, reduced.modes[:, -count:]]
        if count > 1:
            kept.append(np.linalg.eigh(reduced.driver)[1][:, :, -count:].mT @ reduced.modes)
        vectors = np.concatenate(kept, axis=1).reshape(-1, len(basis)) @ basis
        return vectors, reduced.top, answers.values

    def _local(self, at: Array, shares: Array, count: int, rival: Array, accuracy: float) -> Array:
        """A basis for one anchor: its lowest modes roughly, then corrections to the answers."""
        stiffness, softener, driver = (
            form.at(at[0]) for form in (self._stiffness, self._softener, self._driver)
        )
        factor = eigen.Factor(stiffness)
        start = [eigen.lanczos(factor, b, count, _ROUGH, spare=2)[1] for b in (softener, driver)]
        if self._kind == "deflection":
            start.append(factor.solve(self._force[None]))
        basis = np.concatenate(start)
        basis = batch.orthonormal(basis, stiffness.apply(basis), 1e-10)
        softened, driven = softener.apply(basis), driver.apply(basis)
        for _ in range(_MOST_CORRECTIONS):
            softness, modes = np.linalg.eigh(softened @ basis.T)
            force = modes.T @ (basis @ self._force) if self._kind == "deflection" else None
            reduced = Reduced(
                softness[None],
                modes.T[None],
                (modes.T @ driven @ basis.T @ modes)[None],
                None if force is None else force[None],
            )
            top = _critical(reduced, rival)
            answers = reduced.answers(top, shares, np.zeros(1), accuracy)
            mix, values = answers.vectors[0], answers.values[0][:, None]
            loads = (shares / top)[:, None] * (mix @ softened)
            loads += mix @ driven / values if force is None else self._force
            if softness[-1] > 0:  # the critical mode too, since every share is measured by it
                mix = np.vstack([mix, modes[:, -1]])
                loads = np.vstack([loads, modes[:, -1] @ softened / softness[-1]])
            sizes = np.linalg.norm(mix, axis=1, keepdims=True)
            errors = (factor.solve(loads) - mix @ basis) / sizes
            images = stiffness.apply(errors)
            errors -= (images @ basis.T) @ basis
            energies, mixes = np.linalg.eigh(images @ errors.T)
            large = energies > accuracy
            if not large.any():
                break
            new = (mixes[:, large] / np.sqrt(energies[large])).T @ errors
            basis = np.concatenate([basis, new])
            softened = np.concatenate([softened, softener.apply(new)])
            driven = np.concatenate([driven, driver.apply(new)])
        return basis


def _critical(reduced: Reduced, rival: Array) -> Array:
    """The softness that sets the critical share. A class that cannot buckle is left unsoftened."""
    top = np.maximum(reduced.top, rival)
    return np.where(top > 0, top, np.inf)
