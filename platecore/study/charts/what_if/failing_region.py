"""The part of a surface that fails the user's limits, which makes it a design chart."""

import math
from dataclasses import replace

import numpy as np
from scipy import ndimage

from platecore.figures.surfaces.grid import Grid
from platecore.model.checks import Array
from platecore.study import solves
from platecore.study.answer import DESIGN_QUANTITIES
from platecore.study.charts.what_if import points
from platecore.study.charts.what_if.chart import Stage, WhatIf
from platecore.study.charts.what_if.interpolation import Field
from platecore.study.charts.what_if.sampling import Sampled
from platecore.study.scales import error_text
from platecore.study.verdict import UTILISATION

_NEAR_LIMIT = 0.25  # in the logarithm of the utilisation; the errors there place the boundary
_BESIDE_RESONANCE = "Beside a resonance or a gap, no shading does not mean a pass."


def _ratio(code: str, limit: float, sampled: Array) -> Array:
    """Over 1 where the limit fails. A factor is sampled as its inverse."""
    if code in points.FACTORS:
        return limit * sampled
    with np.errstate(divide="ignore"):
        larger = DESIGN_QUANTITIES[code].safer == "larger"
        return limit / abs(sampled) if larger else abs(sampled) / limit


def utilisation(chart: WhatIf, sampled: Sampled) -> Field:
    """The worst ratio to a limit: infinite where the plate has buckled, and NaN where no limit
    fails but one could not be checked."""
    ratios, fields = [], [sampled.fields[code] for code in chart.sampled_limits]
    for (code, limit), field in zip(chart.sampled_limits.items(), fields, strict=True):
        ratio = _ratio(code, limit, field.values)
        if code in sampled.resonant:  # its peak lies between the points
            passed = np.where(field.labels < 0, field.labels.max(), field.labels)
            beside = ndimage.maximum_filter(field.labels, 3) > ndimage.minimum_filter(passed, 3)
            ratio = np.where(beside & (ratio <= 1), np.nan, ratio)
        ratios.append(np.where(field.labels == points.BUCKLED, np.inf, ratio))
    worst, every = np.fmax.reduce(ratios), np.max(ratios, axis=0)
    labels = np.min([np.minimum(field.labels, 0) for field in fields], axis=0)
    error = np.max([field.error for field in fields], axis=0)
    return Field(np.where(worst > 1, worst, every), labels, error, error)


def _on_grid(chart: WhatIf, ratio: Array, grid: Grid) -> Array:
    """A sampled ratio at the points of a swept surface."""
    assert chart.problem
    nodes = zip((chart.problem.x, chart.problem.y), (grid.x, grid.y), strict=True)
    at = [np.interp(to, n.values, np.arange(len(n.values))) for n, to in nodes]
    where = np.meshgrid(*at, indexing="ij")
    return np.exp(ndimage.map_coordinates(np.log(ratio), where, order=1, mode="nearest"))


def judged(chart: WhatIf, stage: Stage, sampled: Sampled | None) -> Stage:
    """With the region that fails the limits."""
    if not chart.limits:
        return stage
    grid, code = stage.grid, chart.result.code
    ratio, error, reason = np.zeros(grid.z.shape), 0.0, _BESIDE_RESONANCE
    if sampled:
        field = utilisation(chart, sampled)
        ratio = np.clip(field.values, 1e-3, 1e3)
        near = abs(np.log(ratio)) < _NEAR_LIMIT
        error = float(field.error[near].max(initial=0) or field.error.max())
        reason = next((sampled.reasons[c] for c in chart.limits if c in sampled.reasons), reason)
        ratio = _on_grid(chart, ratio, grid) if chart.sweep else ratio
    limit = (
        1.0 if chart.result is UTILISATION else chart.limits.get(code, math.nan) / chart.scale.size
    )
    for each in chart.limits.keys() - chart.sampled_limits.keys():
        z = stage.layers["Converged"] * chart.scale.size
        if each != code:
            z *= chart.per_critical_load(DESIGN_QUANTITIES[each], grid.x)
            z /= chart.per_critical_load(chart.result, grid.x)
        with np.errstate(divide="ignore"):
            z = 1 / z if each in points.FACTORS else z
        own = np.clip(_ratio(each, chart.limits[each], z), 1e-3, 1e3)
        ratio = np.where(own > 1, np.fmax(own, ratio), np.maximum(own, ratio))
        error = max(error, stage.error or solves.SKETCH_TOL)
    if chart.sweep:  # the shading takes the place of the fading, so the theory's edge is a line
        beyond = np.maximum(abs(grid.z) / grid.z_limit, grid.x_limit / grid.x[:, None])
        outside = beyond if grid.outside is None else np.maximum(beyond, grid.outside)
        grid = replace(grid, outside=outside, z_limit=math.inf, x_limit=-math.inf)
    notes = [f"Red fails your limits, judged to about {error_text(error)}."]
    if (ratio > 1).all() or not (ratio > 1).any():
        notes = [f"{'Every' if (ratio > 1).all() else 'No'} point is found to fail your limits."]
    notes *= not np.isnan(ratio).all()
    if (np.isnan(ratio) & np.isfinite(grid.z)).any():
        notes.append(
            "Some limit is not checked everywhere. " * (reason != _BESIDE_RESONANCE) + reason
        )
    sliced = replace(stage.sliced, utilisation=ratio, limit=limit)
    grid = replace(grid, utilisation=ratio)
    return stage._replace(grid=grid, sliced=sliced, notes=[*notes, *stage.notes])
