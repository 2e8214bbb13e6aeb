"""Building an exam's folder in a test, and reading what is in it."""

import csv
import re
import unicodedata

import pypdfium2
import pytest

from tests.problems import run

ENGINES = [pytest.param("latex", marks=pytest.mark.latex), "typst"]


def write_table(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def read_table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_roster(folder, students=3):
    """`students` is a count of placeholders, or names by id."""
    names = students if isinstance(students, dict) else {1000 + n: f"Student {n}" for n in range(1, students + 1)}
    return write_table(folder / "roster.csv", [("student_id", "name"), *names.items()])


def build(exam, *options, students=3, engine="none", status=0):
    """Into `out`, beside the exam file."""
    takers = () if "--versions" in options else ("--roster", write_roster(exam.parent, students))
    result = run("build", exam, *takers, "--out", exam.parent / "out", "--engine", engine, *options)
    assert result.exit_code == status, result.stderr
    return result


def write_keys_as_answers(out, path):
    answers = {}
    for row in read_table(out / "instructor/key.csv"):
        answers.setdefault(row["student_id"], {})[row["part"]] = f"{row['answer']} {row['unit']}"
    labels = list(next(iter(answers.values())))
    return write_table(path, [["student_id", *labels], *([each, *row.values()] for each, row in answers.items())])


def page_texts(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]


def squeezed(text):
    """Engines differ in their spaces, hyphens at line ends, and forms of a letter."""
    return re.sub(r"[\s\x02\ufffe]", "", unicodedata.normalize("NFKC", text))


def pdf_text(pdf):
    return squeezed("".join(page_texts(pdf)))


def contents(folder):
    """Every file but the working ones, whose names start with a dot."""
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in files.items() if not name.startswith(".")}
