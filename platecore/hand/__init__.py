"""The hand method of the five papers: one shape function in each direction."""

from platecore.hand.formulas import buckling, deflection, frequency, thick_frequency

__all__ = ["buckling", "deflection", "frequency", "thick_frequency"]
