"""A what-if surface as it sharpens: its grid, its slices and its caption."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import platecore as pc
from platecore.figures.surfaces.grid import Grid
from platecore.model.digits import digits_of
from platecore.study.charts.surfaces import SPIKE, SurfaceChart
from platecore.study.charts.what_if import points, sampling
from platecore.study.charts.what_if.chart import MULTIPLES, Stage, WhatIf
from platecore.study.charts.what_if.failing_region import judged, utilisation
from platecore.study.charts.what_if.interpolation import UNRESOLVED, Field
from platecore.study.charts.what_if.sampling import Sampled
from platecore.study.results.bending import MAX_MOMENT
from platecore.study.scales import error_text
from platecore.study.verdict import UTILISATION

_ROUGH = 0.05  # of error, or of points left blank; past it, the error's estimate is itself unsure


def stages(chart: WhatIf) -> Iterator[Stage]:
    """The surface as it sharpens. A swept one comes at once, and its shading follows."""
    swept = _from_sweep(chart, chart.sweep) if chart.sweep else None
    if swept:
        yield swept._replace(final=False) if chart.problem else judged(chart, swept, None)
    for sampled in sampling.stages(chart.problem, chart.case) if chart.problem else ():
        if stage := swept or _from_samples(chart, sampled):
            yield judged(chart, stage, sampled)._replace(final=sampled.final)


def finished(chart: WhatIf) -> Stage:
    *_, last = stages(chart)
    return last


def _from_sweep(chart: WhatIf, sweep: SurfaceChart) -> Stage:
    grid, error = sweep.grid()
    sliced = grid if sweep.source == "converged" else sweep.grid("converged")[0]
    layers, faded = {"Converged": sliced.z} | sweep.hand_layer(), sweep.faded(grid)
    if chart.result in MULTIPLES:
        factors = chart.per_critical_load(chart.result, grid.x)
        factors = factors * sweep.scale.size / chart.scale.size
        outside = grid.z / grid.z_limit if math.isfinite(grid.z_limit) else None
        layers = {name: z * factors for name, z in layers.items()}
        sliced = replace(grid, z=layers["Converged"], z_title=chart.title, z_limit=math.inf)
        grid = sliced = replace(sliced, outside=outside)
    load = " under a uniform load" * (sweep.chart == "deflection")
    load += ", in linear theory" * chart.case.large
    load += ", with the papers' hand method" * (sweep.source != "converged")
    reached = "" if error is None else f", converged to {error_text(error)}"
    caption = f"{grid.z_title}{load}, with a fixed and b varied{reached}."
    notes = [f"Grey is outside the theory: {faded}."] * bool(faded)
    return Stage(grid, sliced, layers, error, caption, notes)


def _from_samples(chart: WhatIf, sampled: Sampled) -> Stage | None:
    """None while no point has a value."""
    assert chart.problem
    code, source = chart.result.code, chart.source
    field = utilisation(chart, sampled) if chart.result is UTILISATION else sampled.fields[code]
    own = field if source == "converged" else sampled.fields[points.named(chart.result, source)]
    # Where one limit is left blank, another that fails need not be the one that governs.
    z = chart.shown(np.where(own.labels == UNRESOLVED, np.nan, own.values), source)
    if not (known := np.isfinite(z)).any():
        if sampled.final:
            raise pc.PlateError(
                " ".join(["No point of this surface has a value.", *_gaps(own, sampled)])
            )
        return None
    error = float(own.error[known].max())
    pairs = zip((chart.problem.x, chart.problem.y), chart.axes, strict=False)
    x, y, *_ = *(np.array(n.values) / a.unit.size for n, a in pairs), np.zeros(1)
    first, second = chart.axes[0], chart.axes[-1]
    grid = Grid(x, y, np.where(known, z, np.nan), second.title, chart.title, spike=SPIKE)
    grid = replace(grid, x_title=first.title, log_x=first.log, log_y=second.log)
    resonant = code in sampled.resonant
    grid = _marked(chart, replace(grid, digits=min(digits_of(error) + 1, 4)), field, resonant)
    guards = {g: sampled.fields[g].values for g in chart.guards() if g in sampled.fields}
    passed = {g: values for g, values in guards.items() if (values[known] > 1).any()}
    notes = []
    if passed:
        grid = replace(grid, outside=np.fmax.reduce(list(passed.values())))
        notes.append(
            f"Grey is outside the theory: {', or '.join(points.OUTSIDE[g] for g in passed)}."
        )
    layers = {"Converged": grid.z}
    if source != "converged":
        converged = chart.shown(field.values, "converged")
        hand = grid.z if source == "hand" else converged * own.values
        layers = {"Converged": converged, "Hand": hand}
    sliced = replace(grid, z=layers["Converged"], z_title=chart.scale.title(chart.result.label))
    usual = float(np.quantile(own.error[known], sampling.MOST_POINTS))
    worst = f" at nine points in ten and {error_text(error)} at worst" * (error > 2 * usual)
    caption = (
        f"{chart.title}, to about {error_text(usual if worst else error)}"
        f"{worst}, interpolation included."
    )
    if sampled.final and (usual > _ROUGH or (own.labels == UNRESOLVED).mean() > _ROUGH):
        finer = " Under Axes, set Detail to Fine." * (chart.problem.effort == 1)
        caption += f" It is rough, and may miss a narrow peak.{finer}"
    if chart.result is MAX_MOMENT and source != "difference":
        notes.append("The moment is drawn without its sign.")
    if resonant:
        notes.append("A resonance peaks between the grid's points, higher than is drawn.")
    return Stage(
        replace(grid, signed=source == "difference"),
        sliced,
        layers,
        error,
        caption,
        notes,
        _gaps(own, sampled),
        usual_error=usual,
    )


def _marked(chart: WhatIf, grid: Grid, field: Field, resonant: bool) -> Grid:
    """With the lines at which the mode changes, or a resonance lies."""
    labels, modes = field.labels, points.has_modes(chart.result, chart.case)
    if not (modes or resonant):
        return grid
    pairs = (labels[1:], labels[:-1]), (labels[:, 1:], labels[:, :-1])
    along_x, along_y = ((a != b) & (a >= 0) & (b >= 0) for a, b in pairs)
    if not modes:
        return replace(grid, jumps=(along_x, along_y), jump_name="Resonances")
    half_waves = np.stack(np.divmod(np.maximum(labels, 0), 1000), axis=-1)
    return replace(grid, jumps=(along_x, along_y), half_waves=half_waves)


def _gaps(field: Field, sampled: Sampled) -> tuple[str, ...]:
    """Why there are gaps."""
    margin = f"{1 - points.NEARLY_BUCKLED:.0%}"
    reasons = {
        points.BUCKLED: f"In a gap the plate has buckled, or is within {margin} of it.",
        points.REFUSED: f"A gap has no answer: {next(iter(sampled.reasons.values()), '')}",
        UNRESOLVED: "Points that could not be interpolated are left blank.",
    }
    found = [text for label, text in reasons.items() if (field.labels == label).any()]
    return tuple(found) * sampled.final
