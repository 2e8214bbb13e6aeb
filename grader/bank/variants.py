"""Variants of a problem: many at once for computing, and one at a time for printing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from grader.bank.consistency import check_value
from grader.bank.problem import Part, Problem, Values
from grader.bank.schema import Kind
from grader.bank.wording import Shown, Wording
from grader.errors import InputError
from grader.formula import Formula, evaluate, formula_text
from grader.mechanics.arrays import Array
from grader.notation.numbers import FIGURES, quantity_latex, quantity_text, typed_number
from grader.notation.prose import Prose
from grader.units import Quantity, System, Tolerance, parse_quantity

Indices = NDArray[np.intp]
Stored = Mapping[str, str]
"""One variant as text: each given (`"45 N*m"`), and each role's material id."""

MOST_FIGURES = 14


@dataclass(frozen=True)
class Column:
    """One given's value in each variant."""

    choices: tuple[Quantity, ...]
    index: Indices

    @property
    def si(self) -> Array:
        return np.array([choice.si for choice in self.choices], dtype=np.float64)[self.index]


@dataclass(frozen=True, eq=False)
class Variants:
    problem: Problem
    system: System
    count: int
    columns: Mapping[str, Column]
    picks: Mapping[str, Indices]
    """For each role, which of its materials."""

    @cached_property
    def values(self) -> Values:
        """Every given and step."""
        values = self.problem.work({name: column.si for name, column in self.columns.items()})
        return {name: np.broadcast_to(value, self.count) for name, value in values.items()}

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, row: int) -> "Variant":
        return Variant(self, range(self.count)[row])

    def __iter__(self) -> Iterator["Variant"]:
        return (Variant(self, row) for row in range(self.count))

    def take(self, rows: Sequence[int] | Indices) -> "Variants":
        """These rows, in this order. A row may be repeated."""
        chosen = np.asarray(rows, dtype=np.intp)
        columns = {name: Column(column.choices, column.index[chosen]) for name, column in self.columns.items()}
        picks = {role: pick[chosen] for role, pick in self.picks.items()}
        return Variants(self.problem, self.system, len(chosen), columns, picks)

    def typed_keys(self, part: Part, tolerance: Tolerance, figures: int = FIGURES) -> list[tuple[str, str]]:
        """`Variant.typed_key` for each row, working out each distinct key once."""
        keys = self.values[part.name] if part.kind.is_numeric else np.zeros(self.count)
        _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
        typed = [Variant(self, row).typed_key(part, tolerance, figures) for row in firsts.tolist()]
        return [typed[place] for place in places.tolist()]

    def stored(self) -> list[dict[str, str]]:
        rows: list[dict[str, str]] = [{} for _ in range(self.count)]
        for name in self.problem.printed_givens:
            column = self.columns[name]
            texts = {choice: str(column.choices[choice]) for choice in set(column.index.tolist())}
            for row, choice in zip(rows, column.index.tolist(), strict=True):
                row[name] = texts[choice]
        for role, pick in self.picks.items():
            for row, choice in zip(rows, pick.tolist(), strict=True):
                row[role] = self.problem.materials[role][choice].id
        return rows


def restore(problem: Problem, system: System, rows: Sequence[Stored]) -> Variants:
    """The variants that `stored` wrote. Nothing is drawn."""

    def distinct(name: str) -> tuple[list[str], Indices]:
        if any(name not in row for row in rows):
            raise InputError(f"'{name}' was not among the values issued. Remove it, or make it a step.")
        places: dict[str, int] = {}
        index = np.array([places.setdefault(row[name], len(places)) for row in rows], dtype=np.intp)
        return list(places), index

    picks, columns = {}, {}
    for role, materials in problem.materials.items():
        ids, index = distinct(role)
        listed = [material.id for material in materials]
        if missing := set(ids) - set(listed):
            raise InputError(f"material.{role}: '{min(missing)}' was issued, but is no longer listed. Put it back.")
        picks[role] = np.array([listed.index(each) for each in ids], dtype=np.intp)[index]
    for name, given in problem.givens.items():
        if given.role and name not in problem.printed_givens:
            columns[name] = Column(given.choices[system], picks[given.role])
        else:
            texts, index = distinct(name)
            columns[name] = Column(tuple(map(parse_quantity, texts)), index)
            for value in columns[name].choices:
                check_value(name, value, given.dimension)
    return Variants(problem, system, len(rows), columns, picks)


@dataclass(frozen=True)
class Variant:
    variants: Variants
    row: int

    @property
    def problem(self) -> Problem:
        return self.variants.problem

    @property
    def system(self) -> System:
        return self.variants.system

    def si(self, name: str) -> float:
        return float(self.variants.values[name][self.row])

    def value_of(self, formula: Formula) -> float:
        return float(evaluate(formula.root, {name: self.si(name) for name in formula.names}))

    def quantity(self, name: str) -> Quantity:
        """A given as printed, or a step, with its sign, in its unit."""
        if column := self.variants.columns.get(name):
            return column.choices[int(column.index[self.row])]
        unit = self.problem.steps[name].unit[self.system]
        return Quantity(self.si(name) / unit.factor, unit)

    def figures(self, name: str) -> int | None:
        """How many figures to print. None for what is exact: a given, a count or a stock size."""
        step = self.problem.steps.get(name)
        return FIGURES if step and not step.kind.is_exact else None

    def text(self, name: str) -> str:
        return quantity_text(self.quantity(name), self.figures(name))

    def latex(self, name: str) -> str:
        return quantity_latex(self.quantity(name), self.figures(name))

    def say(self, wording: Wording) -> Prose:
        return wording.fill(self.shown)

    def shown(self, name: str) -> Shown | str:
        role, _, own = name.partition(".")
        if own == "name":
            return self.problem.materials[role][int(self.variants.picks[role][self.row])].name
        return Shown(self.quantity(name), self.figures(name))

    def key(self, part: Part) -> Quantity:
        """The answer to a numeric part: a magnitude, unless the part is signed."""
        value = self.quantity(part.name)
        return value if part.signed else Quantity(abs(value.value), value.unit)

    def key_figures(self, part: Part, tolerance: Tolerance, figures: int = FIGURES) -> int | None:
        """`figures`, or as many more as the printed key needs in order to pass its own tolerance."""
        if part.kind.is_exact:
            return None
        key = self.key(part)
        for count in range(figures, MOST_FIGURES):
            if tolerance.accepts(key.si, float(typed_number(key.value, count)) * key.unit.factor):
                return count
        return MOST_FIGURES

    def typed_key(self, part: Part, tolerance: Tolerance, figures: int = FIGURES) -> tuple[str, str]:
        """The answer and its unit as a student could type them. A formula has no unit, and a sketch neither."""
        if part.kind is Kind.SKETCH:
            return "", ""
        if part.kind is Kind.FORMULA:
            return formula_text(self.problem.steps[part.name].formula.root), ""
        key = self.key(part)
        return typed_number(key.value, self.key_figures(part, tolerance, figures)), key.unit.text
