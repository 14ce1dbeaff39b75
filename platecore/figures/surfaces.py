"""A quantity over two ratios, as a 3-D surface or as contours."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from platecore.analysis.surfaces import Surface
from platecore.figures import style
from platecore.figures.style import Spec, Trace
from platecore.model.checks import Array

ASPECT = "Aspect ratio b/a"
FULL_COLOUR = 20.0  # percent; on a scale that ran to 900, a difference of 10 would look like none
_TITLES = {
    "frequency": ("Load ratio", f"Frequency {style.FREQUENCY}"),
    "buckling": ("Frequency ratio", f"Critical load {style.LOAD}"),
    "deflection": ("Load ratio", f"Centre deflection {style.DEFLECTION}"),
}


@dataclass(frozen=True, eq=False)
class Grid:
    """`z` over aspect ratios `x` and the other ratio `y`, indexed [x, y]."""

    x: Array
    y: Array
    z: Array
    y_title: str
    z_title: str
    half_waves: Array | None = None
    signed: bool = False  # a difference, coloured from zero outwards
    log_y: bool = False


class Mark(NamedTuple):
    name: str
    x: float
    y: float
    z: float


def surface(result: Surface, *, contours: bool = False) -> go.Figure:
    """A converged surface, with lines where its mode changes."""
    titles = _TITLES[result.quantity]
    grid = Grid(result.aspects, result.ratios, result.values, *titles, result.half_waves)
    return go.Figure(draw(grid, contours=contours))


def draw(
    grid: Grid, marks: Sequence[Mark] = (), ghost: Grid | None = None, contours: bool = False
) -> Spec:
    """The first of `marks` is the current case. `ghost` is a second surface, drawn as a mesh."""
    hover = f"b/a %{{x:.3g}}<br>{grid.y_title} %{{y:.3g}}<br>{grid.z_title} <b>%{{z:.4g}}</b>"
    sheet: Trace = {"x": grid.x, "y": grid.y, "z": grid.z.T, "colorscale": style.SEQUENTIAL}
    if grid.half_waves is not None:
        sheet["text"] = _labels(grid.half_waves).T.tolist()
        hover += "<br>Half-waves %{text}"
    sheet["hovertemplate"] = hover + "<extra></extra>"
    if grid.signed:
        scale = style.about_zero(grid.z.clip(-FULL_COLOUR, FULL_COLOUR))
        limits = {"cmin": scale["zmin"], "cmax": scale["zmax"], "colorscale": style.DIVERGING}
        sheet |= scale if contours else limits
    lines = [("Mode changes", style.BLUE if grid.signed else style.RED, _mode_changes(grid))]
    if ghost is not None and not contours and not np.array_equal(ghost.z, grid.z):
        lines.append(("Pinned surface", style.PURPLE, _wires(ghost)))
    traces = [
        _line(name, colour, points, contours) for name, colour, points in lines if len(points)
    ]
    traces += [_marker(mark, index, contours) for index, mark in enumerate(marks)]
    x_axis = style.axis(ASPECT)
    y_axis = style.axis(grid.y_title, log=grid.log_y)
    if contours:
        bar = {"title": {"text": grid.z_title, "side": "right"}, "thickness": 12}
        sheet |= {"type": "contour", "colorbar": bar, "ncontours": 16, "line": {"width": 0.5}}
        return style.spec([sheet, *traces], xaxis=x_axis, yaxis=y_axis, showlegend=True)
    sheet |= {"type": "surface", "showscale": False, "opacity": 0.92}
    sheet["lighting"] = {"ambient": 0.9, "diffuse": 0.4, "specular": 0}
    falling = grid.z[0].mean() >= grid.z[-1].mean()
    if grid.z[:, -1].mean() < grid.z[:, 0].mean():
        y_axis["autorange"] = "reversed"
    scene = {
        "xaxis": x_axis | style.WALL,
        "yaxis": y_axis | style.WALL,
        "zaxis": style.axis(grid.z_title) | style.WALL,
        "aspectmode": "manual",
        "aspectratio": {"x": 1.1, "y": 1.1, "z": 0.85},
        # Look at the surface from its low corner, so that none of it hides the rest.
        "camera": {
            "eye": {"x": 1.3 if falling else -1.3, "y": -1.6, "z": 0.7},
            "center": {"x": 0, "y": 0, "z": -0.17},
        },
    }
    margin = {"l": 0, "r": 0, "t": 24, "b": 0}
    return style.spec([sheet, *traces], scene=scene, margin=margin, showlegend=True)


def _labels(half_waves: Array) -> Array:
    modes, where = np.unique(half_waves @ [1000, 1], return_inverse=True)
    return np.array(["{} × {}".format(*divmod(mode, 1000)) for mode in modes], dtype=object)[where]


def _scatter(points: Any, flat: bool) -> Trace:
    trace = {"type": "scatter" if flat else "scatter3d", "x": points[0], "y": points[1]}
    return trace if flat else trace | {"z": points[2]}


def _line(name: str, colour: str, points: Array, flat: bool) -> Trace:
    line = {"color": colour, "width": 2 if flat else 4}
    return _scatter(points.T, flat) | {
        "name": name,
        "mode": "lines",
        "line": line,
        "hoverinfo": "skip",
    }


def _marker(mark: Mark, index: int, flat: bool) -> Trace:
    marker = {
        "size": 13 if flat else 7,
        "color": style.PURPLE if index else style.ORANGE,
        "symbol": "diamond" if index else "circle",
        "line": {"color": "black", "width": 1.5},
    }
    trace = _scatter([[mark.x], [mark.y], [mark.z]], flat) | {"mode": "markers", "marker": marker}
    trace |= {
        "name": mark.name,
        "hovertemplate": f"{mark.name}: <b>{mark.z:.5g}</b><extra></extra>",
    }
    return trace | ({"cliponaxis": False} if flat else {})


def _points(grid: Grid) -> Array:
    return np.stack([*np.meshgrid(grid.x, grid.y, indexing="ij"), grid.z], axis=-1)


def _joined(paths: Sequence[Array]) -> Array:
    gap = np.full((1, 3), np.nan)
    return np.concatenate([np.empty((0, 3)), *(part for path in paths for part in (path, gap))])


def _wires(grid: Grid) -> Array:
    points = _points(grid)
    return _joined([*points[::5], *points.swapaxes(0, 1)[::4]])


def _mode_changes(grid: Grid) -> Array:
    """In each cell, join the middles of the sides whose ends are in different modes."""
    if grid.half_waves is None:
        return _joined([])
    points, mode = _points(grid), grid.half_waves @ [1000, 1]
    corners = [np.s_[:-1, :-1], np.s_[1:, :-1], np.s_[1:, 1:], np.s_[:-1, 1:]]
    sides = list(zip(corners, corners[1:] + corners[:1], strict=True))
    crossed = np.stack([mode[p] != mode[q] for p, q in sides], axis=2)
    cells = crossed.any(axis=2)
    middles = [(points[p][cells] + points[q][cells]) / 2 for p, q in sides]
    gaps = np.full_like(middles[0], np.nan)
    drawn = np.pad(crossed[cells], ((0, 0), (0, 1)), constant_values=True)
    lift = [0, 0, 0.005 * np.ptp(grid.z)]  # clear of the surface
    return np.stack([*middles, gaps], axis=1)[drawn] + lift
