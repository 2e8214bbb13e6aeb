"""How often a paper drawn at random has keys near given values."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from grader.bank.fairness import any_of, broken_requirements
from grader.bank.grid import Grid
from grader.exam.spec import AskedPart, Question
from grader.mechanics.arrays import Array

DRAWS, AT_ONCE = 400_000, 50_000


class Population:
    """A question's keys over many fresh variants. Its parts are related, so they are counted jointly."""

    def __init__(self, question: Question, parts: Sequence[AskedPart]) -> None:
        self.question, self.parts = question, parts

    @cached_property
    def keys(self) -> Array:
        """Magnitudes, with a row for each part."""
        grid = Grid(self.question.problem, self.question.system)
        stream, batches = grid.streams("population", [""]), []
        for start in range(0, DRAWS, AT_ONCE):
            variants = grid.at(grid.pick(stream, range(start, start + AT_ONCE)))
            sound = ~any_of(broken_requirements(variants), len(variants))
            batches.append([np.abs(variants.values[asked.part.name][sound]) for asked in self.parts])
        return np.concatenate(batches, axis=1)

    @cached_property
    def _sorted(self) -> Array:
        return np.sort(self.keys, axis=1)

    def share_near(self, part: int, values: Array, window: float) -> Array:
        """For each value, the share of papers whose key to that one part is within `window` of it."""
        keys = self._sorted[part]
        near = np.searchsorted(keys, values * (1 + window), "right") - np.searchsorted(keys, values * (1 - window))
        return (near + 1) / (len(keys) + 1)

    def share_matching(self, values: Array, at_least: int, window: float) -> float:
        """The share of papers that match `at_least` of the values, one for each part; NaN matches nothing."""
        matches = np.zeros(self.keys.shape[1], dtype=np.int16)
        for keys, value in zip(self.keys, values, strict=True):
            if not np.isnan(value):
                matches += (keys >= value * (1 - window)) & (keys <= value * (1 + window))
        return (int(np.count_nonzero(matches >= at_least)) + 1) / (len(matches) + 1)
