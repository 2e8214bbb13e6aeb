import subprocess
import sys
from importlib.metadata import version

from click.testing import CliRunner

from grader.cli import COMMANDS, main
from tests.folders import read_table
from tests.problems import run


def test_version():
    assert version("torsion-grader") in run("--version").stdout


def test_help_names_every_command_and_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "grader", "--help"], capture_output=True, text=True
    )
    assert all(f"\n  {name} " in done.stdout for name in COMMANDS)
    assert not {"numpy", "pint", "pydantic", "jinja2", "rich"} & set(done.stderr.split())


def test_the_shell_completes_commands_and_choices():
    def offered(words):
        env = {"_GRADER_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
        return [line.split(",")[1] for line in CliRunner().invoke(main, prog_name="grader", env=env).stdout.split()]

    assert offered("grader gr") == ["grade"]
    assert offered("grader build --engine t") == ["typst"]


def test_init_overwrites_nothing_and_each_exam_has_its_own_seed(tmp_path):
    (tmp_path / "roster.csv").write_text("mine")
    assert run("init", tmp_path).exit_code == run("init", tmp_path / "other").exit_code == 0
    exam = (tmp_path / "exam.toml").read_text()
    assert run("init", tmp_path).exit_code == 2
    assert (tmp_path / "exam.toml").read_text() == exam != (tmp_path / "other/exam.toml").read_text()
    assert (tmp_path / "roster.csv").read_text() == "mine"


def test_the_demo_goes_from_nothing_to_a_report_and_can_be_run_again(tmp_path):
    out = tmp_path / "démo one"
    for _ in range(2):
        result = run("demo", "--out", out)
        assert (result.exit_code, result.stderr) == (0, "")
    assert "Graded 29, absent 1, unknown 1" in result.stdout
    named = [line.strip().split("  ")[0] for line in result.stdout.splitlines() if str(out) in line]
    assert len(named) >= 5 and all(out.joinpath(name).stat().st_size for name in named)
    assert [row["student_id"] for row in read_table(out / "results/similar.csv")] == ["1017"]


def test_the_demo_leaves_other_files_alone(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    assert run("demo", "--out", tmp_path).exit_code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]
