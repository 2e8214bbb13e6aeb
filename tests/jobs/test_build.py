import json
import re
import subprocess
from math import pi

import pikepdf
import pytest

import grader
from tests.folders import ENGINES, build, contents, page_texts, pdf_text, read_table, squeezed, write_roster
from tests.problems import run, write_exam


@pytest.fixture(scope="module", params=ENGINES)
def starter(request, tmp_path_factory):
    """The five families, as `grader init` sets them."""
    folder = tmp_path_factory.mktemp("starter")
    run("init", folder)
    exam = folder / "exam.toml"
    exam.write_text(re.sub(r'seed = ".*"', 'seed = "swordfish"', exam.read_text()).replace("# date", "date"))
    assert not build(exam, "--solutions", engine=request.param).stderr
    return folder / "out"


def test_the_folder_is_as_the_contract_says(starter):
    files = set(contents(starter))
    for student in ("1001", "1002", "1003"):
        own = {f"students/{student}.pdf", f"instructor/tex/{student}.tex", f"instructor/solutions/{student}.pdf"}
        assert own <= files
    assert {f"instructor/{name}" for name in ("print.pdf", "key.pdf", "key.csv", "responses.csv")} <= files
    assert {"overrides.csv", "record/problems/geared-shafts.toml"} <= files
    assert list(read_table(starter / "instructor/key.csv")[0]) == [
        "student_id",
        "part",
        "problem",
        "step",
        "answer",
        "unit",
        "points",
    ]


def test_a_paper_prints_its_own_givens(starter):
    for student, name, problems in json.loads((starter / "record/givens.json").read_text())["papers"]:
        text = pdf_text(starter / f"students/{name}.pdf").replace("⋅", "·")
        values = [value for givens in problems for value in givens.values() if value[0].isdigit()]
        assert len(values) > 25
        assert [value for value in values if squeezed(value).replace("*", "·").replace("deg", "") not in text] == []
        for words in ("Midterm: torsion and springs", "Mechanics of Materials", "2 March 2027", "within 1 %"):
            assert squeezed(words) in text
        pages = page_texts(starter / f"students/{name}.pdf")
        for number, page in enumerate(map(squeezed, pages), 1):
            assert f"Student{student[-1]}ID{student}" in page and f"Page{number}of{len(pages)}" in page


def test_answers_are_in_the_key_and_the_solution_and_not_in_the_paper(starter):
    rows = [row for row in read_table(starter / "instructor/key.csv") if row["student_id"] == "1001"]
    answers = [f"{float(row['answer']):#.4g}".rstrip(".") for row in rows if row["step"].startswith(("tau", "phi"))]
    paper, key, solution = (
        pdf_text(starter / name)
        for name in ("students/1001.pdf", "instructor/key.pdf", "instructor/solutions/1001.pdf")
    )
    assert len(answers) >= 5
    assert all(answer in key and answer in solution and answer not in paper for answer in answers)
    with pikepdf.open(starter / "students/1001.pdf") as pdf:
        streams = [each.read_bytes() for each in pdf.objects if isinstance(each, pikepdf.Stream)]
        everything = b"".join([*streams, str(pdf.docinfo).encode(), paper.encode()])
    assert b"swordfish" not in everything and b"Student2" not in everything


@pytest.mark.latex
def test_a_tex_file_compiles_alone(starter, tmp_path):
    (tmp_path / "paper.tex").write_bytes((starter / "instructor/tex/1002.tex").read_bytes())
    subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "paper.tex"], cwd=tmp_path, check=True)
    assert "Student2ID1002" in pdf_text(tmp_path / "paper.pdf")


@pytest.mark.parametrize("engine", ENGINES)
def test_the_key_follows_from_the_printed_page(tmp_path, engine):
    build(write_exam(tmp_path), engine=engine)
    for row in read_table(tmp_path / "out/instructor/key.csv"):
        text = pdf_text(tmp_path / f"out/students/{row['student_id']}.pdf")
        L, d, T = map(float, re.search(r"rod([\d.]+)mlongand(\d+)mmthickcarries(\d+)N", text).groups())
        expected = {"tau": 16e3 * T / (pi * d**3), "phi": 180 / pi * 32e3 * T * L / (75 * pi * d**4)}
        assert float(row["answer"]) == pytest.approx(expected[row["step"]], rel=1e-5)


@pytest.mark.parametrize("engine", ENGINES)
def test_each_paper_starts_a_sheet_and_late_students_change_none(tmp_path, engine):
    exam, out = write_exam(tmp_path), tmp_path / "out"
    build(exam, students={"20": "Student B", "30": "Student C"}, engine=engine)
    before = contents(out)
    build(exam, students={"10": "Student A", "20": "Student B", "30": "Student C"}, engine=engine)
    after = contents(out)
    assert all(after[name] == before[name] for name in before if name.startswith(("students/", "instructor/tex/")))
    assert after["instructor/key.csv"].startswith(before["instructor/key.csv"])
    holders = [re.findall(r"ID\s*(\d+)", page)[:1] for page in page_texts(out / "instructor/print.pdf")]
    assert holders == [["20"], [], ["30"], [], ["10"], []]
    assert "ID10" in pdf_text(out / "instructor/print-added-3.pdf")


def test_a_changed_exam_is_refused_and_nothing_is_touched(tmp_path):
    build(write_exam(tmp_path))
    before = contents(tmp_path / "out")
    for changes in ({"changes": {'"seed"': '"other"'}}, {"rod_changes": {"16 to 30": "16 to 32"}}):
        assert "would no longer match" in build(write_exam(tmp_path, **changes), status=2).stderr
    assert contents(tmp_path / "out") == before


@pytest.mark.parametrize("engine", ENGINES)
def test_lettered_versions_on_letter_paper(tmp_path, engine):
    build(write_exam(tmp_path, {"bank =": 'paper = "letter"\nbank ='}), "--versions", 2, engine=engine)
    assert all(f"Version{letter}" in pdf_text(tmp_path / f"out/students/{letter}.pdf") for letter in "AB")
    with pikepdf.open(tmp_path / "out/students/A.pdf") as pdf:
        assert [round(float(side)) for side in pdf.pages[0].mediabox] == [0, 0, 612, 792]
    assert "version" in (tmp_path / "out/instructor/responses.csv").read_text().split(",")


def test_the_python_function_takes_plain_strings(tmp_path):
    built = grader.build(
        str(write_exam(tmp_path)), str(tmp_path / "out"), roster=str(write_roster(tmp_path)), engine="none"
    )
    assert (built.papers, built.warnings) == (3, ())


def test_without_tex_auto_prints_with_typst_and_latex_says_why(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    exam = write_exam(tmp_path)
    assert "--engine typst" in build(exam, engine="latex", status=2).stderr
    assert not (tmp_path / "out").exists()
    assert "engine: typst" in build(exam, engine="auto").stdout
    assert (tmp_path / "out/instructor/tex/1001.tex").is_file()


@pytest.mark.parametrize("engine", ENGINES)
def test_a_unit_is_not_broken_at_its_slash(tmp_path, engine):
    speeds = " ".join(f"{'i' * (n % 7)} 85 rad/second," for n in range(60))
    build(write_exam(tmp_path, rod_changes={"A rod": f"{speeds} A rod"}), students=1, engine=engine)
    lines = page_texts(tmp_path / "out/students/1001.pdf")[0].splitlines()
    assert sum("rad/" in line for line in lines) > 5 and not [line for line in lines if line.rstrip().endswith("/")]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_solution_keeps_each_problem_with_its_figure(tmp_path, engine):
    again = {"points = 3": "points = 3" + '\n[[problem]]\nid = "rod"' * 7}
    longer = {"A rod": "Start. " + "Some more words. " * 25 + "A rod", "{{ G }}$.": "{{ G }}$. Finish."}
    build(write_exam(tmp_path, again, longer), "--solutions", students=1, engine=engine)
    pages = page_texts(tmp_path / "out/instructor/solutions/1001.pdf")
    assert [page.count("Start.") for page in pages] == [page.count("Finish.") for page in pages]
    assert sum(page.count("Start.") for page in pages) == 8
