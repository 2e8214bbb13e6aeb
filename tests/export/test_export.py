"""Each package is read back and marked by its LMS's own rules, against keys worked out here from the statement."""

import base64
import html
import re
import zipfile
from decimal import Decimal
from math import degrees, pi
from xml.etree import ElementTree

import pytest

from tests.problems import run, write_exam

QTI = {"": "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"}
OTHER_KINDS = {
    "[[mistake]]": """
[[step]]
name = "tau_formula"
formula = "16 * T / (pi * d**3)"
unit = "MPa"
kind = "formula"
ask = "Give a formula."

[[mistake]]"""
}


def export(folder, to, *options, changes=None, rod_changes=None):
    out = folder / f"quiz.{to}"
    result = run("export", write_exam(folder, changes, rod_changes), "--to", to, "--out", out, *options)
    assert result.exit_code == 0, result.stderr
    return out, result


def keys(text):
    """Stress in MPa and twist in rad, from the words that the student reads."""
    L, d, T = map(float, re.search(r"rod ([\d.]+)\sm long and (\d+)\smm thick carries (\d+)", text).groups())
    return 16 * T / (pi * d**3) * 1e3, 32 * T * L / (75e9 * pi * (d / 1000) ** 4)


def moodle_gaps(text):
    """Each gap's weight and alternatives: (fraction, value, tolerance, feedback)."""
    for weight, body in re.findall(r"\{(\d+):NUMERICAL:(.*?)(?<!\\)\}", text, re.DOTALL):
        alternatives = [re.fullmatch(r"(=|%\d+%)(-?[\d.]+):([\d.]+)(?:#(.*))?", each) for each in body.split("~")]
        yield int(weight), [(m[1] == "=", float(m[2]), float(m[3]), html.unescape(m[4] or "")) for m in alternatives]


def moodle_marks(alternatives, typed):
    return next(((right, says) for right, value, margin, says in alternatives if abs(typed - value) <= margin), None)


def moodle_questions(path, kind):
    return ElementTree.parse(path).findall(f"question[@type='{kind}']")


def canvas_assessment(path):
    with zipfile.ZipFile(path) as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
        assert listed | {"imsmanifest.xml"} == set(package.namelist())
        quiz = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']")
        meta = manifest.find(f".//{{*}}resource[@identifier='{quiz.find('{*}dependency').get('identifierref')}']")
        assessment = package.read(quiz.find("{*}file").get("href")).decode()
        assert set(re.findall(r"FILEBASE%24/([\w/.]+)", assessment)) == {n for n in listed if n.endswith(".png")}
        return ElementTree.fromstring(assessment), ElementTree.fromstring(package.read(meta.get("href")))


def canvas_marks(item, typed):
    """The box keeps four decimals. Every numeric answer is right, and its margin comes from the upper bound."""
    kept = round(Decimal(typed), 4)
    for answer in item.iterfind(".//conditionvar/or", QTI):
        exact, upper = (Decimal(answer.findtext(path, namespaces=QTI)) for path in ("varequal", "and/varlte"))
        if abs(kept - exact) <= upper - exact:
            return True
    return False


def canvas_text(item):
    return item.findtext("presentation/material/mattext", namespaces=QTI)


def test_moodle_marks_keys_edges_and_mistakes(tmp_path):
    questions = moodle_questions(export(tmp_path, "moodle", "--variants", 4)[0], "cloze")
    assert len({keys(each.findtext("questiontext/text")) for each in questions}) == 4
    for question in questions:
        text = question.findtext("questiontext/text")
        tau, phi = keys(text)
        for (weight, alternatives), key in zip(moodle_gaps(text), (tau, degrees(phi)), strict=True):
            assert weight == 1
            assert all(moodle_marks(alternatives, key * factor) == (True, "") for factor in (1, 0.990001, 1.009999, -1))
            assert moodle_marks(alternatives, key * 1.0101) is None
            assert moodle_marks(alternatives, key * 2) == (False, "This uses I.")
        [file] = question.findall("questiontext/file")
        assert f"@@PLUGINFILE@@/{file.get('name')}" in text
        assert base64.b64decode(file.text).startswith(b"\x89PNG")
        assert r"\frac{T\,L}{G\,J}" in question.findtext("generalfeedback/text")


def test_moodle_weights_keep_the_points_in_proportion(tmp_path):
    out, _ = export(tmp_path, "moodle", "--variants", 1, changes={"points = 3": "points = { tau = 1.5, phi = 2.5 }"})
    assert [weight for weight, _ in moodle_gaps(moodle_questions(out, "cloze")[0].findtext("questiontext/text"))] == [
        3,
        5,
    ]


def test_an_authors_words_stay_words(tmp_path):
    changes = {"This uses $I$.": "<b>a}~#&", "Find the stress.": "{1:NUMERICAL:=5} <script>"}
    out, _ = export(tmp_path, "moodle", "--variants", 1, changes={'"Quiz"': '"A/B <&> ]]>"'}, rod_changes=changes)
    text = moodle_questions(out, "cloze")[0].findtext("questiontext/text")
    gaps = list(moodle_gaps(text))
    assert len(gaps) == 2 and "<script>" not in text
    assert gaps[0][1][-1][3] == "&lt;b&gt;a}~#&amp;"
    assert moodle_questions(out, "category")[0].findtext("category/text") == "$course$/top/A//B <&> ]]>/Problem 1"


def test_canvas_questions_stand_alone_and_clear_four_decimals(tmp_path):
    small = {'unit = "deg"': 'unit = "rad"', "0.6 to 2.4 by 0.1 m": "0.01 to 0.04 by 0.01 m"}
    assessment, meta = canvas_assessment(export(tmp_path, "canvas", "--variants", 4, rod_changes=small)[0])
    groups = assessment.findall("assessment/section/section", QTI)
    assert [group.findtext(".//points_per_item", namespaces=QTI) for group in groups] == ["1.5", "1.5"]
    assert meta.findtext("{*}points_possible") == "3"
    for place, group in enumerate(groups):
        assert len(group.findall("item", QTI)) == 4
        for item in group.findall("item", QTI):
            unit = re.search(r"Type the number alone, in (\w+)", canvas_text(item))[1]
            key = keys(canvas_text(item))[place] * {"MPa": 1, "mrad": 1000}[unit]
            assert all(canvas_marks(item, key * factor) for factor in (1, 0.9901, 1.0099, -1))
            assert not any(canvas_marks(item, key * factor) for factor in (1.012, 2))
            shown = {each.get("linkrefid") for each in item.iterfind(".//displayfeedback", QTI)}
            assert shown == {each.get("ident") for each in item.findall("itemfeedback", QTI)}
            assert "This uses" in item.findtext("itemfeedback[@ident='general_incorrect_fb']//mattext", namespaces=QTI)


def test_both_formats_hold_the_same_variants(tmp_path):
    moodle = moodle_questions(export(tmp_path, "moodle", "--variants", 3)[0], "cloze")
    canvas = canvas_assessment(export(tmp_path, "canvas", "--variants", 3)[0])[0].findall(".//item", QTI)[:3]
    assert [keys(each.findtext("questiontext/text")) for each in moodle] == [keys(canvas_text(each)) for each in canvas]


@pytest.mark.parametrize("to", ["canvas", "moodle"])
def test_a_part_that_cannot_be_exported_is_named(tmp_path, to):
    assert (
        "part 1c (tau_formula) is left out" in export(tmp_path, to, "--variants", 1, rod_changes=OTHER_KINDS)[1].stderr
    )
    assert not export(tmp_path, to, "--collect", rod_changes=OTHER_KINDS)[1].stderr


def collected_canvas(out, answers):
    items = canvas_assessment(out)[0].findall(".//item", QTI)
    assert all(item.findtext(".//varequal", namespaces=QTI) for item in items)
    headers = [f'"{7000 + n}: {re.sub("<.*?>", "", canvas_text(item)).strip()}",0.0' for n, item in enumerate(items)]
    return (
        f"name,id,sis_id,section,section_id,submitted,{','.join(headers)},n correct,n incorrect,score\n"
        f"Student One,501,1001,A,31,2026-03-02 09:10:00 UTC,{',0.0,'.join(answers)},0.0,0,2,0.0\n"
    )


def collected_moodle(out, answers):
    texts = [re.sub("<.*?>", "", each.findtext("questiontext/text")) for each in moodle_questions(out, "shortanswer")]
    cells = ",".join(f'"{text.strip()}",{answer}' for text, answer in zip(texts, answers, strict=True))
    return (
        "Last name,First name,ID number,State,Started on,Completed,Time taken,Grade/2.00,"
        "Question 1,Response 1,Question 2,Response 2\n"
        f"One,Student,1001,Finished,2 March 2026  9:00 AM,2 March 2026  9:10 AM,10 mins,2.00,{cells}\n"
    )


@pytest.mark.parametrize(("to", "collected"), [("canvas", collected_canvas), ("moodle", collected_moodle)])
def test_a_collecting_quizs_export_goes_straight_into_grade(tmp_path, to, collected):
    fixed = {"40 to 200 by 5": "100", "16 to 30 by 1": "20", "0.6 to 2.4 by 0.1": "1"}
    out, _ = export(tmp_path, to, "--collect", rod_changes=fixed)
    (tmp_path / "roster.csv").write_text("student_id,name\n1001,Student One\n")
    (tmp_path / "responses.csv").write_text(collected(out, ["63.7 MPa", "4.86 deg"]), encoding="utf-8")
    run(
        "build",
        tmp_path / "exam.toml",
        "--roster",
        tmp_path / "roster.csv",
        "--out",
        tmp_path / "out",
        "--engine",
        "none",
    )
    run("grade", tmp_path / "out", tmp_path / "responses.csv")
    assert "1001,Student One,3,3," in (tmp_path / "out/results/grades.csv").read_text(encoding="utf-8")
