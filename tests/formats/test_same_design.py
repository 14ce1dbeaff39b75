"""Every design quantity, and the verdict, by library, page, route, table and exported script."""

import math
import re
from urllib.parse import urlencode, urlsplit

import pytest
import spellings
from cases import answered, scale_of
from serving import routed
from tabular import solved
from test_same_answer import by_link

import platecore as pc
from platecore.formats.script import script
from platecore.model.loads import NO_LOAD, added, magnitude
from platecore.ritz import budget
from platecore.serving import hosting
from platecore.study import sizing, solves, variables
from platecore.study.answer import DESIGN_QUANTITIES
from platecore.study.scales import Scales
from platecore.study.solution import Value
from platecore.study.topics import BENDING, BUCKLING, VIBRATION

pytestmark = pytest.mark.filterwarnings(
    "ignore::platecore.AccuracyWarning", "ignore::platecore.MissingModeWarning"
)
UNKNOWNS = 1500
SEEDS = 1, 2, 3, 4, 6, 9, 10, 13, 15, 20, 21, 26, 28, 32, 33, 44, 47, 52, 58  # the quick ones
TOPICS = VIBRATION, BUCKLING, BENDING
LARGER_IS_SAFER = "frequency", "buckling_factor", "critical_load"


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """The route shares the page's solves. One size limit for every way keeps this short."""
    monkeypatch.setattr(hosting, "prepare", lambda: None)
    with budget.limited(UNKNOWNS):
        yield
    solves._here.cache_clear()


def refusals(said):
    """The words with which each page must refuse this case, by the rules of the manual."""
    parts, loads = said["attachments"], said["load"]
    isotropic = isinstance(said["material"], pc.Isotropic)
    stiffened = any(isinstance(part, pc.Stiffener) for part in parts)
    across = any(isinstance(part, pc.Stiffener) and part.along == "y" for part in parts)
    edges = pc.Edges.from_name(said["edges"])
    turns = all(getattr(edges, k.edge) == "S" for k in loads if isinstance(k, pc.EdgeMoment))
    rules = [
        (TOPICS, "needs one isotropic material", "rise" in said and not isotropic),
        (TOPICS, "across its stiffeners", "rise" in said and across),
        (TOPICS, "joined to a thin plate only", stiffened and said["theory"] != pc.Kirchhoff()),
        ([BENDING], "needs one isotropic material", spellings.GRADIENT in loads and not isotropic),
        ([BENDING], "its support would take the whole moment", not turns),
    ]
    return {
        topic: "|".join(words for pages, words, holds in rules if holds and topic in pages)
        for topic in TOPICS
    }


def _stress(found):
    own = [found.peak_stress.value]
    sandwich = isinstance(found, pc.Bending) and found.plate.material == spellings.SANDWICH
    if sandwich and found.face_stress.value > 1.05 * own[0]:  # the faces' local bending counts
        own.append(found.face_stress.value)
    if any(isinstance(part, pc.Stiffener) for part in found.plate.attachments):
        own.append(found.stiffener_stress.value)
    return max(own)


def by_library(said, topic):
    made = {k: said[k] for k in ("material", "edges", "attachments", "membrane") if k in said}
    plate = pc.Plate(spellings.A, spellings.B, spellings.T, **made)
    rising, constant = said["inplane"], said.get("constant", NO_LOAD)
    if "rise" in said:
        heat = pc.InPlane.thermal(plate, said["rise"], spellings.ALPHA)
        rising, constant = (
            (rising, heat) if "heating_as" in said else (added(rising, heat), NO_LOAD)
        )
    options = {"inplane": added(rising, constant), "theory": said["theory"]}
    bars = (part for part in plate.attachments if isinstance(part, pc.Stiffener))
    mass = sum(k.material.rho * k.area * (plate.a if k.along == "x" else plate.b) for k in bars)
    found = {"mass": mass + plate.section.mass * plate.a * plate.b}
    if topic is BUCKLING:
        factor = pc.buckle(plate, rising, constant=constant, theory=said["theory"]).factor[0]
        load = factor * magnitude(rising)
        euler = (math.pi / plate.b) ** 2 * math.sqrt(plate.Dx * plate.rigidity[1, 1])
        found |= {"buckling_factor": factor, "buckling_coefficient": load / euler}
        if "rise" in said and "heating_as" not in said:
            found["critical_temperature_rise"] = factor * said["rise"]
        if "pulsate" in said:
            found["growth"] = pc.pulsate(plate, **said["pulsate"], **options).growth
        return found | {"critical_load": load, "critical_stress": load / plate.t}
    if topic is BENDING:
        bent = pc.bend(plate, said["load"], **options)
        return found | {
            "centre_deflection": bent.deflection(plate.a / 2, plate.b / 2),
            "max_deflection": bent.max_deflection,
            "max_moment": max((bent.peak_moment(name).value for name in ("mx", "my")), key=abs),
            "max_stress": _stress(bent),
        }
    for solver, codes in (
        (pc.respond, ("amplitude", "acceleration", "stress_amplitude")),
        (pc.respond_random, ("rms_deflection", "rms_acceleration", "rms_stress")),
    ):
        if solver.__name__ in said:
            moving = solver(plate, **said[solver.__name__], **options)
            peaks = moving.peak_deflection.value, moving.peak_acceleration.value, _stress(moving)
            found |= dict(zip(codes, peaks, strict=True))
    return found | {"frequency": pc.vibrate(plate, modes=1, **options).hertz[0]}


def utilisation(limits, values):
    return max(
        limit / values[code] if code in LARGER_IS_SAFER else abs(values[code]) / limit
        for code, limit in limits.items()
    )


def by_page(answer):
    found = answer.results.items()
    assert [str(each) for _, each in found if not isinstance(each, Value)] == []
    return {result.code: each.value for result, each in found}


def by_route(topic, query):
    return routed.ask(urlencode(query | {"question": topic.question.code}))


def by_script(answer):
    """Its names, and the numbers that it can only quote in comments."""
    text, names = script(answer, scale_of(answer)), {"print": lambda *_: None}
    exec(text, names)
    quoted = re.findall(r"^# (\w+): ([\d.e+-]+)", text, re.MULTILINE)
    return names | {code: float(number) for code, number in quoted}


def by_table(cells):
    (row,) = solved("\n".join(",".join(map(str, line)) for line in (cells, cells.values())))
    return row


def near(expected):
    """Each way may stop refining at another level, within the default `tol` of its solver."""
    return pytest.approx(expected, rel=1e-3, abs=1e-12, nan_ok=True)


def one_page(topic, query, expected):
    """Returns its answer, which has the `expected` values, as its route and its script have."""
    answer = answered(topic, by_link(urlencode(query)))
    shown, reply, names = by_page(answer), by_route(topic, query).content, by_script(answer)
    assert shown.keys() - expected.keys() == {"failure_factor"}  # no one call of the library's
    assert {code: shown[code] for code in shown.keys() & expected} == near(
        {code: expected[code] for code in shown.keys() & expected}
    )
    finite = {code: value for code, value in shown.items() if math.isfinite(value)}
    assert {k: v["value"] for k, v in reply["results"].items() if v["value"] is not None} == finite
    assert {code: names[code] for code in finite} == near(finite)
    assert reply["results"]["utilisation"]["verdict"] == answer.verdict.outcome
    codes = [each["code"] for each in reply["warnings"] if each["code"] != "unused_input"]
    assert codes == [each.code for each in answer.warnings]
    return answer


@pytest.mark.parametrize("seed", SEEDS)
def test_a_designed_case_has_one_answer_and_one_verdict(seed):
    cells, query, said = spellings.designed(seed)
    row, refused = by_table(cells), refusals(said)
    for topic, words in refused.items():
        if words:
            with pytest.raises(pc.PlateError, match=words):
                by_library(said, topic)
            with pytest.raises(pc.PlateError, match=words):
                answered(topic, by_link(urlencode(query)))
            assert re.search(words, by_route(topic, query).content["error"])
    if refused[BENDING]:
        assert re.search(refused[BENDING], row["message"])
        return
    assert row["message"] == ""
    own = {topic: by_library(said, topic) for topic in TOPICS}
    every = own[VIBRATION] | own[BUCKLING] | own[BENDING]
    used = {"utilisation": utilisation(said["limits"], every)}
    answers = [one_page(topic, query, own[topic] | used) for topic in TOPICS]
    (outcome,) = {answer.verdict.outcome for answer in answers}
    assert outcome != ("passes" if used["utilisation"] > 1 else "fails")
    assert row["verdict"].startswith(outcome)

    least = min(by_page(answer)["failure_factor"] for answer in answers)
    every |= used | {"failure_factor": least}
    for code, result in DESIGN_QUANTITIES.items():
        if code in every and result.column and result.column.value:
            cell = row[result.column.value]
            assert cell * Scales("si").of(result.kind).size == near(every[code]), code
    if "pulsate" in said:
        assert [row["growth"], by_script(answers[1])["growth"]] == near([every["growth"]] * 2)
    reopened = answered(BENDING, by_link(urlsplit(row["link"]).query))
    assert by_page(reopened) == near(by_page(answers[-1]))


def sized(topic, *pieces):
    link = spellings.joined(spellings.BASE, spellings.LISTED[0], spellings.LIMITS[2], *pieces).link
    return answered(topic, by_link(urlencode(link)))


@pytest.mark.parametrize("topic", TOPICS[:2], ids=lambda topic: topic.question.code)
@pytest.mark.parametrize("constant", spellings.PRELOADS[1:3], ids=["compression", "tension"])
def test_a_script_sizes_a_plate_with_a_constant_load_as_the_page_does(topic, constant):
    answer = sized(topic, constant)
    least = sizing.within_limits(answer.case, variables.of(answer.case, "si")["t"])
    assert by_script(answer)["least_thickness"]() == near(least.value)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        (spellings.HEATED.link, "those of heating grow"),
        ({"x0": "R"}, "that of a fixity grows"),
        ({"constant_ny": 2e4, "limit_frequency": 30}, "a buckling factor alone"),
        ({"constant_ny": 2e4, "inplane": "stress", "sigma_x": 1e6}, "stresses and a constant"),
    ],
)
def test_a_script_does_not_size_what_the_library_would_size_otherwise(link, words):
    answer = sized(BUCKLING, spellings.Piece({}, link, {}))
    text = script(answer, scale_of(answer))
    assert words in text
    assert "least_thickness" not in text


def test_a_list_of_loads_beside_the_attachments_stays_in_its_own_column():
    lists = {"attachments": "line x=0.5", "load_list": "patch q=9kPa x=0.2 y=0.5 dx=0.2 dy=0.2"}
    cells = spellings.joined(spellings.BASE, spellings.MATERIALS[0], spellings.EDGES[0]).cells
    beside, apart = by_table(cells | lists), by_table(cells | dict(reversed(lists.items())))
    assert beside["max deflection [mm]"] == apart["max deflection [mm]"] > 0


def test_a_script_works_out_the_utilisation_and_prints_it_as_the_headline():
    query = "v=1&mode=real&limit_max_deflection=0.002&limit_max_stress=1e7"
    answer, printed = answered(BENDING, by_link(query)), []
    used = DESIGN_QUANTITIES["utilisation"]
    text = script(answer, Scales.showing(answer.case, "si").of(used.kind), used)
    assert "utilisation = max(abs(max_deflection) / 0.002, abs(max_stress) / 10e6)" in text
    exec(text, {"print": printed.append})
    assert printed == near([answer.sure(used).value])
