"""A plate, its theory and its in-plane load, reduced to dimensionless numbers."""

from dataclasses import dataclass

import numpy as np

from platecore.model import checks, limits
from platecore.model.edges import Restrained, Support
from platecore.model.loads import InPlane
from platecore.model.materials import transverse_moduli
from platecore.model.plate import Plate
from platecore.model.theories import Kirchhoff, Theory

# An end is "S", "C", "F", or a held end's rotational spring k·a/Dx.
End = str | float
Ends = tuple[End, End]


@dataclass(frozen=True)
class Body:
    """All of a plate but its aspect ratio, so that one body serves a whole surface."""

    rigidity: tuple[tuple[float, ...], ...]  # D/Dx
    ends: tuple[Ends, Ends]  # along x, along y
    theory: Theory
    thickness: float = 0.0  # t/a; 0 in thin theory
    shear: tuple[float, float] = (0.0, 0.0)  # Gxz·t·a²/Dx and Gyz·t·a²/Dx

    @property
    def thick(self) -> bool:
        return not isinstance(self.theory, Kirchhoff)

    @property
    def coupled(self) -> bool:
        return bool(self.rigidity[0][2] or self.rigidity[1][2])

    @property
    def floating(self) -> bool:
        """Whether the plate could move as a rigid body, but for springs and in-plane tension."""
        held = [end for ends in self.ends for end in ends if end != "F"]
        return len(held) <= 1 and "C" not in held


def reduce(plate: Plate, theory: Theory) -> Body:
    checks.instance("theory", theory, Theory, "Kirchhoff(), Mindlin(), Reddy() or Onyechere()")
    dx, edges = plate.Dx, plate.edges

    def end(support: Support) -> End:
        if isinstance(support, Restrained):
            return support.stiffness * plate.a / dx or "S"
        return support

    ends = (end(edges.x0), end(edges.x1)), (end(edges.y0), end(edges.y1))
    # Rounding lets plates that differ only in scale share their cached matrices.
    rigidity = tuple(tuple(float(f"{d:.14g}") for d in row) for row in plate.rigidity / dx)
    if isinstance(theory, Kirchhoff):
        return Body(rigidity, ends, theory)
    gxz, gyz = transverse_moduli(plate.material)
    if theory.cubic and "R" in edges.name:
        raise checks.refusal(
            f"edges (in {type(theory).__name__} theory)",
            edges.name,
            "S, C or F, because a third-order edge has two rotations and one Restrained spring "
            "does not say how to share between them. Use Kirchhoff or Mindlin theory",
        )
    scale = plate.t * plate.a**2 / dx
    return Body(rigidity, ends, theory, plate.t / plate.a, (gxz * scale, gyz * scale))


def check_thickness(body: Body, aspect: float) -> None:
    if body.thickness * limits.MIN_SIDE_DEPTH > min(1.0, aspect) + limits.ROUNDING:
        raise checks.refusal(
            "shorter side / t",
            min(1.0, aspect) / body.thickness,
            f"at least {limits.MIN_SIDE_DEPTH:g}: a thicker body is a block, not a plate",
        )


def mirrors(body: Body, load: InPlane) -> tuple[bool, bool]:
    """Whether the problem is its own mirror image in x = a/2, and in y = b/2."""
    if body.coupled or load.nxy:
        return False, False
    (x0, x1), (y0, y1) = body.ends
    return x0 == x1, y0 == y1 and (load.psi == 1 or not load.nx)


def rigid_modes(body: Body, load: InPlane) -> int | None:
    """The rigid-body modes that `load` leaves free, or None if it tips the plate over."""
    along_x, along_y = body.ends
    if not body.floating or not all(isinstance(end, str) for end in along_x + along_y):
        return 0
    tilts = np.eye(2)[:, [along_y == ("F", "F"), along_x == ("F", "F")]]
    first, last = (
        np.array([[-nx, load.nxy], [load.nxy, -load.ny]]) for nx in (load.nx, load.nx * load.psi)
    )
    noise = 1e-14 * np.abs([first, last]).max()
    stiffness, directions = np.linalg.eigh(tilts.T @ (first + last) @ tilts)
    neutral = tilts @ directions[:, stiffness <= noise]
    # A tilt that gains no stiffness stays a rigid mode only if the load does no work on it.
    if np.abs(np.vstack([first, last]) @ neutral).max(initial=0) > 4 * noise:
        return None
    return int(neutral.shape[1]) + (tilts.shape[1] == 2)
