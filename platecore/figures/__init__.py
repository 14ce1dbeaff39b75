"""Results as Plotly figures, for notebooks as well as the dashboard."""

from platecore.figures.shapes import bending_map, mode_gallery, mode_shape
from platecore.figures.surfaces import surface

__all__ = ["bending_map", "mode_gallery", "mode_shape", "surface"]
