import re

import pytest

from grader.files.shipped import TEMPLATES
from tests.folders import ENGINES, build, pdf_text, read_table, squeezed
from tests.problems import write_exam

LATIN = [
    "Élève Ångström Łukasz Şahin",
    "Nguyễn Thị Ngọc Đặng",
    r"A & B % _ # $ \ ^ ~ {x}",
    r"\input{a} #read(1) *b* @c <d>",
]
OTHER_SCRIPTS = ["Студент Один", "学生一号"]
IDS = ["007", "1e5", "a/b", "CON", "ab", "AB", "../up"]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_name_is_printed_whole_or_else_warned_of(tmp_path, engine):
    names = dict(enumerate([*LATIN, *OTHER_SCRIPTS], 101))
    warnings = build(write_exam(tmp_path), "--solutions", students=names, engine=engine).stderr
    for student, name in names.items():
        text = pdf_text(tmp_path / f"out/students/{student}.pdf")
        assert f"ID{student}" in text
        assert squeezed(name) in text or (name in OTHER_SCRIPTS and f"{student} ({name})" in warnings)


def test_ids_stay_exact_and_get_safe_distinct_files(tmp_path):
    build(write_exam(tmp_path), students={each: f"Student {n}" for n, each in enumerate(IDS)}, engine="typst")
    assert list(dict.fromkeys(row["student_id"] for row in read_table(tmp_path / "out/instructor/key.csv"))) == IDS
    files = list((tmp_path / "out/students").iterdir())
    assert len({file.name.lower() for file in files}) == len(IDS)
    assert all(re.fullmatch(r"[\w-][\w.-]*", file.name) and file.stem.upper() != "CON" for file in files)
    assert {re.search(r"ID(\S+?)(Quiz|3points)", pdf_text(file))[1] for file in files} == set(IDS)


@pytest.mark.parametrize("engine", ENGINES)
def test_an_authors_text_stays_text(tmp_path, engine):
    text = r"50 % of a^b ~ c_d \input{x} #let *x* [y] // z & 5" + "\u202fmm"
    exam = write_exam(tmp_path, {'"Quiz"': f"'{text}'"}, {'"Find the stress."': f"'{text}'"})
    build(exam, students=1, engine=engine)
    assert pdf_text(tmp_path / "out/students/1001.pdf").count(squeezed(text)) == 3


@pytest.mark.parametrize(
    ("engine", "name", "broken"),
    [
        pytest.param("latex", "latex/paper.tex.jinja", r"\nosuchcommand{here}", marks=pytest.mark.latex),
        ("typst", "typst/paper.typ.jinja", "#nosuchcommand(here)"),
    ],
)
def test_a_failure_names_the_problem_and_the_line(tmp_path, engine, name, broken):
    template = tmp_path / "look" / name
    template.parent.mkdir(parents=True)
    call = "<< pieces.question(problem) >>"
    lines = (TEMPLATES / name).read_text(encoding="utf-8").replace(call, f"{call}\n{broken}").splitlines()
    template.write_text("\n".join(lines) + "\n", encoding="utf-8")
    message = build(write_exam(tmp_path, {"bank =": 'templates = "look"\nbank ='}), engine=engine, status=2).stderr
    assert "problem 1 (rod)" in message and f"{template}, line {lines.index(broken) + 1}" in message
    assert not (tmp_path / "out").exists()
