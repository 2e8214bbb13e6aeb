"""What a parsed formula is made of."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from grader.units import Quantity

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
CONDITIONS = (*COMPARISONS, "and", "or", "not")


@dataclass(frozen=True)
class Constant:
    quantity: Quantity


@dataclass(frozen=True)
class Name:
    """A given, a step, `pi`, a material's property (`metal.G`) or a solver's result (`max_shear.0`)."""

    name: str


@dataclass(frozen=True)
class Apply:
    """An operator (`+ - * / ** neg`, a condition, or `if` with test, then, else) or a function, on its operands."""

    operator: str
    operands: tuple["Node", ...]


Node = Constant | Name | Apply


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Apply):
        for operand in node.operands:
            yield from walk(operand)


def substitute(node: Node, meanings: Mapping[str, Node]) -> Node:
    if isinstance(node, Apply):
        return Apply(node.operator, tuple(substitute(operand, meanings) for operand in node.operands))
    return meanings.get(node.name, node) if isinstance(node, Name) else node


def names_in(node: Node) -> tuple[str, ...]:
    """In order of first use, without `pi`."""
    return tuple(dict.fromkeys(each.name for each in walk(node) if isinstance(each, Name) and each.name != "pi"))


@dataclass(frozen=True)
class Formula:
    text: str
    root: Node = field(hash=False)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return names_in(self.root)
