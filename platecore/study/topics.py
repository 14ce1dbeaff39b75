"""The five pages: what each answers, and its paper's examples."""

from dataclasses import dataclass, replace
from typing import Any

from platecore.model.edges import SIDES, Edges
from platecore.study.case import Case


@dataclass(frozen=True, eq=False)
class Topic:
    title: str
    page: str  # its script; the name is the page's URL, so it is fixed
    question: str
    quantity: str  # "frequency", "buckling" or "deflection"
    charts: tuple[str, ...]
    examples: dict[str, dict[str, Any]]  # the first is what the page opens on
    thick: bool = False
    orthotropic: bool = False

    def opening(self) -> Case:
        return replace(Case(), **next(iter(self.examples.values())))

    def seen(self, case: Case) -> Case:
        """`case` as this page solves it. The thick page has no use for thin theory's headline."""
        return (
            replace(case, theory="mindlin") if self.thick and case.theory == "kirchhoff" else case
        )


def _example(name: str, **values: Any) -> dict[str, Any]:
    edges = Edges.from_name(name)
    return {side: getattr(edges, side) for side in SIDES} | values


_TRIGONOMETRIC = {"shape_x": "trigonometric", "shape_y": "trigonometric"}

VIBRATION = Topic(
    "Vibration",
    "pages/1_Vibration.py",
    "At what frequency does the plate vibrate, and how does in-plane load lower it?",
    "frequency",
    ("frequency",),
    {name: _example(name) for name in ("CSCS", "CSSS")},
)
THICK = Topic(
    "Thick plates",
    "pages/2_Thick_plates.py",
    "How much does shear lower a thick plate's frequency, and when is thin theory enough?",
    "frequency",
    ("frequency", "thickness"),
    {name: _example(name, t=0.1) for name in ("SSFS", "CSFS")},
    thick=True,
)
BUCKLING = Topic(
    "Buckling under vibration",
    "pages/3_Buckling_under_vibration.py",
    "What in-plane load buckles the plate, and how much less does while it is being shaken?",
    "buckling",
    ("buckling", "frequency"),
    {name: _example(name, **_TRIGONOMETRIC) for name in ("CCCS", "CCSS")},
)
BENDING = Topic(
    "Lateral + in-plane",
    "pages/4_Lateral_and_in-plane.py",
    "How far does the plate deflect under lateral load, and how does compression magnify that?",
    "deflection",
    ("deflection", "frequency"),
    {name: _example(name, shape_x="trigonometric") for name in ("SSSS", "CSCS")},
)
ORTHOTROPIC = Topic(
    "Orthotropic",
    "pages/5_Orthotropic.py",
    "How do timber, ribs or a lay-up of fibres change the frequency?",
    "frequency",
    ("frequency",),
    {
        f"Table {table}": _example("CCCC", material="ratios", phi2=phi2, phi3=phi3)
        for table, phi2, phi3 in (
            (3, 0.5, 0.5),
            (1, 1.0, 1.0),
            (2, 0.5, 1.0),
            (4, 0.648088, 3.117304),
            (5, 0.232019, 0.070766),
        )
    },
    orthotropic=True,
)
TOPICS = (VIBRATION, THICK, BUCKLING, BENDING, ORTHOTROPIC)
