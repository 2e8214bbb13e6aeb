"""The second computation of every key: the problem's models go to solvers that share no formula with its steps."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grader.bank.consistency import model_place
from grader.bank.models import Model
from grader.bank.problem import Problem, Values
from grader.bank.variants import Variants
from grader.errors import CheckError, InputError
from grader.formula import Formula, evaluate
from grader.mechanics.arrays import Array

AGREEMENT = 1e-5
"""As a share of the value: room for pi typed as 3.14159, and far inside any tolerance."""
_SOLVER_NOISE = 1e-9


@dataclass(frozen=True)
class Disagreement:
    row: int
    """The first variant that shows it."""
    message: str
    model_stands: bool = True


def verify(variants: Variants) -> None:
    """Raise `CheckError` unless the solver confirms every key."""
    for fault in disagreements(variants):
        givens = ", ".join(f"{name} = {value}" for name, value in variants.take([fault.row]).stored()[0].items())
        raise CheckError(f"{variants.problem.path}: {fault.message} The givens were {givens}.")


def disagreements(variants: Variants, values: Values | None = None) -> Iterator[Disagreement]:
    """With `values`, those are checked in place of the variants' own."""
    values = variants.values if values is None else values
    for model in variants.problem.models if len(variants) else ():
        place = model_place(variants.problem, model)
        try:
            results = solve_model(model, values)
        except InputError as error:
            message = f"{place}: the model cannot stand: {error} A require can rule such variants out."
            yield Disagreement(_first_to_fall(model, values, len(variants)), message, model_stands=False)
            continue
        for fault in _compare(variants, model, values, results):
            yield Disagreement(fault.row, f"{place}.{fault.message}")


def solve_model(model: Model, values: Values) -> Values:
    with np.errstate(all="ignore"):
        return model.results(lambda formula: evaluate(formula.root, values))


def _first_to_fall(model: Model, values: Values, count: int) -> int:
    low, high = 0, count
    while high - low > 1:
        middle = (low + high) // 2
        try:
            solve_model(model, {name: value[low:middle] for name, value in values.items()})
            low = middle
        except InputError:
            high = middle
    return low


def _compare(variants: Variants, model: Model, values: Values, results: Values) -> Iterator[Disagreement]:
    def across(formula: Formula, known: Values) -> Array:
        return np.broadcast_to(evaluate(formula.root, known), len(variants))

    for claim, result in model.agrees.items():
        ours, theirs = across(claim, values), across(result, values | results)
        if not _is_signed(variants.problem, claim):
            ours, theirs = np.abs(ours), np.abs(theirs)
        with np.errstate(all="ignore"):
            agree = np.abs(ours - theirs) <= AGREEMENT * np.abs(ours) + _SOLVER_NOISE * _scale(model, result, results)
        if not agree.all():
            row = int(np.argmin(agree))
            yield Disagreement(
                row,
                f"agrees: the steps and the solver disagree: '{claim.text}' is {ours[row]:.6g} in SI, but "
                f"'{result.text}' is {theirs[row]:.6g}. Mend the formula or the model.",
            )
    for condition in model.holds:
        if not (holds := across(condition, values | results)).all():
            message = f"holds: the solver finds '{condition.text}' false. Mend the formula or the model."
            yield Disagreement(int(np.argmin(holds)), message)


def _is_signed(problem: Problem, claim: Formula) -> bool:
    step = problem.steps.get(claim.text.strip())
    return bool(step and step.signed)


def _scale(model: Model, result: Formula, results: Values) -> Array:
    """The largest result of the same kind, against which a true zero shows as noise."""
    dimensions = model.result_dimensions()
    wanted = dimensions.get(result.text.strip())
    alike = [np.abs(results[name]) for name, dimension in dimensions.items() if dimension == wanted]
    return np.asarray(np.max(np.broadcast_arrays(0.0, *alike), axis=0))
