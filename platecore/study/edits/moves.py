"""What dragging a slider or a mark in the sketch does to the inputs.

A move is a name and a value, as a browser sent them, so every one is checked. It depends on
nothing but the inputs, which lets a server follow a drag without remembering the visitor.

| name | value |
|---|---|
| an input's code | a number in SI units, or the code of a choice |
| `aspect`, `span_depth` | b/a, which sets b; a/t, which sets t |
| `a_over_b` | a/b, which sets a; or b, in a dimensionless plate, whose a is its unit |
| `part_2_h` | the value `h` of the second attachment |
| `alike_2_h` | the same, for all attachments that differ from it in their places alone |
| `load_2_F`, `loads_2_F` | the same two, in the list of loads |
| `drag_part_2`, `drag_load_2`, `drag_point`, `drag_patch`, `drag_line` | shares of a and b |
"""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from platecore.model import checks
from platecore.parsing.attachments import Part
from platecore.study.edits import attachment_edits
from platecore.study.edits.plate_edits import edited, tidy
from platecore.study.inputs import excitation, geometry, lateral_load
from platecore.study.inputs.catalogue import INPUTS, LISTS
from platecore.study.inputs.declaration import Choice, Number, Values
from platecore.study.inputs.listing import Listing
from platecore.study.topics import DEFLECTION, Question

_PART_VALUE = re.compile(r"(part|alike|loads?)_([1-9][0-9]{0,3})_(\w+)")
_PART_PLACE = re.compile(r"drag_(part|load)_([1-9][0-9]{0,3})")
_LISTS = {name: each for each in LISTS for name in (each.one, each.alike)}


def moved(
    inputs: Values, question: Question, moves: Mapping[str, Any], exactly: bool = False
) -> Values:
    """The inputs after these moves, in their order. Raises `PlateError` for a bad one.

    A part's footprint stops at the plate's edges, unless its values are to be set `exactly`.
    """
    for name, value in moves.items():
        inputs = edited(inputs, **_values(inputs, question, name, value, exactly))
    return inputs


def _values(
    inputs: Values, question: Question, name: str, value: Any, exactly: bool
) -> dict[str, Any]:
    declared = INPUTS.get(name)
    if isinstance(declared, Number):
        return {name: declared.check(_number(name, value), declared.label)}
    if isinstance(declared, Choice):
        return {name: checks.choice(declared.label, value, declared.options)}
    if name == "aspect":
        return {"b": tidy(checks.positive(name, value) * inputs[geometry.A], 15)}
    if name == "a_over_b" and geometry.real(inputs):
        return {"a": tidy(checks.positive(name, value) * inputs[geometry.B], 15)}
    if name == "a_over_b":
        return {"b": tidy(inputs[geometry.A] / checks.positive(name, value), 15)}
    if name == "span_depth":
        return {"t": inputs[geometry.A] / checks.positive(name, value)}
    if match := _PART_VALUE.fullmatch(name):
        listing = _LISTS[match[1]]
        edit = partial(_with_value, listing, match[3], _number(name, value), exactly)
        return changed_part(listing, inputs, int(match[2]) - 1, edit, match[1] == listing.alike)
    if match := _PART_PLACE.fullmatch(name):
        x, y = _place(value)
        edit = partial(attachment_edits.moved, x=x, y=y)
        return changed_part(_LISTS[match[1]], inputs, int(match[2]) - 1, edit)
    if name in ("drag_point", "drag_patch", "drag_line"):
        return _load_place(inputs, question, name, _place(value))
    raise checks.refusal("move", name, "an input's code, or something in the sketch")


def _number(name: str, value: object) -> float:
    return tidy(checks.finite(name, value), 15)


def _place(value: object) -> tuple[float, float]:
    if not (isinstance(value, list) and len(value) == 2):
        raise checks.refusal("place", value, "two shares of the sides")
    x, y = (checks.number("place", at, "from 0 to 1", lambda v: 0 <= v <= 1) for at in value)
    return x, y


def _with_value(
    listing: Listing[object], code: str, value: float, exactly: bool, part: Part
) -> Part:
    codes = [slot.code for slot in listing.kinds[part.kind].slots]
    checks.choice(f"the {listing.noun}'s value", code, codes)
    changed = part.changed(**{code: value})
    return changed if exactly else attachment_edits.kept_on(changed)


def changed_part(
    listing: Listing[object],
    inputs: Values,
    index: int,
    edit: Callable[[Part], Part],
    together: bool = False,
) -> dict[str, Any]:
    """The values that edit one part; or, `together`, all that are like it."""
    parts = listing.parts(inputs)
    if index >= len(parts):
        return {}
    return listing.listed(
        edit(part)
        if n == index or (together and attachment_edits.alike(part, parts[index]))
        else part
        for n, part in enumerate(parts)
    )


def _load_place(
    inputs: Values, question: Question, name: str, place: tuple[float, float]
) -> dict[str, Any]:
    """The sketch shows the lateral loads where the plate is bent, and elsewhere what drives it."""
    if question.code != DEFLECTION.code:
        return excitation.placed(inputs, *place)
    if name == "drag_point":
        return {"force_x": place[0], "force_y": place[1]}
    if name == "drag_line":
        across = int(inputs[lateral_load.ALONG] == "x")
        return {lateral_load.LINE_AT[across].code: place[across]}
    halves = (inputs[size] / 2 for size in lateral_load.PATCH[2:])  # it stops at the edges
    x, y = (min(max(at, half), 1 - half) for at, half in zip(place, halves, strict=True))
    return {"patch_x": x, "patch_y": y}
