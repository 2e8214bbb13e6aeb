"""A variant's worked solution, as content that any back end can set."""

import re
from dataclasses import dataclass

from grader.bank.problem import Step
from grader.bank.schema import Kind
from grader.bank.variants import Variant
from grader.formula import evaluate, typeset
from grader.formula.tree import Apply, Node, names_in
from grader.notation.prose import Prose


@dataclass(frozen=True)
class WorkedStep:
    name: str
    why: Prose
    equations: tuple[str, ...]
    symbol: str
    chain: tuple[str, ...]
    """LaTeX to join with equals signs after the symbol: the formula, the numbers put in, and the result last."""
    then: Prose


def worked_steps(variant: Variant, parts: tuple[str, ...] | None = None) -> tuple[WorkedStep, ...]:
    """The steps in order. With `parts` (names), only those that these parts need."""
    problem = variant.problem
    needed = set(problem.steps)
    if parts is not None and not {part.name for part in problem.asked} <= set(parts):
        behind = [problem.depends_on(problem.steps[name].formula) for name in parts if name in problem.steps]
        needed = set(parts).union(*behind)
    return tuple(_worked(variant, step) for name, step in problem.steps.items() if name in needed)


def _worked(variant: Variant, step: Step) -> WorkedStep:
    formula = _branch_taken(step.formula.root, variant)
    chain = [typeset(formula, variant.problem.symbol)]
    then = variant.say(step.then)
    if step.kind is not Kind.FORMULA:
        result = variant.latex(step.name)
        links = dict.fromkeys([*chain, typeset(formula, variant.latex)])
        chain = [link for link in links if _without_zeros(link) != _without_zeros(result)] + [result]
        part = variant.problem.parts.get(step.name)
        if part and not part.signed and variant.si(step.name) < 0:
            then = Prose(f"The answer is its magnitude, ${result.removeprefix('-')}$. {then}".strip())
    symbol = variant.problem.symbol(step.name)
    return WorkedStep(step.name, variant.say(step.why), step.equations, symbol, tuple(chain), then)


def _without_zeros(latex: str) -> str:
    """So that 950 = 950.0 is not shown as a step."""
    return re.sub(r"(\.\d*[1-9])0+\b|\.0+\b", r"\1", latex)


def _branch_taken(node: Node, variant: Variant) -> Node:
    if not isinstance(node, Apply):
        return node
    if node.operator == "if":
        test, then, otherwise = node.operands
        holds = evaluate(test, {name: variant.si(name) for name in names_in(test)})
        return _branch_taken(then if holds else otherwise, variant)
    return Apply(node.operator, tuple(_branch_taken(operand, variant) for operand in node.operands))
