"""How many variants a problem has, and how widely their answers are spread."""

from dataclasses import dataclass

import numpy as np

from grader.bank.fairness import Mask, any_of, broken_requirements, default_tolerances, unfairness
from grader.bank.grid import Grid
from grader.bank.problem import Part
from grader.bank.schema import Kind
from grader.bank.variants import Variants
from grader.checking.findings import PartSummary, SystemSummary
from grader.formula import evaluate, formula_text
from grader.formula.tree import Apply
from grader.mechanics.arrays import Array
from grader.notation.numbers import number_text, quantity_text
from grader.units import Quantity, Tolerance

SURVEY_SIZE = 20_000


@dataclass(frozen=True)
class Survey:
    """The grid before any redrawing: all of it if it is small, and else a sample."""

    grid: Grid
    count: int
    broken: dict[str, Mask]
    sound: Variants
    unfair: dict[str, Mask]

    @property
    def require_met(self) -> float:
        return len(self.sound) / self.count

    @property
    def usable(self) -> float:
        return float(np.sum(~any_of(self.unfair, len(self.sound)))) / self.count


def survey(grid: Grid) -> Survey:
    small = grid.size <= SURVEY_SIZE
    points = grid.at(grid.every_point() if small else grid.pick(grid.streams("survey", [""]), range(SURVEY_SIZE)))
    broken = broken_requirements(points)
    sound = points.take(np.flatnonzero(~any_of(broken, len(points))))
    return Survey(grid, len(points), broken, sound, unfairness(sound, default_tolerances(grid.problem)))


def summarise(surveyed: Survey, variants: Variants) -> SystemSummary:
    is_estimate = surveyed.count < surveyed.grid.size
    count = surveyed.usable * surveyed.grid.size
    return SystemSummary(
        system=variants.system,
        variants=round(float(f"{count:.2g}") if is_estimate else count),
        is_estimate=is_estimate,
        require_met=surveyed.require_met,
        parts=tuple(_summarise_part(part, variants) for part in variants.problem.asked),
        governing=_governing(variants),
    )


def neighbour_chance(keys: Array, tolerance: Tolerance) -> float:
    """The share of ordered pairs of students in which one's key passes for the other's."""
    keys = np.sort(keys)
    band = tolerance.band(keys)
    passing = np.searchsorted(keys, keys + band, "right") - np.searchsorted(keys, keys - band, "left") - 1
    return float(passing.sum()) / max(1, len(keys) * (len(keys) - 1))


def _summarise_part(part: Part, variants: Variants) -> PartSummary:
    if part.kind is Kind.FORMULA:
        return PartSummary(part.name, formula_text(variants.problem.steps[part.name].formula.root), None)
    keys, unit = part.key(variants.values), part.unit[variants.system]
    figures = None if part.kind.is_exact else 3
    low, high = float(keys.min()) / unit.factor, float(keys.max()) / unit.factor
    answers = f"{number_text(low, figures)} to {quantity_text(Quantity(high, unit), figures)}"
    return PartSummary(
        part.name, answers, neighbour_chance(keys, part.tolerance()) if part.kind is Kind.NUMBER else None
    )


def _governing(variants: Variants) -> dict[str, dict[str, float]]:
    return {
        name: {
            formula_text(operand): float(np.mean(evaluate(operand, variants.values) == variants.values[name]))
            for operand in root.operands
        }
        for name, step in variants.problem.steps.items()
        if isinstance(root := step.formula.root, Apply) and root.operator in ("min", "max")
    }
