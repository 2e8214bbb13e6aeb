"""`grader show`: variants of problems, outside any exam."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from grader.bank.agreement import disagreements, verify
from grader.bank.drawing import draw_seeded
from grader.bank.library import Bank
from grader.bank.variants import Variant
from grader.bank.working import worked_steps
from grader.errors import InputError, at
from grader.exam.spec import letters, whole_problem
from grader.files.transaction import write_file
from grader.notation.plain import maths_text, prose_text
from grader.units import Quantity, System, parse_quantity


def draw_to_show(
    names: Sequence[str], seed: str, count: int, system: System, settings: Sequence[str]
) -> tuple[list[Variant], list[str]]:
    """`count` variants of each problem, with the warnings. The first has `seed`, the second `seed/2`, and so on."""
    fixed = dict(map(_setting, settings))
    problems = Bank().select(names)
    seeds = [seed, *(f"{seed}/{number}" for number in range(2, count + 1))]
    shown: list[Variant] = []
    warnings: list[str] = []
    for problem in problems:
        # A name that no problem has is left in, so that drawing refuses it with a suggestion.
        own = {n: v for n, v in fixed.items() if n in problem.givens or all(n not in p.givens for p in problems)}
        with at("--set" if own else problem.id):
            drawn = draw_seeded(problem, system, seeds, fixed=own, distinct=True)
        faults = list(disagreements(drawn.variants))
        if not own or (not drawn.warnings and any(fault.model_stands for fault in faults)):
            verify(drawn.variants)
        warnings += [*drawn.warnings, *(f"{problem.id}: {fault.message}" for fault in faults)]
        shown += drawn.variants
    return shown, warnings


def _setting(text: str) -> tuple[str, Quantity]:
    name, equals, value = text.partition("=")
    with at(f"--set {text}"):
        if not equals:
            raise InputError('write it as NAME=VALUE, as in --set "T=45 N*m".')
        return name.strip(), parse_quantity(value)


def variant_json(variant: Variant) -> dict[str, Any]:
    problem = variant.problem

    def entry(name: str) -> dict[str, Any]:
        quantity = variant.key(problem.parts[name]) if name in problem.parts else variant.quantity(name)
        value = float(f"{quantity.value:.14g}")
        whole = value.is_integer() and abs(value) < 1e15
        return {"value": int(value) if whole else value, "unit": quantity.unit.text, "si": float(f"{quantity.si:.15g}")}

    return {
        "problem": problem.id,
        "given": {name: entry(name) for name in problem.printed_givens},
        "steps": {name: entry(name) for name in problem.steps},
        "asked": [part.name for part in problem.asked],
    }


def variant_paragraphs(variant: Variant) -> Iterator[str]:
    """The problem and its worked solution, for a terminal."""
    problem = variant.problem
    yield prose_text(variant.say(problem.statement))
    labels = {part.name: f"({letters(index)})" for index, part in enumerate(problem.asked)}
    yield "\n".join(f"{labels[part.name]} {prose_text(variant.say(part.ask))}" for part in problem.asked)
    yield "Solution"
    for step in worked_steps(variant):
        working = " = ".join(map(maths_text, (step.symbol, *step.chain)))
        equations = [f"    {maths_text(equation)}" for equation in step.equations]
        lines = [prose_text(step.why), *equations, f"{labels.get(step.name, ''):<3} {working}", prose_text(step.then)]
        yield "\n".join(line for line in lines if line)


def write_pdf(variants: Sequence[Variant], path: Path) -> None:
    from grader.render import practice_sheet  # Slow to import, and only this needs it.

    items = [(whole_problem(each.problem, each.system, number), each) for number, each in enumerate(variants, 1)]
    write_file(path, practice_sheet(items, title="Problems and solutions"))
