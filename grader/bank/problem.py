"""A loaded problem: its givens, its steps, and the one routine that works them through."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from grader.bank.materials import Material
from grader.bank.models import Model
from grader.bank.schema import Example, Kind
from grader.bank.wording import Wording
from grader.formula import Formula, evaluate
from grader.mechanics.arrays import Array
from grader.notation.symbols import symbol_latex
from grader.units import DEFAULT_TOLERANCE, EXACT, Dimension, Quantity, System, Tolerance, Unit

Values = dict[str, Array]
"""SI values by name, with one entry a variant."""


@dataclass(frozen=True)
class Given:
    name: str
    choices: Mapping[System, tuple[Quantity, ...]]
    role: str | None = None
    """Set if it is a material's property. Its choices then follow that role's materials, in order."""

    @property
    def dimension(self) -> Dimension:
        return self.choices[System.SI][0].unit.dimension


@dataclass(frozen=True)
class Step:
    name: str
    formula: Formula
    unit: Mapping[System, Unit]
    kind: Kind
    signed: bool
    why: Wording
    equations: tuple[str, ...]
    """LaTeX shown after `why`: equilibrium and compatibility, say."""
    then: Wording
    """Said after the result: which limit governs, say."""


@dataclass(frozen=True)
class Part:
    """Something that can be asked. All but a sketch are answered by the step of the same name."""

    name: str
    ask: Wording
    kind: Kind
    unit: Mapping[System, Unit]
    signed: bool
    own_tolerance: Tolerance | None
    why: Wording

    def tolerance(self, otherwise: Tolerance = DEFAULT_TOLERANCE) -> Tolerance:
        return EXACT if self.kind.is_exact else self.own_tolerance or otherwise

    def key(self, values: Values) -> Array:
        return values[self.name] if self.signed else np.abs(values[self.name])


@dataclass(frozen=True)
class Mistake:
    """Another formula for one step, or for a given that is misread (a radius taken as a diameter)."""

    step: str
    formula: Formula
    says: Wording


@dataclass(frozen=True, eq=False)
class Problem:
    id: str
    path: Path
    text: str
    title: str
    topic: str
    level: int
    statement: Wording
    require: tuple[Formula, ...]
    materials: Mapping[str, tuple[Material, ...]]
    """The choices for each role."""
    givens: Mapping[str, Given]
    """Those of `[given]`, then every property of each role, as `metal.G`."""
    steps: Mapping[str, Step]
    parts: Mapping[str, Part]
    mistakes: tuple[Mistake, ...]
    models: tuple[Model, ...]
    examples: tuple[Example, ...]
    symbols: Mapping[str, str]

    @cached_property
    def asked(self) -> tuple[Part, ...]:
        """The parts asked by default. A sketch is asked only when an exam names it."""
        return tuple(part for part in self.parts.values() if part.kind is not Kind.SKETCH)

    @cached_property
    def printed_givens(self) -> tuple[str, ...]:
        """The names in `[given]`."""
        return tuple(name for name in self.givens if "." not in name)

    def symbol(self, name: str) -> str:
        return self.symbols.get(name) or symbol_latex(name)

    def depends_on(self, formula: Formula) -> frozenset[str]:
        """Every given and step behind a formula, however indirectly."""
        return frozenset(formula.names).union(*(self._behind.get(name, ()) for name in formula.names))

    @cached_property
    def _behind(self) -> dict[str, frozenset[str]]:
        behind: dict[str, frozenset[str]] = {}
        for name, step in self.steps.items():
            behind[name] = frozenset(step.formula.names).union(*(behind.get(each, ()) for each in step.formula.names))
        return behind

    def work(
        self,
        givens: Mapping[str, Array],
        mistake: Mistake | None = None,
        adjust: Callable[[Step, Array], Array] | None = None,
    ) -> Values:
        """The givens and every step, for all variants at once. Steps in `givens` are worked out afresh.

        `adjust` may change each step's value before later steps use it: to round it, or to put a student's in.
        """
        values = dict(givens)
        shape = np.broadcast_shapes(*(np.shape(value) for value in values.values()))
        if mistake and mistake.step in self.givens:
            values[mistake.step] = evaluate(mistake.formula.root, values) + np.zeros(shape)
        for name, step in self.steps.items():
            values[name] = evaluate(step.formula.root, values) + np.zeros(shape)
            if mistake and mistake.step == name:
                values[name] = evaluate(mistake.formula.root, values) + np.zeros(shape)
            if adjust:
                values[name] = adjust(step, values[name])
        return values
