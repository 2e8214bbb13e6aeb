"""What each student's own answers and mistakes lead to in later parts, for the whole class at once."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from grader.bank.fairness import Mask
from grader.bank.variants import Indices, Variants
from grader.formula import evaluate
from grader.mechanics.arrays import Array

WILD = 20
"""An answer more than this many times too large or too small, for no known cause, carries nothing."""
MOST_MIXED = 6
"""Every mix of this many earlier answers is tried. Any before them are used all together, or not at all."""

Mistakes = Mapping[int, Mask | bool]
"""By a mistake's place in the problem: for which of the rows it is made."""


class Own(NamedTuple):
    """The students' values for one step."""

    values: Array
    """NaN where there is nothing to carry."""
    wrong: Mask
    label: str


def is_plausible(values: Array, keys: Array) -> Mask:
    with np.errstate(all="ignore"):
        return (np.abs(values) <= WILD * np.abs(keys)) & (WILD * np.abs(values) >= np.abs(keys))


class Trail:
    """What the parts marked so far have shown of each student's working."""

    def __init__(self, variants: Variants) -> None:
        self.variants, self.problem = variants, variants.problem
        self.own: dict[str, Own] = {}
        shape = len(self.problem.mistakes), len(variants)
        self.named = np.zeros(shape, dtype=np.bool_)
        """For each mistake, who has been told of it."""
        self.paid = np.zeros(shape, dtype=np.bool_)
        """The same, with any other mistake that would have given the same answer."""

    def record(self, name: str, own: Own) -> None:
        if earlier := self.own.get(name):
            missing = np.isnan(own.values)
            own = Own(
                np.where(missing, earlier.values, own.values), np.where(missing, earlier.wrong, own.wrong), own.label
            )
        self.own[name] = own

    def sources(self, name: str) -> list[str]:
        """The steps answered so far that this one uses, nearest first."""
        behind = {name} | self.problem.depends_on(self.problem.steps[name].formula)
        return [each for each in reversed(list(self.problem.steps)) if each in behind and each in self.own]

    def mistakes_behind(self, name: str) -> list[int]:
        behind = self._needed(name)
        return [place for place, mistake in enumerate(self.problem.mistakes) if mistake.step in behind]

    def keys(self, name: str, rows: Indices, mistakes: Mistakes) -> Array:
        """A part's key for these rows, on one line for each mix of true values and the student's own.

        The first line uses none of the student's values, and the last uses all of them.
        """
        problem, needed = self.problem, self._needed(name)
        axes = {each: min(place, MOST_MIXED) for place, each in enumerate(e for e in reversed(needed) if e in self.own)}
        values = {each: self.variants.values[each][rows] for each in needed}
        changed: set[str] = set()
        for each in needed:
            step = problem.steps.get(each)
            if step and not changed.isdisjoint(step.formula.names):
                values[each] = evaluate(step.formula.root, values)
                changed.add(each)
            for place, made in mistakes.items():
                if problem.mistakes[place].step == each:
                    values[each] = np.where(made, evaluate(problem.mistakes[place].formula.root, values), values[each])
                    changed.add(each)
            if step and each in axes:
                own = self.own[each].values[rows]
                # A magnitude has lost its sign, which later steps may need.
                own = own if step.signed else np.copysign(own, values[each])
                is_used = np.array([False, True]).reshape(2, *(1,) * (axes[each] + 1))
                values[each] = np.where(is_used & ~np.isnan(own), own, values[each])
                changed.add(each)
        shape = (*(2,) * len(set(axes.values())), len(rows))
        return np.broadcast_to(problem.parts[name].key(values), shape).reshape(-1, len(rows))

    def _needed(self, name: str) -> list[str]:
        """The givens and steps behind this one, by the right formulas or by mistaken ones, in order."""
        problem, needed = self.problem, {name}
        for each in reversed(list(problem.steps)):
            if each in needed:
                needed.update(problem.steps[each].formula.names)
                needed.update(*(mistake.formula.names for mistake in problem.mistakes if mistake.step == each))
        needed.update(*(mistake.formula.names for mistake in problem.mistakes if mistake.step in problem.givens))
        return [each for each in (*problem.givens, *problem.steps) if each in needed]
