"""How many figures a result may be shown with."""

import math


def digits_of(error: float) -> int:
    """The significant figures that a relative error leaves standing."""
    return min(max(-math.floor(math.log10(error or 1e-9)), 2), 5)
