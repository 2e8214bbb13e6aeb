"""The terminal drill's conversation: a prompt for each part, and a few one-letter commands."""

import io
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain, count
from random import Random

import click

from grader.files.transaction import write_file
from grader.marking import Verdict
from grader.practice.catalogue import Catalogue
from grader.practice.database import Database
from grader.practice.drill import Drill
from grader.practice.exercise import RefusedError, draw_exercise, fresh_seed
from grader.practice.pictures import diagrams_of, figure_of
from grader.practice.store import Store
from grader.practice.terminal import screen
from grader.practice.terminal.screen import say
from grader.practice.work import Work
from grader.render.html import html_templates
from grader.units import System

STUDENT = "terminal"
"""The site's students have long random names, so none can be this one."""
FIGURE_FILE = "figure.html"


class Command(StrEnum):
    HINT = "h"
    SOLUTION = "s"
    FIGURE = "f"
    SKIP = "k"
    NEXT = "n"
    PROGRESS = "p"
    RESET = "reset"
    HELP = "?"
    QUIT = "q"


_COMMANDS = {word: command for command in Command for word in (command.value, command.name.lower())}
_COMMANDS["exit"] = Command.QUIT
_KEYS = (
    "  h hint · s solution · f figure · k skip this part · n next problem\n  p progress · reset · ? these keys · q quit"
)


def practise(catalogue: Catalogue, database: Database, system: System, seed: str | None) -> None:
    """Run until the student quits, presses Ctrl-C or ends the input. Each move is saved as it is made."""
    _prepare_input()
    drill, last = Drill(catalogue, Store(database, STUDENT), chance=Random(seed)), None
    say(f"Type an answer, with or without its unit, or a letter:\n{_KEYS}")
    with suppress(EOFError, KeyboardInterrupt):
        for each in _seeds(seed):
            suggestion = drill.suggest(last)
            work = drill.work(draw_exercise(suggestion.problem, system, each))
            screen.show_problem(work, suggestion.reason if len(catalogue.topics) > 1 else "")
            _Sitting(drill, work).run()
            last = suggestion.problem.id
    say("\nYour progress is saved.")


def _seeds(seed: str | None) -> Iterator[str]:
    return iter(fresh_seed, None) if seed is None else chain([seed], (f"{seed}/{number}" for number in count(2)))


def _prepare_input() -> None:
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():
        sys.stdin.reconfigure(encoding="utf-8", errors="replace")
    else:
        with suppress(ImportError):
            import readline  # noqa: F401  Importing it gives `input` arrow keys and history.


def _ask(prompt: str) -> str:
    if sys.stdin is None:
        raise EOFError
    # A terminal can send bytes that are not text, which the database would refuse.
    typed = input(prompt).encode(errors="replace").decode().strip()
    if not sys.stdin.isatty():
        click.echo()
    return typed


@dataclass
class _Sitting:
    """One exercise, from its first part until the student moves on."""

    drill: Drill
    work: Work

    def run(self) -> None:
        for name in self.work.parts:
            if not self._ask_part(name):
                return
        while True:
            say(f"\nYou scored {self.work.attempt.score:.0%} on this problem.", bold=True)
            command = _COMMANDS.get(_ask("Enter for the next problem, s for the solution, q to quit: ").lower() or "n")
            if command is Command.NEXT:
                return
            self._obey(command or Command.HELP)

    def _ask_part(self, name: str) -> bool:
        """False if the student leaves the problem."""
        if not self.work.attempt.solution_open:
            screen.show_ask(self.work.parts[name])
            screen.show_feedback(self.work.parts[name])
        while not self.work.parts[name].is_settled:
            typed = _ask(screen.prompt_for(self.work.parts[name]))
            command = _COMMANDS.get(typed.lower())
            if command in (Command.SKIP, Command.NEXT):
                return command is Command.SKIP
            if command is Command.HINT:
                self._hint(name)
            elif command or not typed:
                self._obey(command or Command.HELP)
            else:
                self._check(name, typed)
        return True

    def _check(self, name: str, typed: str) -> None:
        try:
            self.work = self.drill.check(self.work.exercise, {name: typed}, [name])
        except RefusedError as error:
            say(str(error), colour="yellow")
        else:
            part = self.work.parts[name]
            screen.show_feedback(part)
            if part.wrong_tries == 1 and part.checks[-1].verdict is Verdict.INCORRECT:
                say("Try again, type h for a hint, or k to go on with this value.", screen.INDENT)

    def _hint(self, name: str) -> None:
        self.work = self.drill.hint(self.work.exercise, {}, name)
        part = self.work.parts[name]
        screen.show_steps(part.hints[-1:])
        if part.next_hint_answers:
            say(
                f"Another hint gives the answer to {part.next_hint_answers}, which then counts for nothing.",
                screen.INDENT,
            )

    def _obey(self, command: Command) -> None:
        drill = self.drill
        match command:
            case Command.QUIT:
                raise EOFError
            case Command.SOLUTION:
                self.work = drill.solve(self.work.exercise, {})
                screen.show_solution(self.work)
                if diagrams_of(self.work.exercise):
                    say("Type f to open the solution's diagrams.")
            case Command.FIGURE:
                self._open_figure()
            case Command.PROGRESS:
                screen.show_progress(drill.store.latest(), drill.catalogue.topics, drill.clock())
            case Command.RESET:
                if _ask("Erase all your progress? Type yes: ").lower() == "yes":
                    drill.store.erase()
                    self.work = drill.work(self.work.exercise)
                    say("Your progress has been erased.")
            case _:
                say(_KEYS)

    def _open_figure(self) -> None:
        exercise = self.work.exercise
        diagrams = diagrams_of(exercise) if self.work.attempt.solution_open else ()
        pictures = [picture for picture in (figure_of(exercise), *diagrams) if picture]
        if not pictures:
            say("This problem has no figure.")
            return
        path = self.drill.store.database.folder.resolve() / FIGURE_FILE
        template = html_templates().get_template("practice/figure.html.jinja")
        write_file(path, template.render(title=exercise.problem.title, pictures=pictures))
        for picture in pictures:
            say(picture.description)
        click.echo(f"The figure is in {path}")
        click.launch(str(path))
