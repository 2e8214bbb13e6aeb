"""What goes in a worked solution."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.bank.schema import Kind
from grader.bank.variants import Variant
from grader.bank.working import WorkedStep, worked_steps
from grader.exam.record import Paper, Record
from grader.exam.spec import AskedPart, Question
from grader.figures import Scene, diagrams
from grader.formula import typeset
from grader.marking.rules import Rules
from grader.notation.numbers import FIGURES, quantity_latex
from grader.notation.prose import Prose
from grader.render.line_breaking import chain_pieces
from grader.render.paper import PrintedProblem


@dataclass(frozen=True)
class PrintedStep:
    label: str
    """Of the part that it answers, if any."""
    why: Prose
    equations: tuple[tuple[str, ...], ...]
    symbol: str
    pieces: tuple[str, ...]
    """What follows the symbol. A line may break between any two."""
    answer: str
    """Set in a box after the pieces."""
    then: Prose


@dataclass(frozen=True)
class Solution:
    problem: PrintedProblem
    keys: tuple[str, ...]
    """LaTeX for each of the problem's parts. Empty for a sketch."""
    steps: tuple[PrintedStep, ...]
    diagrams: tuple[Scene, ...]


def key_latex(asked: AskedPart, variant: Variant, rules: Rules) -> str:
    part = asked.part
    if part.kind is Kind.SKETCH:
        return ""
    if part.kind is Kind.FORMULA:
        return typeset(variant.problem.steps[part.name].formula.root, variant.problem.symbol)
    return quantity_latex(variant.key(part), variant.key_figures(part, asked.tolerance, rules.key_figures(FIGURES)))


def solutions_of(record: Record, paper: Paper, problems: Sequence[PrintedProblem]) -> list[Solution]:
    each = zip(record.exam.questions, record.variants_of(paper), problems, strict=True)
    return [solution(question, variant, problem, record.exam.rules) for question, variant, problem in each]


def solution(question: Question, variant: Variant, problem: PrintedProblem, rules: Rules) -> Solution:
    asked = {each.part.name: each for each in question.parts}
    steps = [_printed_step(step, asked.get(step.name), variant) for step in worked_steps(variant, tuple(asked))]
    steps += (
        PrintedStep(each.label, variant.say(each.part.why), (), "", (), "", Prose(""))
        for each in question.parts
        if each.part.kind is Kind.SKETCH and each.part.why
    )
    keys = tuple(key_latex(each, variant, rules) for each in question.parts)
    return Solution(problem, keys, tuple(steps), diagrams(variant))


def _printed_step(step: WorkedStep, asked: AskedPart | None, variant: Variant) -> PrintedStep:
    *working, result = step.chain
    # A negative result is not the answer to a part that asks for a magnitude, and a long formula must be free to break.
    is_answer = asked is not None and (asked.part.signed or variant.si(step.name) >= 0)
    is_boxed = is_answer and len(chain_pieces(result)) == 1
    return PrintedStep(
        label=asked.label if asked else "",
        why=step.why,
        equations=tuple(chain_pieces(equation) for equation in step.equations),
        symbol=step.symbol,
        pieces=chain_pieces("", working if is_boxed else step.chain)[1:],
        answer=result if is_boxed else "",
        then=step.then,
    )
