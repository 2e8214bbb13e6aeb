"""What all models share: inputs that are formulas of a known dimension, named results, and claims about them."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import PlainValidator

from grader.files.schema import Table, parsed_by
from grader.formula import Formula, parse_formula
from grader.mechanics.arrays import Array
from grader.units import Dimension
from grader.units.dimension import ANGLE, FORCE, LENGTH, PLAIN, STRESS, TORQUE


@dataclass(frozen=True)
class Input(Formula):
    dimension: Dimension


def _input(dimension: Dimension) -> PlainValidator:
    return parsed_by(lambda text: Input(text, parse_formula(text).root, dimension))


AnyFormula = Annotated[Formula, parsed_by(parse_formula)]
Angle = Annotated[Input, _input(ANGLE)]
Count = Annotated[Input, _input(PLAIN)]
Force = Annotated[Input, _input(FORCE)]
Length = Annotated[Input, _input(LENGTH)]
Modulus = Annotated[Input, _input(STRESS)]
Torque = Annotated[Input, _input(TORQUE)]
TorquePerLength = Annotated[Input, _input(TORQUE / LENGTH)]

ValueOf = Callable[[Formula], Array]


class Model(Table):
    table: ClassVar[str]
    """Its heading in a problem file."""

    agrees: dict[AnyFormula, AnyFormula] = {}  # noqa: RUF012 (pydantic copies defaults)
    """A step (or any formula of steps and givens), and the formula of results that must equal it."""
    holds: tuple[AnyFormula, ...] = ()
    """Conditions on the results, such as a stress within its limit at the size chosen."""
    draw: bool = True
    caption: str = ""

    @abstractmethod
    def result_dimensions(self) -> dict[str, Dimension]:
        """The name and dimension of each result."""

    @abstractmethod
    def results(self, value: ValueOf) -> dict[str, Array]:
        """Solve the model, given the value of each of its inputs."""

    def inputs(self) -> Iterator[tuple[str, Input]]:
        """Each input, with its place in the table."""
        return _inputs("", self)


def _inputs(place: str, field: object) -> Iterator[tuple[str, Input]]:
    if isinstance(field, Input):
        yield place.lstrip("."), field
    elif isinstance(field, Table | dict):
        for key, inner in dict(field).items():
            yield from _inputs(f"{place}.{key}", inner)
    elif isinstance(field, tuple):
        for number, inner in enumerate(field, 1):
            yield from _inputs(f"{place} #{number}", inner)


def for_each(members: Iterable[object], dimensions: Mapping[str, Dimension]) -> dict[str, Dimension]:
    """Result names such as `rotation.A` and `max_shear.0`."""
    return {f"{name}.{member}": dimension for member in members for name, dimension in dimensions.items()}
