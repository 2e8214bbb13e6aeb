"""What the terminal drill prints. Maths is plain Unicode, and colour only repeats what the words say."""

import shutil
import textwrap
from collections.abc import Iterable, Sequence

import click

from grader.bank.working import WorkedStep
from grader.marking import Verdict
from grader.notation.plain import maths_text, prose_text
from grader.practice.attempt import VERDICT_WORDS, Attempt
from grader.practice.catalogue import topic_name
from grader.practice.pictures import figure_of
from grader.practice.progress import ago, by_topic, made_mistakes
from grader.practice.work import PartWork, Work

_WIDEST = 100
_BAR = 20
INDENT = 4
_COLOURS = {Verdict.CORRECT: "green", Verdict.CARRIED: "cyan", Verdict.INCORRECT: "red"}


def _width() -> int:
    return min(shutil.get_terminal_size().columns, _WIDEST)


def say(text: str = "", indent: int = 0, hang: int = 0, colour: str | None = None, bold: bool = False) -> None:
    first, rest = " " * indent, " " * (indent + hang)
    for line in text.split("\n"):
        filled = textwrap.fill(line, _width(), initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)
        click.secho(filled, fg=colour, bold=bold or None)


def show_problem(work: Work, reason: str) -> None:
    exercise, problem = work.exercise, work.exercise.problem
    say()
    say(problem.title, bold=True)
    say(f"{topic_name(problem.topic)} · level {problem.level} · {problem.id} · seed {exercise.seed}")
    if reason:
        say(reason)
    say(f"\n{prose_text(exercise.variant.say(problem.statement))}")
    if figure_of(exercise):
        say("\nType f to open the figure.")


def show_ask(part: PartWork) -> None:
    say(f"\n{part.label} {prose_text(part.ask)}", hang=INDENT, bold=True)
    show_steps(part.hints)


def prompt_for(part: PartWork) -> str:
    unit = " (a formula)" if part.is_formula else f" ({part.unit})" if part.unit else ""
    return f"{' ' * INDENT}{maths_text(part.symbol)}{unit} = "


def show_feedback(part: PartWork) -> None:
    if not (check := part.feedback):
        return
    read = f" Read as {check.read_as}." if check.read_as else ""
    say(f"{VERDICT_WORDS[check.verdict]}.{read} {part.cost}", INDENT, colour=_COLOURS.get(check.verdict, "yellow"))
    if check.note:
        say(prose_text(check.note), INDENT)


def show_steps(steps: Iterable[WorkedStep]) -> None:
    for step in steps:
        if step.why:
            say(prose_text(step.why), INDENT)
        for line in (*map(maths_text, step.equations), *_working(step)):
            say(line, 2 * INDENT, hang=INDENT)
        if step.then:
            say(prose_text(step.then), INDENT)


def _working(step: WorkedStep) -> list[str]:
    """On one line if it fits, and otherwise with the equals signs under one another."""
    symbol, links = maths_text(step.symbol), [f" = {maths_text(link)}" for link in step.chain]
    if len(line := symbol + "".join(links)) <= _width() - 2 * INDENT:
        return [line] if links else []
    return [(" " * len(symbol) if place else symbol) + link for place, link in enumerate(links)]


def show_solution(work: Work) -> None:
    say("\nSolution", bold=True)
    for name, step in work.exercise.steps.items():
        say()
        if part := work.parts.get(name):
            say(f"{part.label} {prose_text(part.ask)}", hang=INDENT, bold=True)
        show_steps([step])


def show_progress(attempts: Sequence[Attempt], topics: Iterable[str], now: float) -> None:
    say("\nProgress", bold=True)
    progress = by_topic(attempts, topics)
    width = max(len(topic.name) for topic in progress)
    for topic in progress:
        filled = round(topic.strength * _BAR)
        done = (
            f"{topic.strength:4.0%}  {topic.attempts} tried, {ago(topic.last_worked, now)}" if topic.last_worked else ""
        )
        click.echo(f"  {topic.name:<{width}}  {'█' * filled}{'·' * (_BAR - filled)}  {done or topic.standing.lower()}")
    if mistakes := made_mistakes(attempts):
        say("\nMistakes to watch", bold=True)
    for mistake in mistakes:
        say(f"{mistake.times}× {prose_text(mistake.note)}", 2, hang=3)
