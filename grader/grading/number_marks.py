"""Marking one numeric part for a whole class: against the key, then each student's own working, then for a cause."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from grader.bank.fairness import Mask
from grader.bank.schema import Kind
from grader.bank.variants import Indices, Variants
from grader.exam.spec import AskedPart
from grader.grading.follow_through import Own, Trail, is_plausible
from grader.grading.notes import AGREES_WITH_MISTAKE, follows_from, mistake_note
from grader.grading.part_mark import BLANK, FULL_CREDIT, NO_CREDIT, NO_PROSE, PartMark, unreadable_mark
from grader.marking import Cause, Verdict
from grader.marking.judging import Judge
from grader.marking.reading import Reading
from grader.marking.rules import Rules
from grader.marking.values import Asking, Exactness
from grader.marking.verdict import UnreadableError
from grader.mechanics.arrays import Array
from grader.notation.prose import Prose, as_prose
from grader.units import System
from grader.units.dimension import PLAIN

_EXACTNESS = {Kind.COUNT: Exactness.COUNT, Kind.SIZE: Exactness.SIZE}


def judge_of(asked: AskedPart, system: System, rules: Rules) -> Judge:
    part = asked.part
    asking = Asking(part.unit[system], _EXACTNESS.get(part.kind, Exactness.MEASURE), part.signed, rules.decimal)
    return Judge(asking, asked.tolerance, rules.significant_figures)


class NumberAnswers:
    """A class's answers to one part, as they were read."""

    def __init__(self, asked: AskedPart, variants: Variants, typed: Sequence[str], rules: Rules) -> None:
        self.asked, self.typed, self.judge = asked, typed, judge_of(asked, variants.system, rules)
        self.keys = asked.part.key(variants.values)
        self.readings: dict[int, Reading] = {}
        self.unread: dict[int, PartMark] = {}
        read = self.judge.read
        for row, text in enumerate(typed):
            try:
                if reading := text and read(text):
                    self.readings[row] = reading
                elif text:
                    self.unread[row] = PartMark(text, Verdict.BLANK)
            except UnreadableError as error:
                self.unread[row] = unreadable_mark(text, str(error))
        self.values = np.full(len(typed), np.nan)
        """In SI, and NaN unless it is of the kind asked for."""
        self.values[list(self.readings)] = [
            each.number * each.unit.factor if each.fits else np.nan for each in self.readings.values()
        ]
        if not asked.part.signed:
            self.values = np.abs(self.values)

    def agree(self, rows: Indices, keys: Array) -> Mask:
        """`keys` has a column for each of `rows`, and may have several lines."""
        values = self.values[rows]
        with np.errstate(all="ignore"):
            agree: Mask = np.isfinite(keys) & (np.abs(values - keys) <= self.asked.tolerance.band(keys))
        if self.judge.figures:
            agree |= self.judge.is_rounded_as_asked(values / self._factors[rows], keys / self._factors[rows])
        return agree

    @cached_property
    def _factors(self) -> Array:
        factors = np.ones(len(self.typed))
        factors[list(self.readings)] = [reading.unit.factor for reading in self.readings.values()]
        return factors


class NumberMarker:
    """Each check marks the rows that it can explain, and hands the rest to the next."""

    def __init__(self, answers: NumberAnswers, question: Sequence[NumberAnswers], trail: Trail, rules: Rules) -> None:
        self.answers, self.question, self.trail, self.rules = answers, question, trail, rules
        self.name, self.judge = answers.asked.part.name, answers.judge
        self.marks = [BLANK] * len(answers.typed)
        self.explained = np.zeros(len(answers.typed), dtype=np.bool_)
        self.mistakes = trail.mistakes_behind(self.name)
        self.needs_unit = rules.require_units and self.judge.asking.unit.dimension != PLAIN

    def mark(self) -> list[PartMark]:
        answers = self.answers
        for row, mark in answers.unread.items():
            self.marks[row] = mark
        wrong = rows = self._correct(np.array(list(answers.readings), dtype=np.intp))
        for check in (self._carried, self._carried_mistake, self._new_mistake, self._slip):
            rows = check(rows) if len(rows) else rows
        is_wrong = np.zeros(len(self.marks), dtype=np.bool_)
        is_wrong[wrong] = True
        carries = (answers.values != 0) & (self.explained | is_plausible(answers.values, answers.keys))
        self.trail.record(self.name, Own(np.where(carries, answers.values, np.nan), is_wrong, answers.asked.label))
        return self.marks

    def _correct(self, rows: Indices) -> Indices:
        answers, marks = self.answers, self.marks
        right = answers.agree(rows, answers.keys[rows])
        if self.needs_unit or self.judge.figures:
            for row in rows[right].tolist():
                self._give(row, Verdict.CORRECT, FULL_CREDIT, float(answers.keys[row]))
            return rows[~right]
        # Most answers end here, so this spares them the checks of `_give`.
        typed, readings, correct = answers.typed, answers.readings, Verdict.CORRECT
        for row in rows[right].tolist():
            number, unit, _, _, _, text, doubt = readings[row]
            marks[row] = PartMark(typed[row], correct, FULL_CREDIT, text, "", NO_PROSE, doubt, "", number * unit.factor)
        return rows[~right]

    def _carried(self, rows: Indices) -> Indices:
        sources = [self.trail.own[name] for name in self.trail.sources(self.name)]
        if not sources:
            return rows
        follows, keys = self._agreeing(rows, self.trail.keys(self.name, rows, {}))
        slips = np.array([own.wrong[rows] & ~np.isnan(own.values[rows]) for own in sources]).T[follows]
        notes: dict[tuple[bool, ...], str] = {}
        for row, key, slipped in zip(rows[follows].tolist(), keys, map(tuple, slips.tolist()), strict=True):
            if slipped not in notes:
                labels = {own.label for own, wrong in zip(sources, slipped, strict=True) if wrong}
                notes[slipped] = follows_from(labels) if labels else "It follows from your own rounded answers."
            # Going on from answers that were themselves accepted is no slip, whatever carried answers earn.
            credit = self.rules.credit.carried if any(slipped) else FULL_CREDIT
            self._give(row, Verdict.CARRIED, credit, key, notes[slipped])
        self.explained[rows[follows]] = True
        return rows[~follows]

    def _carried_mistake(self, rows: Indices) -> Indices:
        trail = self.trail
        for place in self.mistakes:
            rows = self._carry(rows, rows[trail.paid[place, rows]], [place], alone=True)
        return self._carry(rows, rows[trail.named[:, rows].sum(axis=0) > 1], self.mistakes, alone=False)

    def _carry(self, rows: Indices, tried: Indices, places: list[int], alone: bool) -> Indices:
        if not len(tried):
            return rows
        made: dict[int, Mask | bool] = {place: alone or self.trail.named[place, tried] for place in places}
        follows, keys = self._agreeing(tried, self.trail.keys(self.name, tried, made))
        for row, key in zip(tried[follows].tolist(), keys, strict=True):
            self._give(row, Verdict.CARRIED, self.rules.credit.carried, key, AGREES_WITH_MISTAKE)
        self.explained[tried[follows]] = True
        return rows[~self.explained[rows]]

    def _new_mistake(self, rows: Indices) -> Indices:
        trail = self.trail
        shown = self._mistakes_shown(rows, {})
        # One mistake may be made on top of those that earlier parts showed.
        again = ~shown.any(axis=0) & trail.named[:, rows].any(axis=0)
        if again.any():
            earlier = {place: trail.named[place, rows[again]] for place in self.mistakes}
            shown[:, again] = self._mistakes_shown(rows[again], earlier)
        found = shown.any(axis=0)
        if not found.any():
            return rows
        made, shown = rows[found], shown[:, found]
        likeliest = self._likeliest(made, shown)
        trail.paid[:, made] |= shown
        trail.named[likeliest.argmax(axis=0), made] = self.explained[made] = True
        answers, credit = self.answers, self.rules.credit.mistake
        for row, chosen, key in zip(made.tolist(), likeliest.T.tolist(), answers.keys[made].tolist(), strict=True):
            places = [place for place, is_chosen in enumerate(chosen) if is_chosen]
            note, prose = mistake_note(trail.variants, row, places)
            review = self.judge.explain(answers.typed[row], answers.readings[row], key).review
            self._give(row, Verdict.INCORRECT, credit, None, note, prose, review, f"mistake:{places[0] + 1}")
        return rows[~found]

    def _mistakes_shown(self, rows: Indices, earlier: dict[int, Mask]) -> Mask:
        shown = np.zeros((len(self.trail.paid), len(rows)), dtype=np.bool_)
        without = self.trail.keys(self.name, rows, earlier)
        for place in self.mistakes:
            keys = self.trail.keys(self.name, rows, {**earlier, place: True})
            with np.errstate(all="ignore"):
                matters = ~(np.abs(keys - without) <= self.answers.asked.tolerance.band(without))
            shown[place] = (matters & self.answers.agree(rows, keys)).any(axis=0)
        return shown

    def _likeliest(self, rows: Indices, shown: Mask) -> Mask:
        """Of several mistakes that give one answer, those that agree with most of the student's other answers."""
        scores = shown.astype(np.intp)
        if (unsure := shown.sum(axis=0) > 1).any():
            problem, tried = self.trail.problem, rows[unsure]
            givens = {name: self.trail.variants.values[name][tried] for name in problem.givens}
            for place in np.flatnonzero(shown[:, unsure].any(axis=1)).tolist():
                values = problem.work(givens, problem.mistakes[place])
                scores[place, unsure] *= 1 + sum(
                    each.agree(tried, each.asked.part.key(values)) for each in self.question
                )
        return np.asarray(scores == scores.max(axis=0))

    def _slip(self, rows: Indices) -> Indices:
        answers, trail, credit = self.answers, self.trail, self.rules.credit
        credits: dict[Cause | None, Fraction] = {Cause.NEAR_MISS: credit.near_miss, Cause.SIGN: credit.sign}
        keys = answers.keys[rows]
        own = trail.keys(self.name, rows, {place: trail.named[place, rows] for place in self.mistakes})[-1]
        with np.errstate(all="ignore"):
            differs = np.isfinite(own) & (np.abs(own - keys) > answers.asked.tolerance.band(keys))
        for row, key, own_key in zip(rows.tolist(), keys.tolist(), np.where(differs, own, 0).tolist(), strict=True):
            cause, note, review = self.judge.explain(answers.typed[row], answers.readings[row], key)
            share = credits.get(cause, NO_CREDIT)
            if own_key and not cause:
                cause, note, review = self.judge.explain(answers.typed[row], answers.readings[row], own_key)
                share = credits[cause] * credit.carried if cause in credits else NO_CREDIT
                note, review = (
                    text and f"Going by the earlier answers: {text[0].lower()}{text[1:]}" for text in (note, review)
                )
            self.explained[row] = cause is not None
            self._give(row, Verdict.INCORRECT, share, None, note, NO_PROSE, review, cause.value if cause else "")
        return rows[:0]

    def _agreeing(self, rows: Indices, keys: Array) -> tuple[Mask, list[float]]:
        """Which rows agree with one of their keys, and with which."""
        agree = self.answers.agree(rows, keys)
        found = np.asarray(agree.any(axis=0))
        return found, keys[agree.argmax(axis=0), np.arange(len(rows))][found].tolist()

    def _give(
        self,
        row: int,
        verdict: Verdict,
        credit: Fraction,
        key: float | None,
        note: str = "",
        prose: Prose = NO_PROSE,
        review: str = "",
        cause: str = "",
    ) -> None:
        """`key` is the one that the answer was accepted against, if it was."""
        reading, rules = self.answers.readings[row], self.rules
        value = reading.si if reading.fits else None
        mark = PartMark(
            self.answers.typed[row],
            verdict,
            credit,
            reading.text,
            note,
            prose or as_prose(note),
            review or reading.doubt,
            cause,
            value,
        )
        if self.needs_unit and reading.bare and credit:
            mark = mark.docked(rules.credit.missing_unit, "The unit is missing.", Cause.MISSING_UNIT)
        if self.judge.figures and credit and not self.judge.obeys_figures(reading, reading.si if key is None else key):
            mark = mark.docked(rules.credit.wrong_figures, f"Give {self.judge.figures}.", Cause.FIGURES)
        self.marks[row] = mark
