"""Marking a formula, by comparing it with the key at sampled values of the problem's givens."""

import hashlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from grader.bank.problem import Problem, Step, Values
from grader.bank.variants import Variants
from grader.errors import InputError
from grader.exam.spec import AskedPart
from grader.formula import evaluate, require_dimension
from grader.formula.tree import Node, names_in
from grader.grading.follow_through import Own, Trail, is_plausible
from grader.grading.notes import AGREES_WITH_MISTAKE, follows_from, mistake_note
from grader.grading.part_mark import FULL_CREDIT, NO_CREDIT, PartMark, unreadable_mark
from grader.marking import Cause, Verdict
from grader.marking.formulas import FormulaReader, TypedFormula
from grader.marking.judging import NOTES
from grader.marking.rules import Rules
from grader.marking.verdict import UnreadableError
from grader.mechanics.arrays import Array
from grader.notation.prose import as_prose
from grader.units import System

SAMPLES = 48
_TRIES = 2000
_JITTER = 0.15
"""Each given is moved off its grid by up to this share, so that a given with one value is still a symbol."""
_SAME = 1e-7


class _Judged(NamedTuple):
    """A text's mark before the student's other answers are known."""

    mark: PartMark
    formula: TypedFormula | None = None
    mistakes: tuple[int, ...] = ()
    carries: bool = False


def formula_reader(problem: Problem, name: str, rules: Rules) -> FormulaReader:
    """It knows the givens and the steps behind the formula, but no step that is the answer under another name."""
    formula = problem.steps[name].formula
    usable = (problem.depends_on(formula) - set(_twins(problem, name))) | set(formula.names)
    steps = [each for each in problem.steps if each in usable]
    return FormulaReader([*problem.printed_givens, *steps], problem.symbols, rules.decimal)


class FormulaMarker:
    def __init__(self, asked: AskedPart, variants: Variants, rules: Rules) -> None:
        self.asked, self.variants, self.rules = asked, variants, rules
        self.problem, self.name = variants.problem, asked.part.name
        self.reader = formula_reader(self.problem, self.name, rules)
        self.samples = _samples(self.problem)
        self.key = self.samples[self.name]
        self.mistaken = [self.problem.work(self.samples, mistake)[self.name] for mistake in self.problem.mistakes]
        self.wrong_formulas: dict[int, Node] = {}
        """By row, those that later formulas may follow from."""

    def mark(self, typed: Sequence[str], trail: Trail, earlier: Sequence["FormulaMarker"]) -> list[PartMark]:
        rows_of: dict[str, list[int]] = {}
        for row, text in enumerate(typed):
            rows_of.setdefault(text, []).append(row)
        judged = {text: self._judge(text) for text in rows_of}
        marks = [judged[text].mark for text in typed]
        values = np.full(len(typed), np.nan)
        for text, rows in rows_of.items():
            mark, formula, mistakes, carries = judged[text]
            if not formula or mark.verdict is Verdict.CORRECT:
                continue
            if carries:
                values[rows] = evaluate(
                    formula.sides[-1], {n: self.variants.values[n][rows] for n in self.reader.names}
                )
                self.wrong_formulas |= dict.fromkeys(rows, formula.sides[-1])
            for row in rows if mistakes or earlier else ():
                marks[row] = self._in_context(judged[text], row, float(values[row]), trail, earlier)
        values[~np.isfinite(values) | (values == 0)] = np.nan
        own = Own(values if self.asked.part.signed else np.abs(values), ~np.isnan(values), self.asked.label)
        for name in (self.name, *_twins(self.problem, self.name)):
            if name not in trail.own:
                trail.record(name, own)
        return marks

    def _judge(self, typed: str) -> _Judged:
        try:
            formula = self.reader.read(typed)
        except UnreadableError as error:
            return _Judged(unreadable_mark(typed, str(error)))
        if formula is None:
            return _Judged(PartMark(typed, Verdict.BLANK))
        if self._equals(formula, self.key):
            return _Judged(PartMark(typed, Verdict.CORRECT, FULL_CREDIT, formula.text), formula)
        mistakes = tuple(place for place, key in enumerate(self.mistaken) if self._equals(formula, key))
        node, fits = formula.sides[-1], self._fits(formula.sides[-1])
        value = evaluate(node, self.samples)
        note, cause, credit = "", "", NO_CREDIT
        if not names_in(node):
            note = "A formula is asked for, not a number."
        elif not fits:
            note, cause = "Its dimensions are not those of the quantity asked for.", Cause.WRONG_UNIT.value
        elif self._equals(formula, -self.key):
            note, cause, credit = NOTES[Cause.SIGN], Cause.SIGN.value, self.rules.credit.sign
        review = self._doubt(typed, formula)
        mark = PartMark(typed, Verdict.INCORRECT, credit, formula.text, note, as_prose(note), review, cause)
        plausible = bool(names_in(node)) and fits and np.mean(is_plausible(value, self.key)) > 0.5
        return _Judged(mark, formula, mistakes, bool(mistakes or plausible))

    def _equals(self, formula: TypedFormula, key: Array) -> bool:
        """The tolerance is for a rounded coefficient alone. A formula that is merely near may lack a small term."""
        ratios = [self._ratios(side, key) for side in formula.sides]
        return all(_within(each, self.asked.tolerance.relative) and np.ptp(each) < _SAME for each in ratios)

    def _ratios(self, node: Node, key: Array) -> Array:
        value = evaluate(node, self.samples)
        with np.errstate(all="ignore"):
            ratios = np.where(value == key, 1.0, value / key)[np.isfinite(key)]
        return ratios if self.asked.part.signed else np.abs(ratios)

    def _fits(self, node: Node) -> bool:
        known = {name: given.dimension for name, given in self.problem.givens.items()}
        known |= {name: step.unit[System.SI].dimension for name, step in self.problem.steps.items()}
        try:
            require_dimension(node, known, known[self.name])
        except InputError:
            return False
        return True

    def _doubt(self, typed: str, formula: TypedFormula) -> str:
        try:
            wide = self.reader.read(typed, wide_division=True)
        except UnreadableError:
            wide = None
        if wide and self._equals(wide, self.key):
            return "It is right if all that follows the / is below the line."
        if any(self._equals(formula._replace(sides=(side,)), self.key) for side in formula.sides):
            return "It says that two formulas are equal, and only one of them is right."
        if _within(self._ratios(formula.sides[-1], self.key), 2 * self.asked.tolerance.relative):
            return "It is not the key, but its values miss by less than twice the tolerance."
        return ""

    def _in_context(
        self, judged: _Judged, row: int, value: float, trail: Trail, earlier: Sequence["FormulaMarker"]
    ) -> PartMark:
        mark, formula, mistakes, _ = judged
        assert formula
        slipped = [each for each in earlier if row in each.wrong_formulas]
        own = {each.name: evaluate(each.wrong_formulas[row], self.samples) for each in slipped}

        def with_own(step: Step, worked: Array) -> Array:
            return own.get(step.name, worked)

        if own and self._equals(formula, self.problem.work(self.samples, adjust=with_own)[self.name]):
            return self._carried(mark, follows_from([each.asked.label for each in slipped]))
        if not mistakes:
            return mark
        if trail.paid[list(mistakes), row].any() or self._repeats_number(row, value, trail):
            return self._carried(mark, AGREES_WITH_MISTAKE)
        trail.paid[list(mistakes), row] = trail.named[mistakes[0], row] = True
        note, prose = mistake_note(self.variants, row, mistakes)
        return mark._replace(
            credit=self.rules.credit.mistake, note=note, note_prose=prose, cause=f"mistake:{mistakes[0] + 1}"
        )

    def _repeats_number(self, row: int, value: float, trail: Trail) -> bool:
        """Whether the same quantity was asked as a number, and lost its marks for the same mistake."""
        twins = (trail.own[name] for name in _twins(self.problem, self.name) if name in trail.own)
        accepts = self.asked.tolerance.accepts
        return any(own.wrong[row] and accepts(abs(value), abs(float(own.values[row]))) for own in twins)

    def _carried(self, mark: PartMark, note: str) -> PartMark:
        return PartMark(mark.typed, Verdict.CARRIED, self.rules.credit.carried, mark.read_as, note, as_prose(note))


def _within(ratios: Array, share: float) -> bool:
    return bool(len(ratios) and (np.abs(ratios - 1) <= share + _SAME).all())


@lru_cache(maxsize=256)
def _twins(problem: Problem, name: str) -> tuple[str, ...]:
    """The other steps that are the same quantity, as where a problem asks for a formula and then for its value."""
    samples = _samples(problem)
    alike = (each for each in problem.steps if np.allclose(samples[each], samples[name], _SAME, 0, equal_nan=True))
    return tuple(each for each in alike if each != name)


@lru_cache(maxsize=64)
def _samples(problem: Problem) -> Values:
    """Values like those that the problem can print. They are the same for every student, on every machine."""
    givens = {}
    for name, given in problem.givens.items():
        # `G = "metal.G"` makes two names for one value, which must move together.
        source = next(each for each, other in problem.givens.items() if other.choices is given.choices)
        digest = hashlib.shake_128(source.encode()).digest(8 * _TRIES)
        pick, shift = np.frombuffer(digest, dtype="<u4").reshape(2, _TRIES) / 2**32
        choices = np.array([choice.si for choice in given.choices[System.SI]])
        givens[name] = choices[(pick * len(choices)).astype(np.intp)] * (1 + _JITTER * (2 * shift - 1))
    values = problem.work(givens)
    faults = np.zeros(_TRIES)
    for condition in problem.require:
        faults += evaluate(condition.root, values) == 0
    for name in problem.steps:
        faults += (1 + len(problem.require)) * ~np.isfinite(values[name])
    best = np.argsort(faults, kind="stable")[:SAMPLES]
    return {name: np.broadcast_to(value, _TRIES)[best] for name, value in values.items()}
