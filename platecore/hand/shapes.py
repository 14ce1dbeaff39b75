"""The beam shapes of a plate as plain numbers. SymPy is loaded on first use."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from platecore.model import checks
from platecore.model.edges import Edges, as_edges, letter
from platecore.model.errors import PlateError
from platecore.model.theories import Onyechere

FAMILIES = ("polynomial", "trigonometric")
Shapes = str | tuple[str, str]


@dataclass(frozen=True)
class Beam:
    """Integrals from 0 to 1 of a shape h, and its value half way."""

    area: float  # ∫ h
    square: float  # ∫ h²
    slope: float  # ∫ h′²
    curvature: float  # ∫ h″²
    cross: float  # ∫ h·h″, which is −slope when both ends are held
    middle: float  # h(½)

    @classmethod
    def from_exact(cls, exact: dict[str, Any]) -> "Beam":
        from platecore.hand.derivation import evaluate

        return cls(**{name: evaluate(value) for name, value in exact.items()})


def beam_ends(edges: Edges) -> tuple[str, str]:
    """The ends of the beams along x and along y."""
    return letter(edges.x0) + letter(edges.x1), letter(edges.y0) + letter(edges.y1)


def choose(edges: Edges | str, shapes: Shapes) -> tuple[tuple[str, str], ...]:
    """The (ends, family) along x and along y, or the reason why no shape exists."""
    edges = as_edges(edges)
    pair = tuple(shapes) if isinstance(shapes, tuple | list) else (shapes, shapes)
    if len(pair) != 2:
        raise checks.refusal("shapes", shapes, "'polynomial', 'trigonometric' or a pair (x, y)")
    families = [checks.choice("shapes", family, FAMILIES) for family in pair]
    chosen = tuple(zip(beam_ends(edges), families, strict=True))
    for axis, (ends, family) in zip("xy", chosen, strict=True):
        if "R" in ends:
            reason = "each edge must be S, C or F, not partly fixed"
        elif ends == "FF":
            reason = f"both ends along {axis} are free, and one must be S or C"
        elif "F" in ends and family != "polynomial":
            reason = f"a free end along {axis} needs the polynomial shape, not the {family} one"
        else:
            continue
        raise PlateError(f"The hand method has no shape for edges {edges.name}: {reason}.")
    return chosen


@cache
def _beam(ends: str, family: str) -> Beam:
    from platecore.hand.derivation import beam_integrals

    return Beam.from_exact(beam_integrals(ends, family))


def beams(edges: Edges | str, shapes: Shapes) -> tuple[Beam, Beam]:
    along_x, along_y = choose(edges, shapes)
    return _beam(*along_x), _beam(*along_y)


@cache
def thickness_constants() -> tuple[float, ...]:
    """A1 to A4 of the thick-plate paper."""
    from platecore.hand.derivation import thickness_integrals

    return tuple(map(float, thickness_integrals(Onyechere.cubic)[1].values()))
