"""Drawing a variant for each student: the first of their tries that is sound, fair and not yet taken."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, cycle
from typing import NoReturn

import numpy as np

from grader.bank.consistency import check_value
from grader.bank.fairness import Tolerances, any_of, broken_requirements, default_tolerances, unfairness
from grader.bank.grid import Grid
from grader.bank.problem import Problem
from grader.bank.variants import Indices, Stored, Variants
from grader.errors import InputError, suggest
from grader.units import Quantity, System

FIRST_TRIES = 16
MOST_MISSES = 200_000
POINTS_AT_ONCE = 50_000
_BROKEN, _UNCOMPUTABLE = 10**4, 10**8
"""A try's cost is one of these, or else its count of ways to be unfair. Zero is a try with no fault."""

Point = tuple[int, ...]


@dataclass(frozen=True)
class Drawn:
    variants: Variants
    warnings: tuple[str, ...]


def draw(
    problem: Problem,
    system: System,
    seed: str,
    names: Sequence[str],
    *,
    tolerances: Tolerances | None = None,
    taken: Sequence[Stored] = (),
    fixed: Mapping[str, Quantity] | None = None,
    distinct: bool = True,
) -> Drawn:
    """One variant for each of `names`, different from each other and from `taken` while the problem has enough.

    Givens in `fixed` are taken as they are, and a broken `require` is then only a warning.
    """
    for name, value in (fixed or {}).items():
        if name not in problem.givens:
            raise InputError(f"{problem.id} has no given '{name}'.{suggest(name, problem.printed_givens)}")
        check_value(name, value, problem.givens[name].dimension)
    grid = Grid(problem, system, fixed or {})
    tolerances = default_tolerances(problem) if tolerances is None else tolerances
    search = _Search(grid, tolerances, grid.locate(taken) if taken else set(), distinct)
    # Sorted, so that who gives way when two draw alike does not depend on the roster's order.
    points = search.run(seed, sorted(set(names)))
    variants = grid.at(np.array([points[name] for name in names], dtype=np.intp).reshape(len(names), len(grid.axes)))
    return Drawn(variants, tuple(f"{problem.id}: {warning}" for warning in search.warnings(variants)))


def draw_seeded(
    problem: Problem,
    system: System,
    seeds: Sequence[str],
    *,
    fixed: Mapping[str, Quantity] | None = None,
    distinct: bool = False,
) -> Drawn:
    """Outside an exam, a seed alone names a variant: in `show`, in the findings of `check`, and in practice."""
    return draw(problem, system, "", seeds, fixed=fixed, distinct=distinct)


@dataclass
class _Search:
    grid: Grid
    tolerances: Tolerances
    taken: set[Point]
    distinct: bool
    repeats: int = 0
    hindrances: Counter[str] = field(default_factory=Counter)
    fallbacks: dict[Point, int] = field(default_factory=dict)
    """The least faulty points met so far, with their cost, for those whose own tries all fail."""

    def run(self, seed: str, names: list[str]) -> dict[str, Point]:
        streams = dict(zip(names, self.grid.streams(seed, names), strict=True))
        chosen: dict[str, Point] = {}
        tries, fruitless = range(FIRST_TRIES), 0
        # After 20 misses for each point of the grid, the chance that a usable one is still unseen is e⁻²⁰.
        patience = min(20 * self.grid.size, MOST_MISSES)
        while (waiting := [name for name in names if name not in chosen]) and fruitless < patience:
            at_once = max(1, POINTS_AT_ONCE // len(tries))
            for group in (waiting[i : i + at_once] for i in range(0, len(waiting), at_once)):
                points = self.grid.pick(np.array([streams[name] for name in group]), tries)
                costs = self._costs(self.grid.at(points))
                self._keep_fallbacks(points, costs, len(names))
                for i, name in enumerate(group):
                    own = slice(i * len(tries), (i + 1) * len(tries))
                    fruitless += len(tries)
                    for point in map(tuple, points[own][costs[own] == 0].tolist()):
                        if not self.distinct or point not in self.taken:
                            chosen[name], fruitless = point, 0
                            self.taken.add(point)
                            break
            tries = range(tries.stop, tries.stop + min(2 * tries.stop, POINTS_AT_ONCE))
        return chosen | self._fall_back(waiting)

    def _costs(self, variants: Variants) -> Indices:
        count, broken = len(variants), broken_requirements(variants)
        self.hindrances.update({reason: int(mask.sum()) for reason, mask in broken.items()})
        finite = np.all([np.isfinite(variants.values[name]) for name in variants.problem.steps], axis=0)
        costs = np.where(finite, _BROKEN * any_of(broken, count), _UNCOMPUTABLE)
        sound = np.flatnonzero(costs == 0)
        costs[sound] = sum(mask.astype(np.intp) for mask in unfairness(variants.take(sound), self.tolerances).values())
        return costs

    def _keep_fallbacks(self, points: Indices, costs: Indices, wanted: int) -> None:
        least = int(costs.min())
        so_far = next(iter(self.fallbacks.values()), least)
        if least < so_far:
            self.fallbacks.clear()
        if least <= so_far and len(self.fallbacks) < wanted + len(self.taken):
            enough = points[costs == least][: 20 * (wanted + len(self.taken))]
            self.fallbacks |= dict.fromkeys(map(tuple, enough.tolist()), least)

    def _fall_back(self, names: list[str]) -> dict[str, Point]:
        """Deal out the best points met, unused ones first, then evenly."""
        if not names:
            return {}
        cost = next(iter(self.fallbacks.values()))
        if cost >= _UNCOMPUTABLE or (cost >= _BROKEN and not self.grid.fixed):
            self._refuse()
        unused = [point for point in self.fallbacks if point not in self.taken]
        self.repeats = max(0, len(names) - len(unused))
        return dict(zip(names, chain(unused, cycle(self.fallbacks)), strict=False))

    def _refuse(self) -> NoReturn:
        problem = self.grid.problem
        if self.grid.fixed:
            values = self.grid.at(np.array([next(iter(self.fallbacks))], dtype=np.intp)).values
            step = next(name for name in problem.steps if not np.isfinite(values[name][0]))
            raise InputError(f"{problem.path}: step '{step}' has no finite value with the givens that were set.")
        raise InputError(
            f"{problem.path}: no variant was found in {self.grid.system.upper()} units. Most often missed: "
            f"{self.hindrances.most_common(1)[0][0]}. Loosen that, or change the givens' ranges."
        )

    def warnings(self, variants: Variants) -> Iterator[str]:
        for reason, mask in broken_requirements(variants).items():
            if mask.any():
                yield f"these givens break {reason}."
        if self.grid.fixed:
            return
        for reason, mask in unfairness(variants, self.tolerances).items():
            if mask.any():
                yield f"no wholly fair variant was found: {reason}. Change the ranges or the tolerance."
        if self.repeats and self.distinct:
            yield f"it has too few variants, so {self.repeats} of those drawn repeat another. Widen its givens' ranges."
