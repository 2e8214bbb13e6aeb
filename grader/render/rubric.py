"""What a paper tells the student about how it will be marked."""

import re

from grader.bank.models import ShaftModel
from grader.bank.schema import Kind
from grader.exam.spec import AskedPart, Exam, Question
from grader.notation.numbers import tolerance_text
from grader.notation.prose import Prose, as_prose, listed
from grader.units import Tolerance

_BY_KIND = {
    Kind.COUNT: "A whole number, marked exactly.",
    Kind.SIZE: "Marked exactly.",
    Kind.SKETCH: "Answer in the space below.",
}


def exam_rules(exam: Exam) -> list[str]:
    numeric = [asked for asked in exam.parts if asked.part.kind.is_numeric]
    if not numeric:
        return []
    rules = []
    if inexact := [asked for asked in numeric if not asked.part.kind.is_exact]:
        differs = any(asked.tolerance != exam.tolerance for asked in numeric)
        if any(asked.tolerance == exam.tolerance for asked in inexact):
            unless = ", unless its part says otherwise" * differs
            rules.append(f"An answer is correct if it is {_nearness(exam.tolerance)}{unless}.")
        rules.append("Keep at least four significant figures in your working.")
    signed = any(asked.part.signed for asked in numeric)
    rules.append("Give magnitudes" + (", except where a part asks for the sign." if signed else "; signs are ignored."))
    rules += exam.rules.in_words()
    if any(model.draw for question in exam.questions for model in question.problem.models):
        rules.append("Figures are not to scale.")
    return rules


def part_note(question: Question, asked: AskedPart, usual: Tolerance) -> Prose:
    """How this part differs from the rules at the head of the paper."""
    part, notes = asked.part, []
    if part.kind in _BY_KIND:
        notes.append(_BY_KIND[part.kind])
    elif part.kind is Kind.FORMULA:
        notes.append(_formula_note(question, asked))
    elif asked.tolerance != usual:
        notes.append(as_prose(f"Correct if {_nearness(asked.tolerance)}."))
    if part.signed and part.kind.is_numeric:
        notes.append(_sign_note(question, asked))
    return Prose(" ".join(filter(None, notes)))


def _nearness(tolerance: Tolerance) -> str:
    if not (tolerance.absolute.si if tolerance.absolute else tolerance.relative):
        return "exact"
    return f"within {tolerance_text(tolerance)} of the exact value"


def _formula_note(question: Question, asked: AskedPart) -> str:
    """Name the symbols unless the author has, and say how each is typed if that differs from its print."""
    problem = question.problem
    used = problem.steps[asked.part.name].formula.names
    names = [name for name in (*problem.givens, *problem.steps) if name in used]
    symbols = {name: f"${problem.symbol(name)}$" for name in names}
    typed = [f"{symbol} as {name}" for name, symbol in symbols.items() if symbol != f"${name}$"]
    is_named = all(symbol in asked.part.ask.text for symbol in symbols.values())
    notes = [] if is_named else [f"Use {listed(symbols.values())}."]
    notes += [f"Type {listed(typed)}."] if typed else []
    return " ".join([*notes, "Any equivalent form is correct."])


def _sign_note(question: Question, asked: AskedPart) -> str:
    """The author's convention stands. Where there is none, the shaft model's is the one that the key obeys."""
    problem = question.problem
    is_stated = "positive" in (problem.statement.text + asked.part.ask.text).lower()
    about_the_axis = any(
        step.text == asked.part.name and result.text.startswith(("rotation.", "reaction."))
        for model in problem.models
        if isinstance(model, ShaftModel)
        for step, result in model.agrees.items()
    )
    notes = ["Give the sign."] * (not re.search(r"\bsign\b", asked.part.ask.text))
    notes += ["Positive is by the right-hand rule about the $+x$ axis."] * (about_the_axis and not is_stated)
    return " ".join(notes)
