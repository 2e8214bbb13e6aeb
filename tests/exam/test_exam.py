import json
from fractions import Fraction

import pytest

from grader.errors import CheckError, InputError
from grader.exam.issue import issue
from grader.exam.spec import load_exam
from grader.exam.storage import load_record, save_record
from grader.files.transaction import transaction
from grader.lms.roster import Roster, Student
from tests.problems import write_exam

ONE_SIZE = {"16 to 30 by 1 mm": "20 mm", "0.6 to 2.4 by 0.1 m": "1 m"}


def roster(numbers):
    return Roster(students=tuple(Student(id=str(number), name=f"Student {number}") for number in numbers))


def issued(folder, takers, **changes):
    with transaction(folder / "out") as files:
        save_record(issue(load_exam(write_exam(folder, **changes)), takers).record, files)
    return load_record(folder / "out")


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_labels_points_and_tolerances(tmp_path):
    second = 'points = 3\n[[problem]]\nid = "rod"\nparts = ["phi", "tau"]\nunits = "US"\n'
    second += 'points = { tau = 2.5 }\ntolerance = { phi = "0.1 deg" }'
    exam = load_exam(
        write_exam(tmp_path, {"points = 3": second, "seed =": 'tolerance = "2 %"\ndate = 2026-03-02\nseed ='})
    )
    assert [(p.label, p.part.name, p.points, p.tolerance.relative) for p in exam.parts] == [
        ("1a", "tau", Fraction(3, 2), 0.02),
        ("1b", "phi", Fraction(3, 2), 0.02),
        ("2a", "phi", 1, 0),
        ("2b", "tau", Fraction(5, 2), 0.02),
    ]
    assert (exam.date, exam.questions[1].system) == ("2 March 2026", "us")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('id = "rod"', 'id = "geared-shaft"', "problem #1: .*Did you mean 'geared-shafts'"),
        ("points = 3", 'parts = ["Tau"]', "Did you mean 'tau'"),
        ("points = 3", "points = -1", "points must be"),
        ("points = 3", 'tolerance = "1 mm"', "does not suit a stress"),
        ("title", "titel", "Did you mean 'title'"),
        ('seed = "seed"', "", "'seed' is missing"),
        ('"bank"]', '"nowhere"]', "nowhere: is not a folder"),
    ],
)
def test_errors(tmp_path, old, new, words):
    with pytest.raises(InputError, match=f"exam.toml.*{words}"):
        load_exam(write_exam(tmp_path, {old: new}))


def test_late_students_change_no_earlier_paper(tmp_path):
    earlier = issued(tmp_path, roster(range(10, 30)), rod_changes=ONE_SIZE)
    later = issue(load_exam(tmp_path / "exam.toml"), roster(range(1, 29)), earlier)
    rows = later.record.variants[0].stored()
    assert rows[:20] == earlier.variants[0].stored()
    assert [paper.id for paper in later.new_papers] == list("123456789")
    assert len({row["T"] for row in rows}) == 29


def test_whole_papers_differ_even_when_problems_must_repeat(tmp_path):
    twice = {"points = 3": '[[problem]]\nid = "rod"'}
    result = issue(load_exam(write_exam(tmp_path, twice, ONE_SIZE)), roster(range(200)))
    first, second = (each.values["T"] for each in result.record.variants)
    assert len(set(zip(first, second, strict=True))) == 200
    assert "too few variants" in result.warnings[0]


@pytest.mark.parametrize(("file", "old", "new"), [("exam.toml", "= 3", "= 4"), ("bank/rod.toml", "A rod", "A bar")])
def test_a_changed_exam_is_refused_but_a_comment_is_no_change(tmp_path, file, old, new):
    earlier = issued(tmp_path, 2)
    edit(tmp_path / file, "title", "# A comment\ntitle")
    assert [paper.id for paper in issue(load_exam(tmp_path / "exam.toml"), 3, earlier).new_papers] == ["C"]
    edit(tmp_path / file, old, new)
    with pytest.raises(InputError, match="has changed since"):
        issue(load_exam(tmp_path / "exam.toml"), 3, earlier)


def test_nothing_is_issued_if_the_solver_disagrees(tmp_path):
    with pytest.raises(CheckError):
        issued(tmp_path, 2, rod_changes={"(d / 2)": "d"})
    assert not (tmp_path / "out").exists()


def test_keys_follow_the_recorded_problem_and_givens_never_move(tmp_path):
    before = issued(tmp_path, 5).variants[0]
    edit(tmp_path / "out/record/problems/rod.toml", "(d / 2)", "d")
    edit(tmp_path / "out/record/problems/rod.toml", "16 to 30", "50 to 60")
    after = load_record(tmp_path / "out").variants[0]
    assert after.values["tau"] == pytest.approx(2 * before.values["tau"])


def test_an_edit_that_would_move_the_labels_is_refused(tmp_path):
    issued(tmp_path, 2)
    edit(tmp_path / "out/record/exam.toml", "points = 3", 'parts = ["phi"]')
    with pytest.raises(InputError, match="--drop"):
        load_record(tmp_path / "out")


def test_a_newer_format_is_refused(tmp_path):
    issued(tmp_path, 2)
    (tmp_path / "out/record/record.json").write_text(json.dumps({"format": 99, "unheard_of": 1}))
    with pytest.raises(InputError, match=r"format 99, from a newer.*Upgrade"):
        load_record(tmp_path / "out")
