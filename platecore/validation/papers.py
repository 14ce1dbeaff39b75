"""The five papers' tables: printed, recomputed by the hand method, and converged."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

import platecore as pc
from platecore.model.materials import Material, from_ratios
from platecore.model.plate import omega_unit
from platecore.validation.tables import Row, cell, read

# The shear factor at which Mindlin theory gives the exact values that Onyechere et al. quote.
QUOTED_SHEAR_FACTOR = 0.86667
_UNIT = pc.Isotropic(E=1, nu=0.3, rho=1)


@dataclass(frozen=True)
class Paper:
    authors: str
    subject: str
    errata: tuple[str, ...]


PAPERS = {
    "asomugha-vibration": Paper(
        "Asomugha, Onyeka and Opara",
        "Free vibration of CSCS and CSSS plates",
        (
            "Eq. 82 prints 231.0358/p² for 224.4346/p². Table 2 uses the right value.",
            "Table 1 quotes an earlier result at b/a = 1.6 as 17.34, for 16.34.",
        ),
    ),
    "onyechere-thick": Paper(
        "Onyechere and others",
        "Vibration of thick SSFS and CSFS plates",
        (
            "Eq. 41 prints 7/3, 7/3, 7/3 for 7/3, 10/3, 10/3.",
            "Eq. 18 prints 2 for 12 in D, and eq. 26 prints a/b for b/a.",
            "The coupling integral of eq. 29 is the plate's energy only when all edges are held, "
            "so these values may lie below the converged ones.",
        ),
    ),
    "ibearugbulem-buckling": Paper(
        "Ibearugbulem, Ezeh and Nwachukwu",
        "Buckling of CCSS and CCCS plates under vibration",
        (
            "Table 1 has wrong integrals for the clamped-pinned shape, so Tables 4 and 5 are "
            "0.3 to 5.1% below their own formula.",
            "Tables 2 and 3 are said to use trigonometric shapes, but hold the polynomial values.",
            "Eq. 8 misprints D, and eq. 36 is headed CCCS for CCSS.",
        ),
    ),
    "mbahaotu-bending": Paper(
        "Mbahaotu and others",
        "SSSS and CSCS plates under lateral and in-plane load",
        (
            "Table V prints 0.0477805 for 0.04782, and eq. 39 lacks the factor β.",
            "Table II quotes Timoshenko at b/a = 1.2 as 0.00576, for 0.00565.",
        ),
    ),
    "onwuka-orthotropic": Paper(
        "Onwuka and others",
        "Free vibration of the clamped orthotropic plate",
        (
            "Eq. 44 has 503.9683 and 285.714, from rounded integrals, for 504 and 288.",
            "Table 5 is headed b/a but runs over a/b.",
        ),
    ),
}


def rows() -> tuple[Row, ...]:
    return read("papers")


def tables(paper: str) -> dict[str, list[Row]]:
    result: dict[str, list[Row]] = {}
    for row in rows():
        if row["paper"] == paper:
            result.setdefault(row["table"], []).append(row)
    return result


def recomputed(row: Row) -> float:
    ratio = "frequency_ratio" if row["function"] == "buckling" else "load_ratio"
    options = {name: cell(row, name) for name in ("span_depth", "phi2", "phi3") if row[name]}
    formula = getattr(pc.hand, row["function"])
    shapes = row["shapes_x"], row["shapes_y"]
    aspect = cell(row, "aspect")
    return float(
        formula(row["edges"], aspect, shapes=shapes, **options, **{ratio: cell(row, "ratio")})
    )


def converged(table: Sequence[Row]) -> list[float]:
    """The converged value for each row of one table. A thick plate's is in the paper's theory."""
    first = table[0]
    if first["function"] == "thick_frequency":
        return [_thick(row, pc.Onyechere()) for row in table]
    material: Material = _UNIT
    if first["phi2"]:  # all edges are held, so nu has no effect
        material = from_ratios(1, 0, 1, cell(first, "phi2"), cell(first, "phi3"))
    aspects, at_aspect = np.unique([cell(row, "aspect") for row in table], return_inverse=True)
    ratios, at_ratio = np.unique([cell(row, "ratio") for row in table], return_inverse=True)
    plate = pc.Plate(1, 1, 0.01, material, first["edges"])
    surface = getattr(pc, f"{first['function']}_surface")(plate, aspects, ratios)
    return surface.values[at_aspect, at_ratio].tolist()


def exact_mindlin() -> list[tuple[Row, float]]:
    """The exact values of Hashemi and Arsanjani in Tables 2 and 4 of Onyechere et al., and ours."""
    return [(row, _thick(row, pc.Mindlin(QUOTED_SHEAR_FACTOR))) for row in read("exact_mindlin")]


def _thick(row: Row, theory: pc.Mindlin | pc.Onyechere) -> float:
    plate = pc.Plate(1, cell(row, "aspect"), 1 / cell(row, "span_depth"), _UNIT, row["edges"])
    return float(pc.vibrate(plate, modes=1, theory=theory).omega[0]) / omega_unit(plate)
