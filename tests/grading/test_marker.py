"""A question marked as a whole. Expected answers are worked out here, from the textbook's formulas."""

from dataclasses import replace
from fractions import Fraction
from math import degrees, pi

import numpy as np
import pytest

from grader.bank.drawing import draw_seeded
from grader.bank.library import Bank
from grader.exam.spec import AskedPart, whole_problem
from grader.grading.marker import mark_question, read_part
from grader.marking.rules import Rules
from grader.units import DEFAULT_TOLERANCE, System, parse_quantity, parse_tolerance
from tests.marking.labelled import VERDICTS, labelled
from tests.problems import rod

BANK = Bank()
GEARS = {"T": "45 N*m", "d": "20 mm", "L_AB": "2 m", "L_CD": "1.5 m", "r_B": "150 mm", "r_C": "75 mm", "G": "80 GPa"}
COUPLING = {"r": "40 mm", "R": "90 mm", "d": "14 mm"}
ROD = {"T": "100 N*m", "d": "20 mm", "L": "1 m"}
J = pi / 32 * 0.02**4


def marked(problem, givens, answers, change=lambda question: question, **rules):
    """Marks by the name of the part."""
    problem = BANK.problem(problem) if isinstance(problem, str) else problem
    fixed = {name: parse_quantity(text) for name, text in givens.items()}
    variants = draw_seeded(problem, System.SI, ["test"], fixed=fixed).variants
    question = change(whole_problem(problem, System.SI))
    typed = {asked.label: str(answers.get(asked.part.name, "")) for asked in question.parts}
    (marks,) = mark_question(question, variants, [typed], Rules.model_validate(rules))
    return {asked.part.name: marks[asked.label] for asked in question.parts}


def gears(torque=22.5, polar=J, ratio=0.5, phi_c=None):
    phi_c = phi_c or torque * 1.5 / (80e9 * polar)
    return {
        "T_CD": torque,
        "tau_AB": 45 * 0.01 / polar / 1e6,
        "tau_CD": torque * 0.01 / polar / 1e6,
        "phi_C": phi_c,
        "phi_A": phi_c * ratio + 45 * 2 / (80e9 * polar),
    }


def story(marks):
    return " ".join(mark.cause or mark.verdict for mark in marks.values())


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (gears(), "correct correct correct correct correct"),
        (gears(torque=31), "incorrect correct carried carried carried"),
        (gears() | {"T_CD": 31}, "incorrect correct correct correct correct"),
        (gears(torque=31) | {"T_CD": ""}, "blank correct incorrect incorrect carried"),
        (gears(torque=31) | {"phi_C": "?"}, "incorrect correct carried unreadable carried"),
        (gears(torque=31, phi_c=0.05), "incorrect correct carried incorrect carried"),
        (gears(torque=31) | {"phi_C": 0.05}, "incorrect correct carried incorrect carried"),
        (gears(torque=31) | {"T_CD": "-0.031 kN m"}, "incorrect correct carried carried carried"),
        (gears(torque=31) | {"tau_CD": 19.735 * 1.03}, "incorrect correct incorrect carried carried"),
        (gears(torque=22500), "power-of-ten correct carried carried carried"),
        (gears(torque=0), "incorrect correct incorrect incorrect mistake:3"),
        (gears(torque=8317), "incorrect correct incorrect incorrect incorrect"),
        (gears(torque=31) | {"T_CD": "31 MPa"}, "wrong-unit correct incorrect incorrect carried"),
        (gears(phi_c=degrees(0.0268574)) | {"phi_C": "1.539 rad"}, "correct correct correct degrees carried"),
        (gears(polar=J / 2), "correct mistake:1 carried carried carried"),
        (gears(polar=J / 2) | {"tau_AB": ""}, "correct blank mistake:1 carried carried"),
        (gears(torque=90), "mistake:2 correct carried carried carried"),
        (gears(torque=90, polar=J / 2), "mistake:2 mistake:1 carried carried carried"),
        (gears(torque=31, polar=J / 2), "incorrect mistake:1 carried carried carried"),
        (gears(polar=J / 2, ratio=1), "correct mistake:1 carried carried mistake:4"),
        (gears(ratio=0), "correct correct correct correct mistake:3"),
        (gears(torque=31) | {"tau_CD": 19735}, "incorrect correct power-of-ten carried carried"),
    ],
)
def test_follow_through_and_diagnosis(answers, expected):
    marks = marked("geared-shafts", GEARS, answers)
    assert story(marks) == expected
    assert [mark.credit for mark in marks.values()] == [word in ("correct", "carried") for word in expected.split()]


def test_notes_say_what_happened():
    marks = marked("geared-shafts", GEARS, gears(torque=31, polar=J / 2))
    assert marks["tau_AB"].note == "This uses the bending moment of area I. Torsion needs the polar moment, J = 2I."
    assert "$J = 2I$" in marks["tau_AB"].note_prose
    assert marked("geared-shafts", GEARS, gears(torque=31))["phi_A"].note.endswith("own answers to 1a and 1d.")


def test_parts_follow_the_working_in_whatever_order_they_are_asked():
    marks = marked("geared-shafts", GEARS, gears(torque=31), lambda q: replace(q, parts=q.parts[::-1]))
    assert story(marks) == "carried carried carried correct incorrect"


def test_going_on_from_an_accepted_answer_costs_nothing():
    answers = gears(torque=22.7) | {"tau_CD": 14.324 * 1.017}
    mark = marked("geared-shafts", GEARS, answers, credit={"carried": "50 %"})["tau_CD"]
    assert (mark.verdict, mark.credit) == ("carried", 1)


def test_of_two_mistakes_that_look_alike_the_other_answers_decide(tmp_path):
    other = '[[mistake]]\nstep = "tau"\nformula = "T * d / J"\nsays = "Diameter."\n[[mistake]]'
    problem = rod(tmp_path, {"[[mistake]]": other})
    assert story(marked(problem, ROD, {"tau": 127.3, "phi": 4.863})) == "mistake:1 correct"
    assert story(marked(problem, ROD, {"tau": 127.3, "phi": 9.727})) == "mistake:2 carried"
    assert marked(problem, ROD, {"tau": 127.3})["tau"].note == "Diameter. Or else: This uses I."


def test_a_message_never_prints_a_key(tmp_path):
    problem = rod(tmp_path, {"This uses $I$.": "With {{ d }} it should be {{ tau }}, or ${{ phi | abs }}$."})
    assert marked(problem, ROD, {"tau": 127.3})["tau"].note == "With 20\u202fmm it should be τ, or φ."


SHARES = {"near_miss": "50 %", "mistake": "25 %", "sign": "40 %", "carried": "80 %"}
SIGNED = {'ask = "Find the twist."': 'ask = "Find the twist."\nsigned = true'}


@pytest.mark.parametrize(
    ("answers", "rules", "causes", "credits"),
    [
        (("-63.7", "-4.86"), {}, "correct sign", "1 0"),
        (("64.6", "-4.86"), {"credit": SHARES}, "near-miss sign", "1/2 2/5"),
        (("127.3", "9.73"), {"credit": SHARES}, "mistake:1 carried", "1/4 4/5"),
        (("63.7", "4.86°"), {"require_units": True}, "missing-unit correct", "1/2 1"),
        (("127.3", "9.73"), {"require_units": True, "credit": SHARES}, "mistake:1 missing-unit", "1/8 2/5"),
        (("63.662", "4.86"), {"significant_figures": "3"}, "figures correct", "3/4 1"),
        (("64", "4.9"), {"significant_figures": "3 to 4"}, "figures figures", "3/4 3/4"),
        (("70.1", "5.0"), {"significant_figures": "2"}, "incorrect incorrect", "0 0"),
        (("64", "0.085 rad"), {"significant_figures": "2"}, "correct correct", "1 1"),
        (("60", "5"), {"significant_figures": "1"}, "correct correct", "1 1"),
        (("63.662", "4.86°"), {"significant_figures": "3", "require_units": True}, "missing-unit correct", "3/8 1"),
        (("63,662", "4.863"), {}, "power-of-ten correct", "0 1"),
        (("63,662", "4.863"), {"decimal": "comma"}, "correct power-of-ten", "1 0"),
    ],
)
def test_the_rules_of_an_exam(tmp_path, answers, rules, causes, credits):
    marks = marked(rod(tmp_path, SIGNED), ROD, dict(zip(("tau", "phi"), answers, strict=True)), **rules)
    assert story(marks) == causes
    assert [mark.credit for mark in marks.values()] == [Fraction(each) for each in credits.split()]


@pytest.mark.parametrize(("typed", "decimal"), [("63,662", "point"), ("63.662", "comma"), ("64.6", "point")])
def test_a_doubtful_answer_is_listed_for_review(tmp_path, typed, decimal):
    mark = marked(rod(tmp_path), ROD, {"tau": typed}, decimal=decimal)["tau"]
    assert mark.verdict == "incorrect" and mark.review


@pytest.mark.parametrize(("tolerance", "inside", "outside"), [("5 %", 66.8, 66.9), ("0.1 MPa", 63.57, 63.56)])
def test_a_part_has_its_own_tolerance(tmp_path, tolerance, inside, outside):
    def change(question):
        return replace(question, parts=(replace(question.parts[0], tolerance=parse_tolerance(tolerance)),))

    verdicts = [marked(rod(tmp_path), ROD, {"tau": each}, change)["tau"].verdict for each in (inside, outside)]
    assert verdicts == ["correct", "incorrect"]


@pytest.mark.parametrize(
    ("exact", "count", "expected"),
    [
        ("7.26", "8 bolts", "correct correct"),
        ("7.26", "7.26, so use 8", "correct correct"),
        ("7.26", "7", "correct mistake:4"),
        ("7.26", "8.05", "correct rounding"),
        ("9.4", "10", "incorrect carried"),
        ("9.4", "9", "incorrect mistake:4"),
    ],
)
def test_a_count_is_exact(exact, count, expected):
    assert story(marked("coupling-bolt-count", COUPLING, {"n_exact": exact, "n": count})) == f"blank {expected}"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("{} mm", "correct"), ("{}e-3 m", "correct"), ("{}.01", "incorrect"), ("{} mm or 999 mm", "unreadable")],
)
def test_a_stock_size_is_exact(tmp_path, typed, verdict):
    step = '[[step]]\nname = "D"\nformula = "round_up(d * 1.12, \'5 mm\')"\nunit = "mm"\nask = "Size?"\n[[mistake]]'
    assert marked(rod(tmp_path, {"[[mistake]]": step}), ROD, {"D": typed.format(25)})["D"].verdict == verdict


@pytest.mark.parametrize(("typed", "credit"), [("2.68", 1), ("2.67", 0)])
def test_a_half_is_rounded_up_when_figures_are_asked_for(tmp_path, typed, credit):
    step = '[[step]]\nname = "a"\nformula = "2.675 * L"\nunit = "m"\ntolerance = "0.01 %"\nask = "?"\n[[mistake]]'
    problem = rod(tmp_path, {"[[mistake]]": step})
    assert marked(problem, ROD, {"a": typed}, significant_figures="3")["a"].credit == credit


def test_shares_add_up_exactly_and_a_zero_is_not_a_blank():
    marks = marked("geared-shafts", GEARS, gears(torque=31), credit={"carried": "1/3"})
    assert sum(mark.credit for mark in marks.values()) == 2
    assert story(marked("coupling-bolt-count", COUPLING, {"n_exact": "0", "n": " "})) == "blank incorrect blank"


@pytest.mark.parametrize("typed", ["", "A straight line from the axis."])
def test_a_sketch_waits_for_the_instructor(typed):
    sketch = AskedPart("1a", BANK.problem("weight-ratio").parts["stress_sketch"], Fraction(1), DEFAULT_TOLERANCE)
    (mark,) = marked("weight-ratio", {}, {"stress_sketch": typed}, lambda q: replace(q, parts=(sketch,))).values()
    assert (mark.typed, mark.credit, bool(mark.review)) == (typed, 0, True)


@pytest.mark.parametrize("heading", labelled("formulas.txt"))
def test_formulas(heading):
    problem, part = heading.split()
    expected = {typed: VERDICTS[label] for label, typed in labelled("formulas.txt")[heading]}
    assert {typed: marked(problem, {}, {part: typed})[part].verdict for typed in expected} == expected


@pytest.mark.parametrize(
    ("typed", "note", "review"),
    [
        ("2r^3/(Rq^2)", "'q' is not among the symbols to use: r, R, d.", "'q'"),
        ("2r^3/(R d_b^2)", "'d_b' is not among", "'d_b'"),
        ("2r^3/Rd^2", "dimensions", "below the line"),
        ("r^3/(R d^2)", "diameter of the bolt circle", ""),
        ("7.26", "not a number", ""),
    ],
)
def test_a_wrong_formula_is_explained(typed, note, review):
    mark = marked("coupling-bolt-count", COUPLING, {"n_formula": typed})["n_formula"]
    assert note in mark.note
    assert review in mark.review and bool(review) == bool(mark.review)


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (("r^3/(R d^2)", "3.63", "4"), "mistake:2 carried carried"),
        (("3r^3/(R d^2)", "10.88", "11"), "incorrect carried carried"),
        (("3r^3/(R d^2)", "", "11"), "incorrect blank carried"),
        (("3r^3/(R d^2)", "7.26", "8"), "incorrect correct correct"),
        (("11", "11", "11"), "incorrect incorrect carried"),
    ],
)
def test_a_value_follows_from_the_students_own_formula(answers, expected):
    typed = dict(zip(("n_formula", "n_exact", "n"), answers, strict=True))
    assert story(marked("coupling-bolt-count", COUPLING, typed)) == expected


def test_one_mistake_costs_once_as_a_value_and_as_a_formula():
    givens = {"T": "900 N*m", "L_AB": "1 m", "L_BC": "2 m"}
    marks = marked("fixed-ends-uniform", givens, {"T_A": 300, "T_A_formula": "T L_AB/(L_AB+L_BC)"})
    assert (marks["T_A"].cause, marks["T_A_formula"].verdict) == ("mistake:2", "carried")


def test_a_formula_follows_from_an_earlier_one(tmp_path):
    asked = {
        'unit = "mm^4"': 'unit = "mm^4"\nkind = "formula"\nask = "J?"',
        'unit = "MPa"': 'unit = "MPa"\nkind = "formula"',
    }
    problem = rod(tmp_path, asked)
    assert (
        story(marked(problem, ROD, {"J": "pi d^4/16", "tau": "8T/(pi d^3)", "phi": 2.432}))
        == "incorrect carried carried"
    )
    assert story(marked(problem, ROD, {"J": "pi d^4/32", "tau": "Td/(2J)"})) == "correct correct blank"


def test_reading_alone_says_nothing_of_the_key():
    problem = BANK.problem("coupling-bolt-count")
    (variant,) = draw_seeded(problem, System.SI, ["test"]).variants
    formula, exact, _ = whole_problem(problem, System.SI).parts
    assert read_part(formula, variant, "2r^3/Rd^2", Rules()).read_as == "2*r^3/R*d^2"
    assert read_part(exact, variant, "1 3/8", Rules()).read_as == "1.375"
    assert "two different values" in read_part(exact, variant, "7 or 8", Rules()).unreadable


def test_a_class_with_no_answers_has_no_marks():
    problem = BANK.problem("coupling-bolt-count")
    nobody = draw_seeded(problem, System.SI, ["test"]).variants.take([])
    assert mark_question(whole_problem(problem, System.SI), nobody, [], Rules()) == []


@pytest.mark.parametrize("system", System)
@pytest.mark.parametrize("problem_id", BANK.files)
def test_each_printed_key_earns_full_marks_and_each_mistake_costs_once(problem_id, system):
    problem = BANK.problem(problem_id)
    variants = draw_seeded(problem, system, [str(seed) for seed in range(24)]).variants
    question = whole_problem(problem, system)
    for rules in (
        Rules(),
        Rules.model_validate({"decimal": "comma", "require_units": True, "significant_figures": "3"}),
    ):
        keys = {a.label: variants.typed_keys(a.part, a.tolerance, rules.key_figures(4)) for a in question.parts}
        typed = [{label: f"{rules.key_text(k[row][0])} {k[row][1]}" for label, k in keys.items()} for row in range(24)]
        marks = mark_question(question, variants, typed, rules)
        assert {(m.verdict, m.credit, m.review) for row in marks for m in row.values()} == {("correct", 1, "")}
    numeric = [asked for asked in question.parts if asked.part.kind.is_numeric]
    for number, mistake in enumerate(problem.mistakes, 1):
        if mistake.step in problem.parts and not problem.parts[mistake.step].kind.is_numeric:
            continue
        values = problem.work(variants.values, mistake)
        answers = {a.label: a.part.key(values) / a.part.unit[system].factor for a in numeric}
        typed = [{label: f"{v[row]:.6g}" for label, v in answers.items() if np.isfinite(v[row])} for row in range(24)]
        marks = mark_question(question, variants, typed, Rules())
        lost = [[mark.cause for mark in row.values() if mark.verdict == "incorrect"] for row in marks]
        told = (variant.say(mistake.says) in m.note_prose for variant in variants for m in marks[variant.row].values())
        assert any(told), number
        assert all(len(causes) <= 1 and all(each.startswith("mistake:") for each in causes) for causes in lost), number


@pytest.mark.parametrize("problem_id", BANK.files)
def test_one_slip_in_any_part_of_the_bank_costs_only_that_part(problem_id):
    problem = BANK.problem(problem_id)
    variants = draw_seeded(problem, System.SI, [str(seed) for seed in range(8)]).variants
    question = whole_problem(problem, System.SI)
    numeric = [asked for asked in question.parts if asked.part.kind.is_numeric]
    for slipped in numeric:
        name = slipped.part.name
        values = problem.work(variants.values, adjust=lambda step, v, name=name: v * 1.137 if step.name == name else v)
        answers = {a.label: a.part.key(values) / a.part.unit[System.SI].factor for a in numeric}
        typed = [{label: f"{v[row]:.6g}" for label, v in answers.items() if np.isfinite(v[row])} for row in range(8)]
        for marks in mark_question(question, variants, typed, Rules()):
            assert [label for label, mark in marks.items() if mark.typed and not mark.credit] == [slipped.label]


def test_a_given_stands_for_the_material_property_that_it_prints(tmp_path):
    changes = {
        "[given]": '[material]\nmetal = ["steel-a36", "steel-a992"]\n[given]',
        'G = "75 GPa"': 'G = "metal.G"',
        'name = "tau"': 'name = "S"\nformula = "metal.G * J"\nunit = "N*m^2"\n[[step]]\nname = "tau"',
        'formula = "T * L / (G * J)"': 'formula = "T * L / S"\nkind = "formula"',
    }
    assert marked(rod(tmp_path, changes), {}, {"phi": "φ = 32TL/(πGd^4)"})["phi"].verdict == "correct"
