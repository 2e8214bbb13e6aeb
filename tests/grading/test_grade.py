import errno
from pathlib import Path

import pypdfium2
import pytest

import grader
from grader.grading import load_results
from tests.grading.sample_exam import BEAM, EXAM, HEADER, RIGHT, SampleExam
from tests.lms.sample_files import SAMPLES, names_of
from tests.problems import run


@pytest.mark.parametrize("name", names_of("responses"))
def test_every_layout_gives_the_same_grades(exam, name):
    summary = grader.grade(str(exam.out), str(SAMPLES / name))
    expected = {"1001": "3", "1002": "3", "1003": "1", "1004": "0"}
    if name == "moodle_responses_old_headers.csv":
        del expected["1004"]  # Never submitted.
    if name == "canvas_classic_essay.csv":
        expected["1002"] = "2"  # Canvas lost a superscript.
        assert ("1002", "2a") in exam.table("review", "student_id", "part")
    assert exam.totals() == expected
    assert (summary.graded, summary.absent, summary.unknown) == (len(expected), 4 - len(expected), 0)


def test_canvas_from_roster_to_upload(tmp_path):
    exam = SampleExam(tmp_path, (SAMPLES / "canvas_gradebook_export.csv").read_text(encoding="utf-8"))
    result = run("grade", exam.out, SAMPLES / "canvas_classic_short_answer.csv")
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.startswith("Graded 4, absent 0, unknown 0, to review 0.")
    sample = (SAMPLES / "canvas_gradebook_import.csv").read_text(encoding="utf-8")
    expected = sample.replace("2.50", "3.00").replace("0.75", "1.00")
    assert (exam.out / "results/gradebook.csv").read_text(encoding="utf-8") == expected


def test_another_lms_gets_the_ids_that_its_responses_had(exam):
    grader.grade(exam.out, SAMPLES / "canvas_new_quizzes.csv", lms="Canvas", assignment="Midterm (77)")
    assert exam.table("gradebook", "ID", "SIS Login ID", "Midterm (77)")[1] == ("501", "student1", "3.00")


def test_zero_is_not_absent(exam):
    exam.edit("instructor/responses.csv", "1002,Student Two,,,", "1002,Student Two,1,,")
    summary = grader.grade(exam.out, exam.out / "instructor/responses.csv")
    assert (summary.graded, summary.absent) == (1, 3)
    assert exam.table("grades", "total", "possible", "1b")[:2] == [("", "3", ""), ("0", "3", "0")]
    assert exam.table("marks", "part", "verdict") == [("1a", "incorrect"), ("1b", "blank"), ("2a", "blank")]
    assert exam.table("gradebook", "student_id", "Exam 1") == [("1002", "0.00")]


def test_the_printed_key_earns_full_marks(tmp_path):
    (tmp_path / "exam.toml").write_text(
        'seed = "s"\nsignificant_figures = 3\n[[problem]]\nid = "geared-shafts"\npoints = 1\n'
        'parts = ["T_CD", "phi_A", "tau_AB"]\n[[problem]]\nid = "spring-basics"\npoints = 0.7'
    )
    grader.build(tmp_path / "exam.toml", tmp_path / "out", versions=20, engine="none")
    assert grader.grade(tmp_path / "out", tmp_path / "out/instructor/key.csv").warnings == ()
    rows = (tmp_path / "out/results/grades.csv").read_text(encoding="utf-8").splitlines()[1:]
    assert [row.split(",")[2:4] for row in rows] == [["1.7", "1.7"]] * 20


def test_six_sixths_are_full_marks(tmp_path):
    step = '[[step]]\nname = "R{}"\nformula = "P / 2"\nunit = "kN"\nask = "Find it again."\n'
    exam = SampleExam(tmp_path, exam=f"{EXAM}points = 1", beam=BEAM + "".join(map(step.format, range(5))))
    exam.grade("student_id,2a,2b,2c,2d,2e,2f\n1001" + ",12.4" * 6)
    assert exam.table("grades", "total", "2a")[0] == ("1", "0.166667")
    assert load_results(exam.out).students[0].total == 1


def test_awkward_ids_and_typed_formulas(tmp_path):
    ids = ["007", "7", "1e5", "100000", "a/b", "CON", "con"]
    exam = SampleExam(tmp_path, "student_id\n" + "\n".join(ids))
    exam.grade(HEADER + "".join(f"{each},=cmd|' /c calc'!A{place},@x,\n" for place, each in enumerate(ids)))
    typed = [row for row in exam.table("marks", "student_id", "typed") if "cmd" in row[1]]
    assert typed == [(each, f"'=cmd|' /c calc'!A{place}") for place, each in enumerate(ids)]
    for name in ("marks", "review", "grades", "gradebook"):
        assert not [cell for row in exam.table(name) for cell in row.values() if cell.startswith(tuple("=+-@"))]


def test_a_mark_is_traced_to_its_line(exam):
    table = "student_id,part,answer\n1001,1a,75.5\n1002,1a,3\n1001,2a,12.4\n"
    exam.grade(table)
    exam.grade(table)
    assert dict(exam.table("marks", "typed", "source"))["12.4"] == "1-a.csv line 4"
    exam.grade(f"{HEADER}1001,{RIGHT}")
    copies = sorted((exam.out / "record/responses").iterdir())
    assert [copy.name for copy in copies] == ["1-a.csv", "2-a.csv"]
    assert copies[0].read_text(encoding="utf-8") == table


def test_a_part_that_no_file_answers_is_named(exam):
    assert "no file has any answer to 2a" in exam.grade("student_id,1a,1b\n1001,1,2").warnings[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "has not been graded yet"),
        (["missing.csv"], "missing.csv: cannot be read"),
        (["roster.csv"], "roster.csv: holds no answers"),
        (["a.csv", "--drop", "9z"], "--drop: '9z' is not a part"),
        (["a.csv", "--drop", "1,2"], "no part to grade"),
        (["a.csv", "--drop", "1a", "--give", "1"], "1a is named by two"),
        (["a.csv", "--match", "x=9999"], "no student has the id '9999'"),
        (["a.csv", "--match", "x"], "1O01=1001"),
        (["a.csv", "--columns", "1a"], "1 entries, for 3 questions"),
    ],
)
def test_bad_input_changes_nothing(exam, monkeypatch, arguments, message):
    monkeypatch.chdir(exam.write("a.csv", f"{HEADER}1001,{RIGHT}").parent)
    before = exam.files()
    result = run("grade", exam.out, *arguments)
    assert (result.exit_code, exam.files()) == (2, before)
    assert message in result.stderr


@pytest.mark.parametrize("name", ["2-a.csv", "grading.json", "gradebook.csv", "grades.csv", "changes.csv"])
def test_a_full_disk_leaves_the_earlier_results_whole(exam, monkeypatch, name):
    exam.grade(f"{HEADER}1001,{RIGHT}")
    before, write = exam.files(), Path.write_bytes

    def failing(path, content):
        if path.name == name:
            write(path, content[:5])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", failing)
        with pytest.raises(grader.InputError, match="No space left"):
            exam.grade(f"{HEADER}1001,1,2,3")
    assert exam.files() == before
    assert exam.grade(f"{HEADER}1001,1,2,3").changed == 3


def test_feedback_says_what_was_typed_and_why(exam):
    exam.override("1001,1b,0.5,Right method; see #2 & $3")
    exam.grade(f'{HEADER}1001,"75,500 kPa",#import *x* $,3\n1002,{RIGHT}', feedback=True, give=["2a"])
    pdf = pypdfium2.PdfDocument((exam.out / "results/feedback/1001.pdf").read_bytes())
    text = " ".join(" ".join(page.get_textpage().get_text_range() for page in pdf).split())
    for words in ("2.5 of 3", "75,500 kPa", "#import *x* $", "see #2 & $3", "Everyone has the points for this part."):
        assert words in text

    exam.override("")
    assert "feedback that no longer matched" in exam.grade().warnings[-1]
    assert [path.name for path in (exam.out / "results/feedback").iterdir()] == ["1002.pdf"]
