"""The form of a problem file. `grader.bank.loading` checks that its parts fit together."""

from enum import StrEnum
from typing import Annotated, Literal, TypeVar

from pydantic import BeforeValidator, Field

from grader.bank.by_system import by_system
from grader.bank.givens import Property, parse_given
from grader.bank.models import AnnulusModel, CouplingModel, KeyModel, Model, ShaftModel, SpringModel
from grader.bank.models.base import AnyFormula
from grader.bank.wording import NO_WORDING, Wording, parse_wording
from grader.files.schema import Table, parsed_by
from grader.formula.parse import check_name
from grader.notation.maths import checked_maths
from grader.units import NO_UNIT, Quantity, System, Tolerance, Unit, parse_quantity, parse_tolerance, parse_unit

MAX_STEPS = 200

M = TypeVar("M")
OneOrMore = Annotated[tuple[M, ...], BeforeValidator(lambda value: [value] if isinstance(value, dict | str) else value)]
Name = Annotated[str, parsed_by(check_name)]
Text = Annotated[Wording, parsed_by(parse_wording)]
Maths = Annotated[str, parsed_by(checked_maths)]
AnyQuantity = Annotated[Quantity, parsed_by(parse_quantity)]
AnyTolerance = Annotated[Tolerance, parsed_by(parse_tolerance)]


class Kind(StrEnum):
    NUMBER = "number"
    RATIO = "ratio"
    """A number whose range is narrow by nature, so that neighbours' answers are bound to be alike."""
    COUNT = "count"
    SIZE = "size"
    """Rounded to stock."""
    FORMULA = "formula"
    SKETCH = "sketch"
    """A drawing or an explanation, which only the instructor can mark."""

    @property
    def is_exact(self) -> bool:
        return self in (Kind.COUNT, Kind.SIZE)

    @property
    def is_numeric(self) -> bool:
        return self not in (Kind.FORMULA, Kind.SKETCH)


class StepTable(Table):
    name: Name
    formula: AnyFormula | None = None
    unit: Annotated[dict[System, Unit], by_system(parse_unit)] = dict.fromkeys(System, NO_UNIT)
    why: Text = NO_WORDING
    equations: OneOrMore[Maths] = ()
    then: Text = NO_WORDING
    ask: Text = NO_WORDING
    kind: Kind | None = None
    signed: bool = False
    tolerance: AnyTolerance | None = None


class MistakeTable(Table):
    step: str
    formula: AnyFormula
    says: Text


class Example(Table):
    given: dict[str, AnyQuantity]
    answers: dict[str, AnyQuantity]
    note: str = ""


class ProblemFile(Table):
    title: str = Field(min_length=1, max_length=200)
    topic: str = Field("other", min_length=1, max_length=60)
    level: Literal[1, 2, 3] = 2
    statement: Text
    require: OneOrMore[AnyFormula] = ()
    tolerance: AnyTolerance | None = None
    material: dict[Name, OneOrMore[str]] = {}  # noqa: RUF012
    given: dict[Name, Annotated[dict[System, tuple[Quantity, ...] | Property], by_system(parse_given)]] = {}  # noqa: RUF012
    symbol: dict[str, Maths] = {}  # noqa: RUF012
    step: tuple[StepTable, ...] = Field(max_length=MAX_STEPS)
    mistake: tuple[MistakeTable, ...] = Field((), max_length=MAX_STEPS)
    shaft: OneOrMore[ShaftModel] = ()
    coupling: OneOrMore[CouplingModel] = ()
    spring: OneOrMore[SpringModel] = ()
    annulus: OneOrMore[AnnulusModel] = ()
    key: OneOrMore[KeyModel] = ()
    example: tuple[Example, ...] = ()

    @property
    def models(self) -> tuple[Model, ...]:
        return (*self.shaft, *self.coupling, *self.spring, *self.annulus, *self.key)
