"""Typical materials. The values are round textbook figures, not a specification."""

from typing import NamedTuple

from platecore.model.materials import Isotropic, Orthotropic


class Preset(NamedTuple):
    label: str
    material: Isotropic | Orthotropic
    strength: float  # Pa: yield, or the stress at which a brittle material cracks or crushes


PRESETS = {
    "steel": Preset("Steel", Isotropic(210e9, 0.3, 7850), 275e6),
    "aluminium": Preset("Aluminium", Isotropic(69e9, 0.33, 2700), 240e6),
    "concrete": Preset("Concrete", Isotropic(30e9, 0.2, 2400), 30e6),
    "glass": Preset("Glass", Isotropic(70e9, 0.22, 2500), 45e6),
    "timber": Preset("Timber", Orthotropic(11e9, 0.37e9, 0.69e9, 0.4, 420, 0.69e9, 0.069e9), 24e6),
    "carbon": Preset("Carbon ply", Orthotropic(140e9, 10e9, 5e9, 0.3, 1600, 5e9, 3.4e9), 1200e6),
}
