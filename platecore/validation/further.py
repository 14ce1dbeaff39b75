"""The Validation page's tables for the further solvers and for real plates."""

import pandas as pd

import platecore as pc
from platecore.model.digits import digits_of
from platecore.study.solves import hosted
from platecore.validation import classics, independent, real_plates
from platecore.validation.comparisons import AGREES, PATIENCE
from platecore.validation.tables import cell

_QUANTITIES = {
    "omega": "ω (rad/s)",
    "factor": "Buckling factor",
    "deflection": "Deflection (m)",
    "amplitude": "Amplitude (m)",
    "posts": "Post's force (N)",
    "ply_stresses": "Stress (Pa)",
    "growth": "Growth",
}


def _case(call: independent.Call) -> str:
    plate: pc.Plate = call.arguments["plate"]
    parts = plate.material, *plate.attachments, *filter(None, [call.arguments.get("theory")])
    return ", ".join([plate.edges.name, *dict.fromkeys(type(part).__name__ for part in parts)])


def _independent_table(group: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Row": call.id,
            "Plate": _case(call),
            "Quantity": _QUANTITIES[found.quantity],
            "Independent": found.reference,
            "Converged": float(f"{found.value:.{digits_of(found.error)}g}"),
            "Difference (%)": 100 * found.difference,
            "Tolerance (%)": 100 * found.tolerance,
            "Within": AGREES if abs(found.difference) <= found.tolerance else "✗ differs",
        }
        for call in independent.calls(group)
        for found in independent.compare(call)
    )


def _classics_table(group: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Source": classic.source,
            "Case": classic.case,
            "Printed": classic.printed,
            "Converged": float(f"{value:.4g}"),
            "Difference (%)": 100 * classics.difference(classic, value),
            "Note": classic.note,
        }
        for classic in classics.CLASSICS[group]
        for value in [classic.solve()]
    )


def _measured_table() -> pd.DataFrame:
    return pd.DataFrame(
        {
            "a/b": cell(row, "a_over_b"),
            "Mode": int(row["mode"]),
            "Measured": cell(row, "parameter"),
            "Computed": float(f"{value:.4g}"),
            "Difference (%)": 100 * (value / cell(row, "parameter") - 1),
            "ν": cell(row, "nu"),
            "Source": row["source"],
        }
        for row in real_plates.rows()
        for value in [real_plates.computed(row)]
    )


independent_table = hosted(_independent_table, PATIENCE)
classics_table = hosted(_classics_table, PATIENCE)
measured_table = hosted(_measured_table, PATIENCE)
