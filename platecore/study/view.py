"""How a case is shown. None of this changes its answer."""

from platecore.study.answer import DESIGN_QUANTITIES
from platecore.study.inputs.declaration import Choice, Input, Number, Text, Values, declared_in

UNITS = Choice(
    "units",
    "Units",
    "Your own plate stays the same. An untouched example takes round sizes.",
    "si",
    {"si": "SI", "us": "US"},
)
RESULT = Choice(
    "result",
    "Result",
    "What the headline and the surface show.",
    "own",
    {"own": "The page's first", **{code: each.label for code, each in DESIGN_QUANTITIES.items()}},
)
CHART = Choice(
    "chart",
    "Quantity",
    "What the surface shows.",
    "own",
    {
        "own": "The page's first",
        "frequency": "Frequency",
        "buckling": "Critical load",
        "deflection": "Deflection",
        "thickness": "Frequency by a/t",
    },
)
SOURCE = Choice(
    "source",
    "Method",
    "Difference is the hand value over the converged one, in percent.",
    "converged",
    {"converged": "Converged", "hand": "Hand", "difference": "Difference"},
)
AXES = [
    Text(f"axis_{axis}", label, "The input that is varied along it.", "", longest=40)
    for axis, label in (("x", "First axis"), ("y", "Second axis"))
]
_ENDS = "In SI units. Where both ends are equal, the range follows the plate."
FROM = [Number(f"{axis.code}_from", "From", _ENDS, 0.0) for axis in AXES]
TO = [Number(f"{axis.code}_to", "To", _ENDS, 0.0) for axis in AXES]
DETAIL = Choice(
    "detail",
    "Detail",
    "Fine solves more of the surface's points, and can take ten times as long.",
    "quick",
    {"quick": "Quick", "fine": "Fine"},
)
_STYLES = {"surface": "3-D", "contours": "Contours", "table": "Table"}
STYLE = Choice("style", "View", "How to show it.", "surface", _STYLES)
TAB = Choice(
    "tab",
    "Tab",
    "The open tab.",
    "surface",
    {
        "surface": "Surface",
        "theories": "Theories",
        "stiffness": "Stiffness",
        "modes": "Modes",
        "maps": "Maps",
        "response": "Forced vibration",
        "pulsating": "Dynamic stability",
        "load_path": "Load path",
        "past_buckling": "Post-buckling",
        "working": "Working",
        "checks": "Checks",
    },
)

SETTINGS = {each.code: each for each in declared_in(globals(), Input)}
PLAIN_VIEW = Values({code: each.default for code, each in SETTINGS.items()})
