"""`build` and `grade` are stopped at each of their writes, by a kill and by a full disk."""

import errno
import os
import shutil
import subprocess
import sys
from itertools import count

import pytest

from grader.files.transaction import transaction
from tests.folders import build, contents, read_table, write_keys_as_answers, write_roster, write_table
from tests.problems import run, write_exam

KILLED = 9
CHANGES = ("os.mkdir", "os.rename", "os.remove", "os.rmdir")
needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


def status_when_stopped(arguments, point, how):
    """Run the command in a child, and stop it just before its change number `point`."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    changes = count()

    def hook(event, details):
        writes = event == "open" and details[2] & (os.O_WRONLY | os.O_CREAT)
        if how == "kill" and (writes or event in CHANGES) and next(changes) == point:
            os._exit(KILLED)
        if how == "full disk" and (writes or event == "os.rename") and next(changes) >= point:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    sys.addaudithook(hook)
    try:
        os._exit(run(*arguments).exit_code)
    finally:
        os._exit(1)


def late_build(folder):
    exam = write_exam(folder)
    build(exam)
    return ["build", exam, "--roster", write_roster(folder, 5), "--out", folder / "out", "--engine", "none"]


def first_build(folder):
    (folder / "out").mkdir()
    return ["build", write_exam(folder), "--roster", write_roster(folder), "--out", folder / "out", "--engine", "none"]


def second_grade(folder):
    build(write_exam(folder))
    run("grade", folder / "out", write_table(folder / "first.csv", [("student_id", "1a", "1b"), ("1001", "1", "2")]))
    return ["grade", folder / "out", write_keys_as_answers(folder / "out", folder / "second.csv")]


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("how", ["kill", "full disk"])
@pytest.mark.parametrize("prepare", [first_build, late_build, second_grade])
def test_a_stopped_run_changes_everything_or_nothing(tmp_path, prepare, how):
    arguments, out, start = prepare(tmp_path), tmp_path / "out", tmp_path / "start"
    shutil.copytree(out, start)
    before = contents(out)
    assert run(*arguments).exit_code == 0
    after = contents(out)
    for point in count():
        shutil.rmtree(out)
        shutil.copytree(start, out)
        if not (status := status_when_stopped(arguments, point, how)):
            break
        assert status == (KILLED if how == "kill" else 2)
        assert all(content in (before.get(name), after.get(name)) for name, content in contents(out).items())
        with transaction(out):
            assert contents(out) in (before, after)
        assert run(*arguments).exit_code == 0
        lasting = [name for name in after if name.endswith(("givens.json", "key.csv", "marks.csv", "gradebook.csv"))]
        assert all((out / name).read_bytes() == after[name] for name in lasting)
    assert point > 8


def test_a_second_run_is_turned_away_while_one_holds_the_folder(tmp_path):
    arguments = second_grade(tmp_path)
    before = contents(tmp_path / "out")
    with transaction(tmp_path / "out"):
        other = subprocess.run([sys.executable, "-m", "grader", *arguments], capture_output=True, text=True)
    assert other.returncode == 2 and "another grader command" in other.stderr
    assert contents(tmp_path / "out") == before


def test_locale_time_zone_hash_seed_and_cores_change_nothing(tmp_path):
    run("init", tmp_path)
    write_roster(tmp_path, 20)
    surroundings = [
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "TZ": "Asia/Tokyo", "PYTHONHASHSEED": "1"},
        {"LC_ALL": "tr_TR.UTF-8", "TZ": "America/Lima", "PYTHONHASHSEED": "2"},
    ]
    script = """
import os, sys, grader
os.cpu_count = lambda: int(os.environ["PYTHONHASHSEED"]) ** 3
grader.build("exam.toml", sys.argv[1], roster="roster.csv", engine="none")
grader.grade(sys.argv[1], ["answers.csv"])
"""
    build(tmp_path / "exam.toml", students=20)
    answers = read_table(write_keys_as_answers(tmp_path / "out", tmp_path / "answers.csv"))
    answers[0]["1a"], answers[1]["1d"], answers[2]["2a"] = "1,250 N·m", "4°", "≈ 7 or 8"
    write_table(tmp_path / "answers.csv", [list(answers[0]), *(row.values() for row in answers)])
    found = []
    for number, settings in enumerate(surroundings):
        subprocess.run(
            [sys.executable, "-c", script, f"out{number}"], cwd=tmp_path, env=os.environ | settings, check=True
        )
        files = contents(tmp_path / f"out{number}")
        found.append([files[name] for name in ("record/givens.json", "instructor/key.csv", "results/marks.csv")])
    assert found[0] == found[1]
