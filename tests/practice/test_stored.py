"""Every later version must open this folder. Never write it afresh: add another beside it for a new format.

A simulated student, whose cookie is signed with a key of 64 zeros, did this in order:
- a problem that the bank no longer has: the named mistake in (a);
- the rod with the seed `one`: that mistake in (a), (b) followed through, (a) right, and a hint and no number at (c);
- a mock exam on the rod, with (a) and (b) right;
- a second one, which is still running.
In the terminal, the rod's (a) was answered rightly.
"""

import shutil
from datetime import timedelta
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli import main
from grader.practice.catalogue import open_catalogue
from tests.practice.rod import ROD, Student

STORED = Path(__file__).parents[1] / "stored" / "practice-format-1"


@pytest.fixture
def data(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "data")
    (folder / "secret").write_text("0" * 64)
    return folder


@pytest.fixture
def returning(data, start):
    app = start(open_catalogue(folders=[data / "bank"]))
    app.config["PERMANENT_SESSION_LIFETIME"] = timedelta(days=365_000)
    student = Student(app)
    student.client.set_cookie(*(data / "cookie.txt").read_text().strip().split("=", 1))
    return student


def test_progress_and_mistakes_are_found_by_the_old_cookie(returning):
    page = returning.read("/progress")
    assert "A problem since removed 0%" in page
    assert "Rod 58%" in page and "Rod 67%" in page  # (0.75 + 1 + 0) / 3, and 2 / 3.
    assert "This is the second moment I. 2 times" in page


def test_mock_exams_can_be_read_and_finished(returning):
    assert 'value="15700 mm⁴"' in returning.open("/mock")
    assert "You scored 1 of 3" in returning.press("/mock", action="hand-in")
    earlier = returning.read("/mock/1")
    assert "You scored 2 of 3" in earlier and "63.7 N/mm²" in earlier


def test_work_can_be_taken_up_again(returning):
    returning.press("/mock", action="abandon")
    page = returning.open(ROD)
    assert 'value="127.3"' in page and 'class="verdict carried"' in page and 'class="hint' in page
    assert "It counts 50%." in returning.check("phi", "4.863")


def test_the_terminals_progress_is_kept(data):
    result = CliRunner().invoke(main, ["practice", "--bank", str(data / "bank"), "--data", str(data)], "p\n")
    assert "33% 1 tried" in " ".join(result.stdout.split())
