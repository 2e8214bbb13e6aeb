import signal
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from grader.cli import main
from tests.practice.rod import KEYS, MISTAKE


@pytest.fixture
def arguments(bank, tmp_path):
    return ["practice", "--bank", str(bank), "--data", str(tmp_path / "data")]


@pytest.fixture
def drill(arguments):
    def typing(*lines):
        result = CliRunner().invoke(main, arguments, "".join(f"{line}\n" for line in lines), catch_exceptions=False)
        assert result.exit_code == 0 and result.stdout.endswith("Your progress is saved.\n")
        return " ".join(result.stdout.split())

    return typing


def test_right_answers_score_in_full_in_readable_maths(drill):
    said = drill("15708", "9.23 ksi", "4.863", "q")
    assert "τ (MPa) =" in said and "J (mm⁴) =" in said and "\\" not in said
    assert said.count("Correct.") == 3 and "You scored 100%" in said


def test_a_mistake_is_named_and_followed_through(drill):
    said = drill("7854", "k", "127.3")
    assert MISTAKE in said and "Right, given your earlier answer." in said


def test_an_unreadable_answer_costs_no_try(drill):
    said = drill("no idea", "1" * 501, "15708")
    assert "That cost no try." in said and "at most 500" in said and "Correct." in said and "It counts" not in said


def test_a_hint_gives_the_method_and_counts_for_less(drill):
    said = drill("h")
    assert "The section is a circle." in said and "d⁴" in said and "15710" not in said
    assert "It counts 50%." in drill("h", "15708")


def test_the_solution_is_shown_only_when_asked_for(drill):
    assert not any(key in drill("1", "k", "k", "k") for key in KEYS)
    assert all(key in drill("s") for key in KEYS)


def test_progress_is_saved_at_the_end_of_input_and_can_be_reset(drill):
    drill("15708")
    assert "33% 1 tried" in drill("p", "reset", "no")
    assert "33% 1 tried" in drill("p", "reset", "yes")
    assert "not tried" in drill("p")


def test_a_key_opens_the_figure(drill, monkeypatch):
    opened = []
    monkeypatch.setattr(click, "launch", opened.append)
    drill("f")
    assert Path(opened[0]).read_text(encoding="utf-8").count("<svg") == 1


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_leaves_cleanly_and_keeps_the_work(arguments, drill):
    # A shell that runs the tests in the background hands down SIGINT as ignored.
    code = "import signal, grader.cli; signal.signal(signal.SIGINT, signal.default_int_handler); grader.cli.main()"
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", code, *arguments], encoding="utf-8", **pipes) as process:
        print("15708", file=process.stdin, flush=True)
        assert any("Correct." in line for line in process.stdout)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 0
        assert "Your progress is saved." in process.stdout.read() and not process.stderr.read()
    assert "33% 1 tried" in drill("p")
