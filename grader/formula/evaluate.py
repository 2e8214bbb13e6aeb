"""A formula's value for every variant at once, in SI. What has no value (1/0, a negative root) is inf or NaN."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from grader.formula.functions import FUNCTIONS, OPERATORS, ROUNDINGS
from grader.formula.tree import Apply, Constant, Name, Node, walk

Array = NDArray[np.float64]
Values = Mapping[str, ArrayLike]

_ACTIONS = OPERATORS | FUNCTIONS


def evaluate(node: Node, values: Values) -> Array:
    """A condition is 1 where it holds and 0 where it does not."""
    with np.errstate(all="ignore"):
        return np.asarray(_value(node, values), dtype=np.float64)


def _value(node: Node, values: Values) -> Any:
    if isinstance(node, Constant):
        return node.quantity.si
    if isinstance(node, Name):
        return np.pi if node.name == "pi" else values[node.name]
    return _ACTIONS[node.operator](*[_value(operand, values) for operand in node.operands])


def largest_term(node: Node, values: Values) -> Array:
    """The size that the formula would have if no terms cancelled. An answer far below it is "near zero"."""
    with np.errstate(all="ignore"):
        match node:
            case Apply("+" | "-", (a, b)):
                return np.maximum(largest_term(a, values), largest_term(b, values))
            case Apply("*", (a, b)):
                return largest_term(a, values) * largest_term(b, values)
            case Apply("/", (a, b)):
                return largest_term(a, values) / np.abs(evaluate(b, values))
            case Apply("neg" | "abs", (a,)):
                return largest_term(a, values)
        return np.abs(evaluate(node, values))


def rounding_margin(node: Node, values: Values) -> list[tuple[Array, Array]]:
    """For each rounding in the formula: how many whole steps it rounds, and its distance from a boundary, in steps."""
    margins = []
    for each in walk(node):
        if isinstance(each, Apply) and each.operator in ROUNDINGS:
            steps = evaluate(Apply("/", each.operands) if len(each.operands) == 2 else each.operands[0], values)
            with np.errstate(all="ignore"):
                margins.append((np.abs(steps), np.abs(steps - np.round(steps))))
    return margins
