"""The problems on offer. They are all loaded at the start, so nothing that a student sends can name a file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grader.bank.library import Bank, problem_files
from grader.bank.problem import Problem
from grader.errors import GraderError, InputError
from grader.practice.exercise import SAMPLE_SEED, draw_exercise
from grader.practice.pictures import figure_of
from grader.units import System

LEVELS = {1: "One formula", 2: "Several steps", 3: "Indeterminate or design"}

_TOPIC_NAMES = {
    "stress": "Shear stress",
    "twist": "Angle of twist",
    "power": "Power",
    "sizing": "Sizing solid shafts",
    "hollow-sizing": "Sizing hollow shafts",
    "gears": "Gears",
    "distributed": "Distributed torque",
    "fixed-ends": "Fixed ends",
    "composite": "Composite shafts",
    "couplings": "Couplings and keys",
    "springs": "Springs",
}
"""The built-in topics, in the order in which a course meets them. Any other topic follows, under its own name."""


def topic_name(topic: str) -> str:
    return _TOPIC_NAMES.get(topic) or topic[:1].upper() + topic[1:].replace("-", " ")


def in_course_order(topics: Iterable[str]) -> list[str]:
    found = set(topics)
    return [topic for topic in _TOPIC_NAMES if topic in found] + sorted(found - set(_TOPIC_NAMES))


@dataclass(frozen=True)
class Catalogue:
    problems: Mapping[str, Problem]
    warnings: tuple[str, ...] = ()

    @cached_property
    def topics(self) -> list[str]:
        return in_course_order(problem.topic for problem in self.problems.values())

    def having(self, topic: str | None = None, level: int | None = None) -> list[Problem]:
        """In course order, and the easiest first."""
        found = (p for p in self.problems.values() if topic in (None, p.topic) and level in (None, p.level))
        return sorted(found, key=lambda problem: (self.topics.index(problem.topic), problem.level, problem.title))


def open_catalogue(names: Sequence[str] = (), folders: Sequence[Path] = ()) -> Catalogue:
    """The problems that `names` mean. With no names, those in `folders`, or else the built-in bank."""
    for folder in folders:
        if not problem_files(folder):
            raise InputError(f"{folder}: holds no problem files. Their names end in .toml.")
    bank = Bank(folders)
    problems: dict[str, Problem] = {}
    for problem in bank.select(names or bank.own_files):
        if not (first := problems.setdefault(problem.id, problem)).path.samefile(problem.path):
            raise InputError(f"{problem.path}: has the same id as {first.path}. Rename one of the files.")
    faults = {problem.id: fault for problem in problems.values() if (fault := _fault(problem))}
    if len(faults) == len(problems):
        raise next(iter(faults.values()))
    sound = {name: problem for name, problem in problems.items() if name not in faults}
    return Catalogue(sound, tuple(f"'{name}' is left out. {fault}" for name, fault in faults.items()))


def _fault(problem: Problem) -> GraderError | None:
    """Every variant is verified before it is shown. Trying one now tells the instructor first, and fills the caches."""
    try:
        for system in System:
            figure_of(draw_exercise(problem, system, SAMPLE_SEED))
    except GraderError as fault:
        return fault
    return None
