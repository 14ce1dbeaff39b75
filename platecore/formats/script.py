"""The few lines of Python that reproduce a case. They hold numbers and codes, no typed text."""

import inspect
import math
from collections.abc import Collection, Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from platecore.analysis.sizing import solve_for
from platecore.model.attachments.stiffener import Stiffener, as_made
from platecore.model.edges import SIDES, Restrained
from platecore.model.errors import PlateError
from platecore.model.laminate.strength import Strength
from platecore.model.loads import NO_LOAD
from platecore.model.materials import Material, Stack
from platecore.model.plate import Plate
from platecore.model.presets import GRADES
from platecore.study.analyses import large_deflection
from platecore.study.answer import DESIGN_QUANTITIES, RESULTS, Answer
from platecore.study.case import Case
from platecore.study.inputs import heating, inplane, limits
from platecore.study.inputs.materials.material import graded
from platecore.study.scales import Scale, Scales, si_unit
from platecore.study.solution import Analysis, Result, Value
from platecore.study.topics import CRITICAL_LOAD, DEFLECTION
from platecore.study.verdict import UTILISATION

_Found = dict[Result, Value | PlateError]


def _source(value: Any) -> str:
    if is_dataclass(value):
        maker = type(value).__name__
        given = {f.name: getattr(value, f.name) for f in fields(value)}
        if isinstance(value, Stiffener):
            maker, given = as_made(value)
        return f"pc.{maker}({', '.join(f'{name}={_source(v)}' for name, v in given.items())})"
    if isinstance(value, tuple):
        return "[" + ", ".join(map(_source, value)) + "]"
    if value is None or isinstance(value, bool):
        return str(value)
    return f'"{value}"' if isinstance(value, str) else _number(value)


def _number(value: float) -> str:
    """210e9, since nobody can count the zeros."""
    power = next((power for power in (9, 6) if 10**power <= abs(value) < 1e15), 0)
    return f"{value / 10**power:.12g}" + f"e{power}" * bool(power)


def _material(material: Material) -> list[str]:
    """A laminate names each of its solids once."""
    if not isinstance(material, Stack):
        return [f"material = {_source(material)}"]
    solids = dict.fromkeys(layer.material for layer in material.layers)
    names = {solid: f"solid{number}" for number, solid in enumerate(solids, 1)}
    return [
        *(f"{name} = {_source(solid)}" for solid, name in names.items()),
        "material = pc.Stack([",
        *(
            f"    pc.Layer({names[k.material]}, {k.thickness:.12g}, angle={k.angle:.12g}),"
            for k in material.layers
        ),
        "])",
    ]


def _grade(case: Case) -> list[str]:
    """A listed grade's name is a code. Its constants are written out, as they may be changed."""
    named = graded(case.inputs)
    if not (named and named.code in GRADES):
        return []
    strength = f"{_number(case.strength)} Pa" if case.strength else "not known"
    return [f'grade = pc.grade("{named.code}")  # the strength used: {strength}']


def _plate(plate: Plate) -> list[str]:
    sizes = f"a={plate.a:.12g}, b={plate.b:.12g}, t={plate.t:.12g}"
    lines, options = [], "material=material, edges=edges"
    if plate.attachments:
        listed = (f"    {_source(part)}," for part in plate.attachments)
        lines = ["attachments = [", *(line.replace(", stiffness=inf", "") for line in listed), "]"]
        options += ", attachments=attachments"
    if plate.membrane != "free":
        options += f", membrane={_source(plate.membrane)}"
    return [*lines, f"plate = pc.Plate({sizes}, {options})"]


def _first_ply(strengths: tuple[Strength | None, ...]) -> list[str]:
    kinds = dict.fromkeys(filter(None, strengths))
    names: dict[object, str] = {each: f"strength{n}" for n, each in enumerate(kinds, 1)}
    if not names:
        return []
    listed = ", ".join(names.get(each, "None") for each in strengths)
    given = "strength1" if len({*strengths}) == 1 else f"[{listed}]"
    return [
        *(f"{name} = {_source(each)}" for each, name in names.items()),
        f'first_ply = result.first_ply_failure({given}, "tsai-wu")',
        f"first_failure = result.first_failure({given})",
    ]


def _call(answer: Answer, analysis: Analysis[Any], given: dict[str, Any]) -> Iterator[str]:
    """Loads and spectra get a name, which `given` records. Defaults are left out."""
    function, _, arguments, options = analysis.call(answer)
    parameters, written = inspect.signature(function).parameters, ["plate"]
    for name, value in {**arguments, **options}.items():
        if value not in (parameters[name].default, NO_LOAD):
            if name in arguments and name not in given and not isinstance(value, float):
                given[name] = value
                yield f"{name} = {_source(value)}"
            written.append(f"{name}={name if given.get(name) == value else _source(value)}")
    yield f"{analysis.variable} = pc.{function.__name__}({', '.join(written)})"


def _value(result: Result, found: Value | PlateError) -> str:
    """A result that no one call of the library gives is quoted in a comment."""
    unit = si_unit(result.kind)
    if isinstance(found, PlateError):
        return f"# {result.code} was not found"
    if expression := found.script or result.script:
        return f"{result.code} = {expression}" + f"  # {unit}" * bool(unit)
    number = "none" if math.isnan(found.value) else f"{found.value:.4g} {unit}".strip()
    return f"# {result.code}: {number}" + f", {found.remark}" * bool(found.remark)


def _with_utilisation(answer: Answer, results: _Found) -> _Found:
    """It is worked out, if the script has every result that is limited."""
    ratios = []
    for code, limit in limits.given(answer.case.inputs).items():
        result, size = DESIGN_QUANTITIES[code], _number(limit)
        found = results.get(result)
        if not (isinstance(found, Value) and found.value and (found.script or result.script)):
            return results
        ratios.append(f"abs({code}) / {size}" if result.safer == "smaller" else f"{size} / {code}")
    used = results.get(UTILISATION)
    if not (isinstance(used, Value) and math.isfinite(used.value)):
        return results
    worst = f"max({', '.join(ratios)})" if ratios[1:] else ratios[0]
    return results | {UTILISATION: used._replace(script=worst)}


_TARGETS = {  # the limits that `solve_for` takes, and its names for them
    "frequency": "hertz",
    "buckling_factor": "factor",
    "max_deflection": "deflection",
    "max_stress": "stress",
}


def _beyond_solve_for(case: Case, targets: Collection[str]) -> str:
    """What `solve_for` lacks to size this case, which asks about buckling, as its page does."""
    if others := sorted({*targets} - _TARGETS.keys()):
        return f"has no target for {', '.join(others)}"
    if heating.heats(case.inputs):
        return "keeps its forces, and those of heating grow with the thickness"
    if any(isinstance(getattr(case.plate.edges, side), Restrained) for side in SIDES):
        return "keeps its edge springs, and that of a fixity grows with the thickness"
    if case.held and inplane.as_stresses(case.inputs):
        return "cannot keep both stresses and a constant force"
    if case.held and "buckling_factor" in targets and len(targets) > 1:
        return "takes a constant load with a buckling factor alone"
    return ""


def _least_thickness(answer: Answer) -> list[str]:
    """The call that sizes the plate against all its limits, where the library has one."""
    case, given = answer.case, limits.given(answer.case.inputs)
    if not (given and case.has_stresses):
        return []
    buckling = case.varied(CRITICAL_LOAD)
    if not buckling.compressed:  # any thickness then meets a limit on buckling
        given.pop("buckling_factor", None)
    if not given:
        return []
    if reason := _beyond_solve_for(buckling, given):
        return [f"# pc.solve_for {reason}: use Solve for on the page."]
    options: dict[str, Any] = {_TARGETS[code]: limit for code, limit in given.items()}
    options |= {"inplane": answer.load.inplane, "theory": case.theory}
    if "factor" in options:
        options |= {"inplane": buckling.preload.forces, **buckling.held}
    options["as_stresses"] = inplane.as_stresses(case.inputs)
    options |= {"frequency_ratio": case.frequency_ratio} if "factor" in options else {}
    if options.keys() & {"deflection", "stress"}:
        bent = case.varied(DEFLECTION)
        options |= {"load": bent.lateral, "brittle": bool(case.solid.brittle)}
        options |= {"large": True, **large_deflection.options(bent)} if bent.large else {}
    defaults = inspect.signature(solve_for).parameters
    written = (
        f"{k}={_source(v)}" for k, v in options.items() if v not in (defaults[k].default, NO_LOAD)
    )
    return [
        "",
        "def least_thickness():",
        '    """The least thickness (m) that meets the limits."""',
        f'    return pc.solve_for(plate, "t", {", ".join(written)}).t',
        "",
    ]


def script(answer: Answer, scale: Scale, headline: Result | None = None) -> str:
    """It names each result by its code, in SI units. Its last line prints the `headline`."""
    case, own = answer.case, headline or answer.own
    results = answer.read(each for each in RESULTS if each.safer or each.script)
    results = _with_utilisation(answer, results)
    solved = (result.analysis for result, found in results.items() if isinstance(found, Value))
    lines = [*_grade(case), *_material(case.plate.material), f"edges = {_source(case.plate.edges)}"]
    lines += _plate(case.plate)
    given: dict[str, Any] = {}
    for analysis in dict.fromkeys(filter(None, solved)):
        lines += _call(answer, analysis, given)
    lines += _first_ply(case.strengths) if case.asks(DEFLECTION) else ()
    lines += ["", *(_value(*each) for each in results.items())]
    lines += _least_thickness(answer)
    if not any(line.startswith(f"{own.code} = ") for line in lines):  # it is only in a comment
        own, scale = answer.own, Scales.showing(case, "si").of(answer.own.kind)
    shown = own.code + f" / {scale.size:.12g}" * (scale.size != 1)
    imports = ["import math", ""] * any("math." in line for line in lines)
    lines = [*imports, "import platecore as pc", "", *lines]
    return "\n".join([*lines, f"print({shown})  # {scale.title(own.label)}", ""])
