"""Every check on one problem, in both unit systems."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.bank.agreement import disagreements
from grader.bank.drawing import draw_seeded
from grader.bank.fairness import default_tolerances, mistake_effect
from grader.bank.grid import Grid
from grader.bank.library import open_problem
from grader.bank.problem import Problem
from grader.bank.variants import Variants
from grader.checking.findings import Audit, SystemSummary
from grader.checking.keys import failing_examples, keys_that_fail, unconfirmed_parts
from grader.checking.spread import Survey, summarise, survey
from grader.checking.wording import wording_faults
from grader.errors import InputError, UnsoundError
from grader.files.shipped import PROBLEM_BANK
from grader.render import typesetting_faults
from grader.units import System

SELDOM = 0.02
"""A problem whose variants are usable less often than this has ranges that do not suit it."""
MOST_NEIGHBOUR_CHANCE = 0.05
FEW_VARIANTS = 1000


def audit_file(path: Path, count: int) -> Audit:
    try:
        problem = open_problem(path)
    except InputError as error:
        message = str(error).removeprefix(f"{path}: ")
        return Audit(path, (message,), is_unreadable=not isinstance(error, UnsoundError))
    faults = list(failing_examples(problem))
    surveys = [survey(Grid(problem, system)) for system in System]
    drawn: list[Variants] = []
    for surveyed in surveys:
        system = surveyed.grid.system
        faults += (f"in {system.upper()} units, {fault}" for fault in _seldom_usable(surveyed))
        if len(surveyed.sound):
            drawn.append(draw_seeded(problem, system, [_seed(row) for row in range(count)]).variants)
            faults += _variant_faults(drawn[-1])
    faults += _idle_mistakes(problem, surveys)
    if not faults:
        pages = typesetting_faults([variants[0] for variants in drawn])
        faults += (f"{fault} {_to_reproduce(variant.variants, 0)}" for variant, fault in pages)
    summaries = tuple(summarise(surveys[list(System).index(each.system)], each) for each in drawn)
    advice = () if faults else tuple(_advice(drawn[0], summaries))
    return Audit(path, tuple(faults), advice, summaries)


def _seed(row: int) -> str:
    return f"check-{row + 1}"


def _to_reproduce(variants: Variants, row: int) -> str:
    problem = variants.problem
    name = problem.id if problem.path.is_relative_to(PROBLEM_BANK) else str(problem.path)
    name = f'"{name}"' if " " in name else name
    return f"To see it: grader show {name} --seed {_seed(row)} --units {variants.system}"


def _variant_faults(variants: Variants) -> Iterator[str]:
    findings = [(fault.row, fault.message) for fault in disagreements(variants)]
    for row, fault in (*findings, *keys_that_fail(variants), *wording_faults(variants)):
        yield f"{fault} {_to_reproduce(variants, row)}"


def _seldom_usable(surveyed: Survey) -> Iterator[str]:
    if surveyed.require_met < SELDOM:
        worst = max(surveyed.broken, key=lambda reason: surveyed.broken[reason].sum())
        yield (
            f"the requirements are seldom met: by {surveyed.require_met:.2%} of draws. Most often missed: {worst}. "
            "Loosen it, or change the givens' ranges."
        )
    elif surveyed.usable < SELDOM or any(mask.mean() > 1 - 5 * SELDOM for mask in surveyed.unfair.values()):
        worst = max(surveyed.unfair, key=lambda reason: surveyed.unfair[reason].sum())
        yield f"{worst} in {surveyed.unfair[worst].mean():.0%} of variants. Change it, the ranges or the tolerance."


def _idle_mistakes(problem: Problem, surveys: Sequence[Survey]) -> Iterator[str]:
    tolerances = default_tolerances(problem)
    sound = [each.sound for each in surveys if len(each.sound)]
    for number, mistake in enumerate(problem.mistakes, 1):
        if sound and not any(mistake_effect(each, mistake, tolerances)[1].any() for each in sound):
            yield (
                f"mistake #{number} (on '{mistake.step}') cannot be told from the key in any variant. "
                f"Change its formula, or remove it. {_to_reproduce(sound[0], 0)}"
            )


def _advice(variants: Variants, summaries: Sequence[SystemSummary]) -> Iterator[str]:
    if not variants.problem.models:
        yield "it has no model, so it has no figure and its keys are computed only once."
    elif unconfirmed := unconfirmed_parts(variants):
        yield f"the solver does not confirm {', '.join(unconfirmed)}. Add to a model's `agrees` or `holds`."
    for summary in summaries:
        units = f"in {summary.system.upper()} units"
        if summary.variants < FEW_VARIANTS:
            yield f"it has only {summary.variants} variants {units}, so a large class would share some."
        for part in summary.parts:
            if part.neighbour is not None and part.neighbour >= MOST_NEIGHBOUR_CHANCE:
                yield f"a neighbour's answer to '{part.name}' often passes {units}. Widen the ranges behind it."
