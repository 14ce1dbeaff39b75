"""What each column is taken for, how a person changes that, and what the row says of it."""

import csv
import io
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from tabular import opened, outputs, solved, values

import platecore as pc
from platecore.formats import link
from platecore.formats.tables import columns, headers, wording
from platecore.formats.tables.meanings.known import COLUMNS, KIND, NUMERIC
from platecore.model.presets import PRESETS
from platecore.parsing import units
from platecore.study.inputs.catalogue import INPUTS

PLATE = {"a [m]": 1.2, "b [m]": 0.8, "t [mm]": 8, "material": "steel", "edges": "SSSS"}
BOARD = {"a [mm]": 160, "b [mm]": 100, "t [mm]": 1.6, "material": "fr4", "edges": "SSSS"}
PLIES = {"a [mm]": 300, "b [mm]": 200, "material": "carbon", "edges": "SSSS"}
RANDOM = {"spectrum": "20 to 2000: 0.04"}
F1, DEFLECTION = "f1 [Hz]", "max deflection [mm]"


def text(*cells):
    """A table of one row. A cell that is None is left out with its column."""
    row = {k: v for part in cells for k, v in part.items()}
    row, out = {k: v for k, v in row.items() if v is not None}, io.StringIO()
    csv.writer(out).writerows([row, row.values()])
    return out.getvalue()


def one(*cells, **flags):
    (row,) = solved(text(*cells), **flags)
    return row


def test_as_read_gives_the_plate_its_edges_its_loads_and_what_is_not_used():
    loads = {"q [psf]": 100, "force [kN]": 2, "force_x": 0.25, "sigma_x [MPa]": 1, "nxy [kN/m]": 3}
    others = {"attachments": "mass m=2kg x=0.5 y=0.25", "Drawing": "D-7", "Checked": ""}
    said = one(PLATE, {"edges": "CFSF", "damping": 0.1}, loads, others)["as read"]
    for words in (
        "Side a = 1.2 m, side b = 0.8 m, thickness t = 8 mm",
        "edge x = 0 free, edge x = a free, edge y = 0 clamped, edge y = b simply supported",
        "E = 210 GPa, Poisson's ratio ν = 0.3, density ρ = 7850 kg/m³",
        "mass (m = 2 kg, x = 0.6 m, y = 0.2 m",
        "nx = 8 kN/m, shear nxy = 3 kN/m",
        "q = 4.78803 kPa",
        "force = 2 kN, force at x = 0.3 m, force at y = 0.4 m",
        "Kirchhoff",
        "Not used: 'damping' (0.1), 'Drawing' (D-7), 'Checked' (empty).",
    ):
        assert words in said


def test_as_read_gives_each_layer_and_no_density_that_was_not_given():
    layers = {"layers": "steel 1mm; carbon 0.5mm [0/90]", "t [mm]": None, "material": None}
    said = one(PLATE, layers)["as read"].lower()
    assert re.search(r"t = 2 mm;.*steel 1 mm, carbon ply 0.5 mm at 0°, .* at 90°.*e1 = 140", said)
    said = one(PLATE, {"material": "brass", "E [GPa]": 100, "nu": 0.3, "q [kPa]": 1})["as read"]
    assert re.search(r"no density.*Not used: 'material' \(brass\)", said)


def test_as_read_gives_the_strength_that_was_used():
    said = one(PLATE, {"material": "S355", "t [mm]": 30})["as read"]
    assert re.search(r"material: .*S355.*stress = 345 MPa", said)


@pytest.mark.parametrize("system", ["si", "us"])
def test_every_label_is_a_header_and_every_option_a_value(system):
    for code, declared in INPUTS.items():
        if not headers.read(declared.label).codes and code == "mode":
            continue  # its label is "Plate", which heads a column of names
        code = KIND.code if declared.label == KIND.label else code
        kind = headers.kind_of(code)
        unit = units.unit(kind, system).label if kind else ""
        for header in (declared.label, *[f"{declared.label} ({unit})"] * bool(unit)):
            codes, found, _ = headers.read(header)
            assert (code if COLUMNS[codes[0]].label != "Material" else "material") == codes[0], (
                header
            )
            assert bool(found) == (header != declared.label), header
        for option, label in getattr(declared, "options", {}).items():
            for word in (option, label):
                assert wording.value(COLUMNS[code], word) in (option, (option,)), (code, word)


def test_every_column_can_be_given_under_its_label():
    """Each is taken, and is not left out for its unit or its cells."""
    for code, declared in COLUMNS.items():
        if not declared.column or code in ("name", "material", "edges"):
            continue
        kind = headers.kind_of(code)
        header = declared.label + (f" [{units.unit(kind, 'si').label}]" if kind else "")
        lists = {"attachments": "post x=0.5 y=0.5", "own_materials": "x: E=1GPa", "leissa": "SSSS"}
        cell = 0.5 if code in NUMERIC else (lists | RANDOM).get(code, declared.default)
        cell = getattr(declared, "options", {}).get(cell, cell)
        plate = {k: v for k, v in PLATE.items() if k.partition(" ")[0] != code}
        found = columns.columns(opened(text(plate, {header: cell})))
        assert found.inputs[code].header == header


def test_every_preset_is_a_material_by_its_label():
    head = "a [m],b [m],t [mm],edges,material\n"
    for code, preset in PRESETS.items():
        by_label, by_code = values(f'{head}1,1,9,SSSS,"{preset.label}"\n1,1,9,SSSS,{code}')
        assert by_label == by_code is not None


@pytest.mark.parametrize(
    ("cells", "rms"),
    [
        ({"damping [%]": 0.5}, 85.81),
        ({"Damping (% of critical)": 5}, 27.20),
        ({"damping_pct": 5}, 27.20),
        ({"damping [%]": "5%"}, 27.20),
        ({"Damping ratio": 0.05}, 27.20),
        ({"spectrum": None, "PSD (g²/Hz)": RANDOM["spectrum"]}, 42.94),
    ],
)
def test_a_header_of_a_random_vibration(cells, rms):
    assert one(BOARD, RANDOM, cells)["rms acceleration [g]"] == pytest.approx(rms, abs=0.005)


@pytest.mark.parametrize(
    ("cells", "same"),
    [
        ({"Self-weight": "yes", "q [kPa]": 1}, {"gravity [m/s2]": 9.80665, "q [kPa]": 1}),
        ({"Own weight": "no", "gravity [m/s2]": 9.81, "q [kPa]": 1}, {"q [kPa]": 1}),
        ({"loads": "weight"}, {"gravity [m/s2]": 9.80665}),
        ({"Lateral loads": "Uniform, Own weight", "q [kPa]": 1}, {"SW": "Y", "q [kPa]": 1}),
        ({"Dead load (kPa)": 1, "Live load (kPa)": 1}, {"q [kPa]": 2}),
        ({"Total load (kPa)": 3, "Wind load (kPa)": 1}, {"q [kPa]": 3}),
        ({"p0 (kPa)": 2}, {"q [kPa]": 2}),
        ({"Point load (kN)": 1}, {"force [kN]": 1, "force_x [%]": 50}),
        ({"Ribs": "beam y=0.5 A=9cm2 I=9cm4"}, {"attachments": "beam y=0.5 A=9cm2 I=9cm4"}),
        ({"Extras": "spread m=9kg/m2"}, {"attachments": "spread m=9kg/m2"}),
        (
            {"attachments": "spread m=9kg/m2", "Foundation": "foundation k=1MN/m3"},
            {"attachments": "spread m=9kg/m2; foundation k=1MN/m3"},
        ),
        ({"edges": None, "leissa": "CSSS"}, {"edges": "SCSS"}),
        ({"edges": None, "Edges (Leissa)": "S-C-S-C"}, {"edges": "CSCS"}),
        (
            {
                "edges": None,
                "Left, x = 0": "Clamped",
                "x1": "S",
                "Bottom edge": "pinned",
                "y=b": "F",
            },
            {"edges": "SCFS"},
        ),
        ({"edges": None, "BC (Leissa order)": "CSSS"}, {"edges": "SCSS"}),
        ({"Stiffeners": "no", "attachments": "0"}, {}),
        ({"x1": "fixed"}, {"edges": "SSSC"}),
        ({"edges": "symmetry, symmetry, pinned, pinned"}, {"edges": "GGSS"}),
        ({"edges": "4 sided"}, {}),
        ({"edges": None, "Restraint": "clamped"}, {"edges": "CCCC"}),
        ({"material": None, "Alloy used": "aluminium"}, {"material": "aluminium"}),
        ({"material": None, "Glass type": "Toughened"}, {"material": "glass"}),
        ({"material": None, "Grade of concrete": "M25"}, {"material": "M25"}),
        ({"theory": "thick"}, {"theory": "mindlin"}),
        ({"t [mm]": None, "D (mm)": 8}, {}),
        ({"b [m]": None, "t [mm]": None, "Aspect ratio b/a": 0.5, "a/t": 150}, {"b [m]": 0.6}),
        ({"material": None, "E [GPa]": 210, "nu": 0.3, "Unit Wt (kg/m3)": 7850}, {}),
        ({"Shape": "Rectangular", "Skew (deg)": 0, "Openings": "none", "Bar dia (mm)": 12}, {}),
    ],
    ids=lambda cells: ",".join(cells),
)
def test_a_trades_form_is_the_plain_one_and_so_is_its_output(cells, same):
    data, (expected,) = text(PLATE, cells), values(text(PLATE, same))
    assert expected
    assert values(data) == values(outputs(data)[0]) == [expected]


def test_a_base_acceleration_with_its_unit():
    rows = (
        one(BOARD, {"drive [Hz]": 100, h: g})
        for h, g in (
            ("drive_g", 5),
            ("Base acceleration (g)", 5),
            ("Base acceleration [m/s2]", 49.03325),
        )
    )
    assert [row["acceleration [g]"] for row in rows] == pytest.approx([5.8334] * 3, abs=1e-4)


def test_a_slab_under_its_own_weight():
    sizes = {"a (m)": 9.75, "b (m)": 4.75, "t (cm)": 20, "edges": "simply supported"}
    made = {"E (GPa)": 29, "nu": 0.2, "Unit weight (kN/m3)": 25}
    row = one(sizes, made, {"Self-weight": "yes", "q (kN/m2)": 7})
    assert row[DEFLECTION] == pytest.approx(3.129, abs=1e-3)
    assert row["max stress [MPa]"]


def test_a_windows_width_is_along_x_and_the_row_says_so():
    row = one(PLATE, {"a [m]": None, "b [m]": None, "Width (mm)": 1200, "Height (mm)": 1500})
    assert row["as read"].startswith("Side a = 1.2 m, side b = 1.5 m, thickness t = 8 mm")
    assert "'Height (mm)' is read as the side b" in row["solver note"]


@pytest.mark.parametrize(
    "cells",
    [
        {"t (mm)": 1, "Plies": 8, "Orientation": "[0/±45/90]s"},
        {"t (mm)": 1, "Build": "[0/±45/90]s"},
        {"tp [mm]": 0.125, "layup": "[0/±45/90]s"},
        {"t [mm]": 1, "tp [mm]": 0.125, "layup": "[0/±45/90]s"},
        {"Ply thickness (µm)": 125, "Lay-up (deg)": "[0/±45/90]s"},
    ],
)
def test_a_laminate_by_its_plies(cells):
    assert one(PLIES, cells)[F1] == pytest.approx(84.49, abs=0.005)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"tp [mm]": 2, "layup": "0/90"}, "could be 2 mm thick, or have 2 plies of 2 mm"),
        ({"t [mm]": 1, "Plies": 8, "layup": "0/90"}, "could be 8, as its column says, or 2"),
        ({"t [mm]": 1, "ply_thickness [mm]": 0.2, "layup": "0/90"}, "2 plies, 0.4 mm"),
        ({"t [mm]": 1, "DL (kPa)": 1, "LL (kPa)": "2 or 3"}, "LL (kPa) = '2 or 3'"),
        ({"t [mm]": 1, "loads": "point"}, "force is empty"),
        ({"t [mm]": 1, "Stiffness given by": "Sandwich"}, "other cells describe"),
    ],
)
def test_cells_that_disagree_refuse_their_row(cells, words):
    assert words in one(PLIES, cells)["message"]


@pytest.mark.parametrize("face", ["aluminium", None])
def test_a_material_beside_a_sandwich_does_not_make_it_solid(face):
    sandwich = {"face_material": face, "face_thickness [mm]": 1, "core_material": "foam"}
    sizes = {"b [m]": 1, "t [mm]": 27, "core_thickness [mm]": 25, "q [kPa]": 5}
    row = one(PLATE, {"material": "aluminium"}, sandwich, sizes)
    assert row[DEFLECTION] == pytest.approx(1.531, abs=5e-4)
    assert "'aluminium'" in row["solver note"]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Shape", "circular"),
        ("Plate shape", "rund"),
        ("Description", "Elliptical plate"),
        ("Geometry", "annular sector"),
        ("Skew angle (deg)", "45"),
        ("skew_deg", "0.5"),
        ("Hole diameter (mm)", "200"),
        ("Cut-outs", "yes"),
        ("Radius of curvature [m]", "12"),
        ("R (m)", "3"),
        ("Diameter", "2 m"),
    ],
)
def test_another_problem_refuses_its_rows_by_name(header, cell):
    data = text(PLATE, {header: cell}) + "1.2,0.8,8,steel,SSSS,"
    other, plain = solved(data)
    assert f"{header} = {cell!r} describes" in other["message"]
    assert (other[F1], plain["message"]) == ("", "")
    assert None not in values(data, columns=[f"{header}=none"])


GERMAN = (
    "Name;Länge [m];Breite [m];Dicke;E-Modul [N/mm²];Querdehnzahl;Dichte [kg/m³];Lagerung;Last\n"
    "P1;1,2;0,8;8;210000;0,3;7850;gelenkig;5 kN/m²\n"
)
ASSIGNED = ["Länge=a", "breite [m]=Side b", "Dicke=t [mm]", "Querdehnzahl=nu", "#G=rho", "Last=q"]


def test_columns_in_another_language_are_listed_and_can_be_assigned():
    with pytest.raises(pc.PlateError, match=r"Not used: 'Länge \[m\]', .*'Last'.*--column"):
        opened(GERMAN)
    assert values(GERMAN, columns=ASSIGNED) == [("44.3909", "", "1.6066")]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_header_with_no_known_word_is_found(delimiter):
    data = "Проект\nДлина|Ширина|Толщина\n1200|800|8".replace("|", delimiter)
    flags = ["Длина=a [mm]", "Ширина=b [mm]", "Толщина=t [mm]"]
    found = values(data, columns=flags, values=["material=steel", "edges=SSSS", "q [kPa]=5"])
    assert found == [("44.3909", "", "1.6066")]


def test_a_value_for_all_rows_replaces_a_column_and_stands_in_the_output():
    data, flags = text(PLATE, {"x0": "C"}), ["t=1 in", "edges=CCCC", "q=1.250 kPa"]
    (row,) = solved(data, values=flags)
    assert "Not used: 'x0' (C), 't [mm]' (8), 'edges' (SSSS)." in row["as read"]
    expected = values(text(PLATE, {"t [mm]": 25.4, "edges": "CCCC", "q [Pa]": 1250}))
    output = outputs(data, values=flags)[0]
    assert values(data, values=flags) == values(output, values=flags) == values(output) == expected


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"columns": ["Dicke=t"]}, r"no such column. It has 'a \[m\]'"),
        ({"columns": ["t=thicknes"]}, "not an input. Is it t"),
        ({"columns": ["t"]}, "Write it like"),
        ({"columns": ["t=q"]}, "a unit such as kPa"),
        ({"columns": ["t=nu", "t=a"]}, "twice"),
        ({"values": ["colour=red"]}, "'colour' is not an input"),
        ({"values": ["q=5"]}, "has no unit"),
        ({"values": ["q=5 kPa", "q=6 kPa"]}, "given twice"),
    ],
)
def test_a_bad_assignment_is_refused(flags, words):
    with pytest.raises(pc.PlateError, match=words):
        opened(text(PLATE), **flags)


def test_a_column_with_a_results_name_is_listed_or_can_be_assigned():
    cells = {"max deflection [mm]": 4, "q [kPa]": 5}
    assert "Not used: 'max deflection [mm]' (4)" in one(PLATE, cells)["as read"]
    row = one(PLATE, cells, columns=["max deflection=limit deflection"])
    assert row["utilisation"] == pytest.approx(1.6066 / 4, rel=1e-3)


def test_a_question_mark_beside_decimal_commas_and_a_value_for_all_rows():
    data = "a [m];b [m];Thickness [mm];edges;q [kPa]\n1,2;0,8;?;SSSS;1,125"
    (row,) = solved(data, values=["material=steel", "limit deflection=0.36148 mm"])
    assert row["solved t [mm]"] == pytest.approx(8, rel=2e-3)


def test_an_unknown_load_is_not_blamed_on_the_density():
    made = {"material": None, "E [GPa]": 200, "nu": 0.3, "Flächenlast (kPa)": 100}
    with pytest.raises(pc.PlateError, match=r"has no load.*Not used: 'Flächenlast \(kPa\)'"):
        opened(text(PLATE, made))
    assert "Not used: 'Flächenlast (kPa)'" in one(PLATE, made, {"rho [kg/m3]": ""})["message"]


@pytest.mark.parametrize("limit", ["limit frequency [Hz]", "limit mass [kg]"])
def test_a_limit_that_depends_on_the_density_needs_one(limit):
    made = {"material": None, "E [GPa]": 200, "nu": 0.3, "q [kPa]": 1}
    assert "rho is empty, and must be given for limit_" in one(PLATE, made, {limit: 9})["message"]


@pytest.mark.parametrize(
    "cells",
    [{"Loads": "DL+LL"}, {"Orientation": "landscape"}, {"Stiffeners": "see drawing"}, {"Top": "3"}],
)
def test_a_remark_under_a_name_that_has_become_an_input_is_only_noted(cells):
    row = one(PLATE, {"a [m]": None, "Length [m]": 1.2}, cells)
    assert row[F1] == pytest.approx(44.391, abs=1e-3)
    assert "copied, not used" in row["solver note"]


def test_an_orientation_leaves_an_isotropic_plate_as_it_is():
    made = {"material": None, "Modulus [GPa]": 210, "nu": 0.3, "rho [kg/m3]": 7850}
    row = one(PLATE, made, {"Orientation": 90})
    assert row[F1] == pytest.approx(44.391, abs=1e-3)
    assert "Not used: 'Orientation' (90)" in row["as read"]


def test_a_link_holds_the_whole_row_or_there_is_none():
    def spectrum(points):
        return {"spectrum": "; ".join(f"{20 + 0.01 * i:.2f} 0.04" for i in range(points))}

    query = dict(parse_qsl(urlsplit(one(PLATE, spectrum(3))["link"]).query))
    assert link.decode(query)[0].inputs.by_code["spectrum"] == spectrum(3)["spectrum"]
    row = one(PLATE, spectrum(100))
    assert (row["link"], row["message"]) == ("", "")
    assert "has no link" in row["solver note"]


def test_a_ply_angle_is_given_or_found_in_its_column():
    head = "a [m],b [m],t [mm],edges,material,layup"
    row = "0.6,0.3,2,SSSS,carbon,[±{}]2s"
    (typed,) = solved(f"{head}\n{row.format(60)}")
    (named,) = solved(f"{head},θ\n{row.format('θ')},60")
    hertz = typed["f1 [Hz]"]
    assert named["f1 [Hz]"] == hertz
    (found,) = solved(f"{head},θ,limit frequency [Hz]\n{row.format('θ')},?,{hertz}")
    assert found["solved theta"] == pytest.approx(60, rel=5e-3)
