"""The docs' commands run, their links lead somewhere, and the reference is whole."""

import re
import runpy
import shlex
from pathlib import Path

import click
import pytest

from grader.cli import COMMANDS, main
from grader.exam.schema import ExamFile, ProblemEntry
from grader.exam.spec import load_exam
from grader.marking.rules import Credit
from tests.folders import write_keys_as_answers
from tests.problems import run

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


def text(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("grader ")]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """What the docs take for granted: the files of `grader init`, a folder, answers, and the files shown."""
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "XDG_DATA_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", lambda server: server.close())
    run("init")
    run("build", "exam.toml", "--roster", "roster.csv", "--out", "midterm", "--engine", "none")
    write_keys_as_answers(tmp_path / "midterm", tmp_path / "responses.csv")
    (tmp_path / "my_problems").mkdir()
    own = "\n".join(blocks(ROOT / "docs/writing-a-problem.md", "toml"))
    (tmp_path / "my_problems/drill-rod.toml").write_text(own, encoding="utf-8")
    (tmp_path / "shaft.json").write_text(blocks(ROOT / "docs/theory.md", "json")[0], encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_every_command_shown_runs(page, scratch):
    for arguments in commands(page):
        if arguments[0] == "serve":
            arguments += ["--host", "127.0.0.1", "--port", "0"]
        result = run(*arguments)
        assert result.exit_code == 0, f"grader {shlex.join(arguments)}\n{result.output}"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples_run(page, scratch):
    (scratch / "example.py").write_text("\n".join(blocks(page, "python")), encoding="utf-8")
    assert "grader" in runpy.run_path("example.py")


def test_the_exam_shown_loads(tmp_path):
    (tmp_path / "exam.toml").write_text(blocks(ROOT / "docs/exams.md", "toml")[0], encoding="utf-8")
    assert [float(asked.points) for asked in load_exam(tmp_path / "exam.toml").parts] == [5, 5, 2, 1, 1, 1, 3]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    words = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for target, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)', words):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_the_reference_has_every_option(name):
    [section] = [each for each in text("reference.md").split("\n### ") if each.startswith(f"{name}\n")]
    options = [each for param in main.get_command(click.Context(main), name).params for each in param.opts]
    assert [each for each in options if each.startswith("--") and each not in section] == []


def test_the_reference_has_every_exam_setting():
    settings = {*ExamFile.model_fields, *ProblemEntry.model_fields, *Credit.model_fields}
    assert settings <= set(re.findall(r"`\[*(\w+)\]*`", text("reference.md")))


def test_the_catalogue_is_up_to_date():
    assert text("catalogue.md") == runpy.run_path(str(ROOT / "docs/catalogue.py"))["page"](), "Run `make docs`."
