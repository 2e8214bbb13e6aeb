"""Students whose wrong answers fit someone else's paper. docs/report.md gives the method.

Papers are drawn independently of what any other student does. So whatever an honest student types, the chance that it
fits a given other paper is the share of all papers that it fits.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from grader.bank.variants import Indices
from grader.exam.record import Record
from grader.exam.spec import AskedPart
from grader.mechanics.arrays import Array
from grader.report.chance import DRAWS, Population

Mask = NDArray[np.bool_]

WINDOWS = (0.001, 0.005, 0.01)
"""Copied to four figures, to three, or roughly."""
FALSE_ALARM = 0.005
"""The most that a listed match's chance may be, over all the pairs in the class."""
MOST_CANDIDATES = 8
_EXPLAINED, _FARTHEST, _ADRIFT = 2.0, 1.5, 1 / 3


@dataclass(frozen=True)
class Answers:
    """A row for each paper-holder, and a column for each of `compared_parts`."""

    papers: Indices
    """Each student's row in the record."""
    values: Array
    """As typed, in SI. NaN if there is none."""
    correct: Mask
    explained: Mask
    """Correct, carried or diagnosed: in some way worked from the student's own paper."""
    guess: Mask
    """A round or repeated number, which two students may well type without working or copying."""


@dataclass(frozen=True)
class Match:
    student: int
    source: int
    parts: tuple[str, ...]
    chance: float
    """Of a match this good anywhere in an honest class of this size."""


def compared_parts(record: Record) -> list[AskedPart]:
    """Counts and stock sizes have too few values to be evidence."""
    return [asked for asked in record.exam.parts if asked.part.kind.is_numeric and not asked.part.kind.is_exact]


def find_copies(record: Record, answers: Answers) -> list[Match]:
    if len(answers.papers) < 2 or not compared_parts(record):
        return []
    search = _Search(record, answers)
    return sorted(filter(None, map(search.source_of, search.suspects())), key=lambda match: match.chance)


def fisher(chances: Sequence[float]) -> float:
    """The chance that independent p-values have a product as small as these."""
    surprise = -sum(map(math.log, chances))
    return min(1.0, math.exp(-surprise) * sum(surprise**k / math.factorial(k) for k in range(len(chances))))


def _near(values: Array, others: Array, window: float) -> Mask:
    return np.abs(others - values) <= window * values


class _Search:
    def __init__(self, record: Record, answers: Answers) -> None:
        self.answers, self.parts = answers, compared_parts(record)
        self.problems: list[tuple[Population, Indices]] = []
        keys: list[Array] = []
        for question, variants in zip(record.exam.questions, record.variants, strict=True):
            if own := [asked for asked in question.parts if asked in self.parts]:
                self.problems.append((Population(question, own), np.arange(len(keys), len(keys) + len(own))))
                keys += [np.abs(variants.values[asked.part.name])[answers.papers] for asked in own]
        self.keys = np.array(keys).T
        self.typed = np.where(answers.values == 0, np.nan, np.abs(answers.values))
        self.wrong = np.where(answers.correct, np.nan, self.typed)
        self.worked_wrong = np.where(answers.guess, np.nan, self.wrong)
        count = len(self.keys)
        self.allowed = FALSE_ALARM * self._shares() / ((count - 1) * len(WINDOWS))
        self.surprise = {window: self._surprise(window) for window in WINDOWS}
        # What could be copied from each student, sorted, so that finding those near a value needs no scan of the class.
        offered = np.concatenate([self.keys, self.worked_wrong]).T
        order = np.argsort(offered, axis=1)
        self.offered_by = order % count
        self.offered_surprise = np.take_along_axis(self.surprise[WINDOWS[0]].T, self.offered_by, 1)
        columns = list(zip(np.take_along_axis(offered, order, 1), self.wrong.T, strict=True))
        self.starts, self.ends = (
            np.array([np.searchsorted(column, wrong * (1 + side * WINDOWS[-1])) for column, wrong in columns]).T
            for side in (-1, 1)
        )

    def _shares(self) -> Array:
        """Each student's share of the false alarms allowed. Half go to the few whose work fits their own paper least.

        That depends on nobody else's paper, so the bound holds, and it is where whole copies are.
        """
        answered = np.sum(~np.isnan(self.typed), axis=1)
        worked = np.sum(~np.isnan(self.worked_wrong), axis=1)
        adrift = (self.answers.explained.sum(axis=1) <= _ADRIFT * answered) & (2 * worked > answered)
        return np.asarray((1 / len(adrift) + adrift / max(1, adrift.sum())) / 2)

    def _surprise(self, window: float) -> Array:
        """For each student and part, minus the log of the chance that another paper has that key."""
        shares = [
            population.share_near(part, self.keys[:, column], window)
            for population, columns in self.problems
            for part, column in enumerate(columns)
        ]
        return -np.log(shares).T

    def suspects(self) -> list[int]:
        return [int(row) for row in np.flatnonzero(np.sum(self.ends > self.starts, axis=1) >= 2)]

    def source_of(self, student: int) -> Match | None:
        """Of the papers that the answers fit beyond chance, the one that they fit best, unless that is their own."""
        found = []
        for source in self._candidates(student):
            chance = min(self._chance(student, source, window) for window in WINDOWS)
            if chance <= self.allowed[student] and (lead := self._lead(student, source)) > 0:
                found.append((lead, -chance, source))
        if not found:
            return None
        _, chance, source = max(found)
        shared = np.logical_or(*self._shared(student, source, WINDOWS[-1]))
        labels = tuple(self.parts[column].label for column in np.flatnonzero(shared))
        return Match(student, source, labels, -chance * FALSE_ALARM / float(self.allowed[student]))

    def _candidates(self, student: int) -> list[int]:
        """Those who could pass if every rough match were exact, and the parts were unrelated."""
        spans = [
            (part, slice(*ends)) for part, ends in enumerate(zip(self.starts[student], self.ends[student], strict=True))
        ]
        scores = np.bincount(
            np.concatenate([self.offered_by[span] for span in spans]),
            np.concatenate([self.offered_surprise[span] for span in spans]),
        )
        needed = -math.log(self.allowed[student])
        passing = np.flatnonzero(scores >= needed)
        passing = passing[self.answers.papers[passing] != self.answers.papers[student]]
        if not len(passing):
            return []
        exact = sum(_near(self.wrong[student], each[passing], WINDOWS[1]) for each in (self.keys, self.worked_wrong))
        own_work = self.answers.explained[passing] & _near(self.typed[student], self.typed[passing], WINDOWS[1])
        ranks = np.sum((exact + own_work) * self.surprise[WINDOWS[1]][passing], axis=1)
        hopeful = np.sum(exact * self.surprise[WINDOWS[0]][passing], axis=1) >= needed / 2
        return [int(source) for source in passing[hopeful][np.argsort(-ranks[hopeful])[:MOST_CANDIDATES]]]

    def _shared(self, student: int, source: int, window: float) -> tuple[Mask, Mask]:
        """The student's wrong answers that are the source's keys, and those that are the source's wrong answers."""
        keys = _near(self.wrong[student], self.keys[source], window)
        return keys, _near(self.wrong[student], self.worked_wrong[source], window) & ~keys

    def _chance(self, student: int, source: int, window: float) -> float:
        by_key, by_slip = self._shared(student, source, window)
        shared = by_key | by_slip
        surprise = self.surprise[window][source] * shared
        at_most = sum(min(surprise[columns].sum(), math.log(DRAWS)) for _, columns in self.problems)
        if at_most < -math.log(self.allowed[student]):
            return 1.0
        # Had the source made the same slip on another paper, their answer would have moved in step with the key.
        with np.errstate(all="ignore"):
            centres = self.wrong[student] * np.where(by_slip, self.keys[source] / self.typed[source], 1)
        chances = []
        for population, columns in self.problems:
            if np.isnan(centres[columns]).all():
                continue
            matched = int(shared[columns].sum())
            chance = population.share_matching(centres[columns], matched, window) if matched else 1.0
            if by_slip[columns].any():
                chance = max(2 * chance, self._share_typing(student, source, columns[shared[columns]], window))
            chances.append(min(1.0, chance))
        return fisher(chances)

    def _share_typing(self, student: int, source: int, columns: Indices, window: float) -> float:
        """A wrong answer that ignores the paper is common to many. Fellow copiers, alike all through, do not count."""
        alike = np.flatnonzero(_near(self.typed[student, columns], self.typed[:, columns], window).all(axis=1))
        overall = _near(self.typed[source], self.typed[alike], WINDOWS[-1]).sum(axis=1)
        is_fellow = overall >= 0.8 * np.sum(~np.isnan(self.typed[source]))
        return float(np.sum(~is_fellow & (alike != student) & (alike != source))) / len(self.typed)

    def _lead(self, student: int, source: int) -> float:
        """How much better the answers that the two share fit the source's paper than the student's own."""
        typed, explained = self.typed[student], self.answers.explained
        is_key, is_same = (_near(typed, each[source], WINDOWS[-1]) for each in (self.keys, self.typed))

        def fit(holder: int, is_explained: Mask) -> float:
            with np.errstate(all="ignore"):
                distance = np.fmin(np.abs(np.log(typed / self.keys[holder])), _FARTHEST)
            return float(np.sum(np.where(is_explained, _EXPLAINED, -distance)[is_key | is_same]))

        return fit(source, is_key | explained[source]) - fit(student, explained[student])
