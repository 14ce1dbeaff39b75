"""The inputs of the five pages."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from platecore.dashboard import state, widgets
from platecore.model.edges import SIDES, Edges
from platecore.model.presets import PRESETS
from platecore.study import fields
from platecore.study.case import Case, preset_values
from platecore.study.fields import Choice, Number
from platecore.study.topics import Topic

_ASPECT = Number("Aspect ratio b/a", "The side along y over the side along x.")
_SPAN_DEPTH = Number("Span-to-depth a/t", "The side along x over the thickness.")
_PRESET = Choice(
    "Material",
    "Typical values, which you can change below.",
    {code: preset.label for code, preset in PRESETS.items()} | {"custom": "Custom"},
)


def draw(topic: Topic) -> None:
    case = state.current()
    with st.container(horizontal=True, gap="xsmall"):
        widgets.segments("mode")
        if case.real:
            widgets.segments("units")
    shown = _real(topic, case) if case.real else _ratios(topic, case)
    if topic.orthotropic:
        shown += _stiffness(case)
    _edges(topic, case)
    sections: dict[str, Callable[[], None]] = {
        "Lateral load": lambda: _rest(["loads", *fields.lateral_fields(case)], shown),
        "In-plane load": lambda: _rest(fields.inplane_fields(case), shown),
        "Material values": lambda: _material(case, shown),
        "Theory and hand shapes": lambda: _theory(topic, case),
        "Driving frequency": lambda: widgets.entry("drive"),
    }
    for title, section in list(sections.items())[topic.quantity != "deflection" :]:
        expander = st.expander(title, key=f"section_{title}", on_change="rerun")
        if expander.open:  # closed sections would add a third to every slider step
            with expander:
                section()


def _rest(names: list[str], shown: list[str]) -> None:
    widgets.entries([name for name in names if name not in shown])


def _material(case: Case, shown: list[str]) -> None:
    if not case.real:
        _preset(case)
    _rest(["material", *fields.material_fields(case)], shown)


def _aspect(case: Case) -> None:
    if case.a > 0 and case.b > 0:
        widgets.slider(
            "aspect",
            _ASPECT,
            case.b / case.a,
            (0.1, 4.0, 0.01),
            lambda ratio: state.update(b=round(ratio * state.current().a, 15)),
        )


def _frequency_ratio(topic: Topic) -> None:
    if topic.quantity == "buckling":
        widgets.field_slider("frequency_ratio", 0.0, 1.0)


def _ratios(topic: Topic, case: Case) -> list[str]:
    """The sliders of a dimensionless plate. Returns the fields that they cover."""
    _aspect(case)
    _frequency_ratio(topic)
    widgets.field_slider("load_ratio", -0.95, 0.95)
    if topic.thick:
        _span_depth(case)
    if case.material == "isotropic" and not topic.orthotropic:
        widgets.field_slider("nu", 0.0, 0.49)
        return ["nu"]
    return []


def _span_depth(case: Case) -> None:
    if case.a > 0 and case.t > 0:
        span, value = (4.0, 100.0, 0.5), case.a / case.t
        widgets.slider(
            "span_depth", _SPAN_DEPTH, value, span, lambda s: state.update(t=state.current().a / s)
        )


def _real(topic: Topic, case: Case) -> list[str]:
    loads = ["nx"] + ["q"] * (topic.quantity == "deflection" and "uniform" in case.loads)
    for column, name in zip(st.columns(2), "ab", strict=True):
        with column:
            widgets.entry(name)
    widgets.entries(["t", *loads])
    _aspect(case)
    _frequency_ratio(topic)
    _preset(case)
    return loads


def _preset(case: Case) -> None:
    def choose(code: str) -> None:
        if code in PRESETS:
            state.update(**preset_values(PRESETS[code], state.current()))

    widgets.select("preset", _PRESET, case.preset(), choose)


def _stiffness(case: Case) -> list[str]:
    def choose(kind: str) -> None:
        # A lay-up, or constants, start from a real ply rather than from steel's E and ν.
        fresh = kind in ("orthotropic", "laminate") and case.material in ("isotropic", "ratios")
        start = preset_values(PRESETS["carbon"], case) if fresh and case.E == Case().E else {}
        state.update(**{**start, "material": kind})

    widgets.select("material", fields.choice("material"), case.material, choose)
    if case.material in ("isotropic", "ratios"):
        for name, span in (("phi2", (0.05, 3.0, 0.01)), ("phi3", (0.05, 4.0, 0.01))):
            value = getattr(case, name) if case.material == "ratios" else 1.0
            widgets.slider(name, fields.number(name), value, span, partial(_set_ratio, name))
        widgets.field_slider("nu", 0.0, 0.49)
        return ["material", "phi2", "phi3", "nu"]
    names = ["layup"] if case.material == "laminate" else ["E", "Ey", "Gxy", "nu"]
    widgets.entries(names)
    return ["material", *names]


def _set_ratio(name: str, value: float) -> None:
    """An isotropic plate is the one with both ratios at 1, until either moves."""
    both = {} if state.current().material == "ratios" else {"phi2": 1.0, "phi3": 1.0}
    state.update(**{**both, "material": "ratios", name: value})


def _edges(topic: Topic, case: Case) -> None:
    for pair in (("x0", "x1"), ("y0", "y1")):
        for column, side in zip(st.columns(2, gap="xsmall"), pair, strict=True):
            with column:
                widgets.entry(side)
    for side in SIDES:
        if getattr(case, side) == "R":
            widgets.field_slider(f"fix_{side}", 0.0, 1.0)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption("In the paper:", width="content")
        for label, values in sorted(topic.examples.items()):
            edges = Edges(*(values[side] for side in SIDES))
            ratios = ", with φ₂ = {phi2:g} and φ₃ = {phi3:g}" if "phi2" in values else ""
            st.button(
                label,
                key=f"example_{label}",
                help=f"{edges.name}, which Leissa calls {edges.leissa}{ratios.format(**values)}",
                on_click=partial(_example, values),
            )


def _example(values: dict[str, object]) -> None:
    """A real plate keeps its thickness."""
    case = state.current()
    values = {"shape_x": "polynomial", "shape_y": "polynomial"} | values
    depth = values.pop("t", None)
    if isinstance(depth, float) and not case.real:
        values["t"] = depth * case.a
    state.update(**values)


def _theory(topic: Topic, case: Case) -> None:
    field, theory = fields.choice("theory"), topic.seen(case).theory
    if topic.thick:
        thick = {code: label for code, label in field.options.items() if code != "kirchhoff"}
        field = Choice(field.label, "The theory of the headline value and the surfaces.", thick)
    widgets.select("theory", field, theory, lambda code: state.update(theory=code))
    if theory == "mindlin":
        widgets.entry("shear_factor")
    if not (topic.thick or case.real) and theory != "kirchhoff":
        _span_depth(case)
    widgets.entries(["shape_x", "shape_y"])
