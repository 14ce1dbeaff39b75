"""A page's answer: the converged value, the hand value beside it, and what else to know."""

import math
from dataclasses import dataclass

import platecore as pc
from platecore.analysis.by_hand import ByHand, require_plain
from platecore.model.edges import SIDES
from platecore.study import fields, solves
from platecore.study.case import Case
from platecore.study.loading import Loading, loading
from platecore.study.scales import Scale, scale
from platecore.study.topics import Topic

Result = pc.Vibration | pc.Buckling | pc.Bending
NAMES = {"frequency": "Frequency", "buckling": "Critical load", "deflection": "Centre deflection"}


@dataclass(frozen=True, eq=False)
class Answer:
    """`value` and `hand` are ω, the critical load's magnitude, or the centre deflection, in SI.

    `hand_ratio` is the load or frequency ratio that the hand formula was given. Where the hand
    method has no answer, `hand` is None and `no_hand` says why.
    """

    topic: Topic
    case: Case
    load: Loading
    result: Result
    value: float
    error: float
    hand: float | None
    hand_ratio: float
    no_hand: str

    @property
    def plate(self) -> pc.Plate:
        return self.result.plate

    @property
    def scale(self) -> Scale:
        return scale(self.topic.quantity, self.case)

    @property
    def name(self) -> str:
        return NAMES[self.topic.quantity]

    @property
    def digits(self) -> int:
        """The significant figures that the error leaves standing."""
        return min(max(-math.floor(math.log10(self.error or 1e-9)), 2), 5)

    @property
    def difference(self) -> float | None:
        """The hand value over the converged one, less 1."""
        return None if self.hand is None or not self.value else self.hand / self.value - 1


def input_names(topic: Topic, case: Case) -> list[str]:
    """The inputs that bear on this page's answer."""
    names = ["a", "b", "t"] * case.real + list(SIDES)
    names += [f"fix_{side}" for side in SIDES if getattr(case, side) == "R"]
    names += ["material", *fields.material_fields(case)]
    names += ["load_ratio"] * (not case.real) + fields.inplane_fields(case)
    names += ["frequency_ratio"] * (topic.quantity == "buckling")
    if topic.quantity == "deflection":
        names += ["loads", *fields.lateral_fields(case)]
    names += ["drive"] * bool(case.drive)
    return [*names, "theory", *["shear_factor"] * (case.theory == "mindlin"), "shape_x", "shape_y"]


def converged(quantity: str, case: Case, load: Loading) -> tuple[Result, float, float]:
    """The result, its headline value and that value's error."""
    plate, solver = case.plate(), case.solver(quantity)
    if quantity == "frequency":
        vibration = solves.vibrate(plate, load.inplane, modes=1, **solver)
        return vibration, float(vibration.omega[0]), float(vibration.error[0])
    if quantity == "buckling":
        ratio = case.frequency_ratio
        buckling = solves.buckle(plate, case.pattern(), frequency_ratio=ratio, **solver)
        return buckling, float(buckling.factor[0]), float(buckling.error[0])
    if not case.loads:
        raise pc.PlateError("There is no lateral load. Choose at least one under Lateral load.")
    bending = solves.bend(plate, case.lateral(), load.inplane, **solver)
    centre, peak = float(bending.deflection(plate.a / 2, plate.b / 2)), bending.max_deflection
    if abs(centre) <= 1e-9 * abs(peak):
        return bending, 0.0, bending.error
    # The stated error is relative to the centre only while that is a fair share of the peak.
    return bending, centre, bending.error * max(1, 0.02 * abs(peak / centre))


def by_hand(topic: Topic, case: Case, load: Loading) -> tuple[float, float]:
    """The hand value, and the ratio that it was found at.

    A real plate keeps its load. A dimensionless one keeps its load ratio, as in the papers.
    """
    hand = ByHand(case.plate(), case.shapes)
    if topic.quantity == "buckling":
        return hand.factor(case.pattern(), case.frequency_ratio), case.frequency_ratio
    require_plain(load.inplane)
    ratio = hand.load_ratio(load.inplane, topic.thick) if case.real else load.ratio or 0.0
    if topic.quantity == "frequency":
        return hand.omega(ratio, topic.thick), ratio
    if case.loads != ("uniform",):
        raise pc.PlateError("The hand method covers a uniform lateral load only.")
    return hand.deflection(case.q if case.real else case.pressure, ratio), ratio


def solve(topic: Topic, case: Case) -> Answer:
    """Raises `PlateError`, with a sentence for the page, if the case has no answer."""
    case = topic.seen(case)
    fields.check(case, ["a", "b", "t", *input_names(topic, case)])
    load = loading(case)
    try:
        result, value, error = converged(topic.quantity, case, load)
    except pc.Buckled as buckled:
        if not buckled.factor:
            raise
        raise pc.Buckled(
            f"The plate has buckled: the in-plane load is {1 / buckled.factor:.4g} times the "
            "critical load. Lower the load, or stiffen the plate.",
            buckled.factor,
        ) from None
    try:
        hand, ratio = by_hand(topic, case, load)
    except pc.PlateError as reason:
        return Answer(topic, case, load, result, value, error, None, 0.0, str(reason))
    return Answer(topic, case, load, result, value, error, hand, ratio, "")
