"""Every operator and function that a formula may use."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

_NOISE = 1e-12
"""A difference this small beside its terms is float error, so 0.3 - 0.1 - 0.2 is zero and ceil(7.000...1) is 7."""


def _add(a: Any, b: Any) -> Any:
    total = np.add(a, b)
    return np.where(np.abs(total) < _NOISE * np.abs(a), 0.0, total)


def _subtract(a: Any, b: Any) -> Any:
    return _add(a, np.negative(b))


def _ceil(x: Any) -> Any:
    return np.ceil(x - _NOISE * np.abs(x))


def _floor(x: Any) -> Any:
    return -_ceil(np.negative(x))


def _compare(test: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda a, b: test(_subtract(a, b), 0)


OPERATORS: dict[str, Callable[..., Any]] = {
    "+": _add,
    "-": _subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.float_power,
    "neg": np.negative,
    "<": _compare(np.less),
    "<=": _compare(np.less_equal),
    ">": _compare(np.greater),
    ">=": _compare(np.greater_equal),
    "==": _compare(np.equal),
    "!=": _compare(np.not_equal),
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "if": np.where,
}

OF_PLAIN_NUMBERS: dict[str, Callable[..., Any]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "exp": np.exp,
    "ln": np.log,
    "log": np.log,
    "ceil": _ceil,
    "floor": _floor,
}

FUNCTIONS: dict[str, Callable[..., Any]] = OF_PLAIN_NUMBERS | {
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "round_up": lambda size, step: _ceil(np.divide(size, step)) * step,
    "round_down": lambda size, step: _floor(np.divide(size, step)) * step,
}

ROUNDINGS = ("ceil", "floor", "round_up", "round_down")
MOST_ARGUMENTS = 20
ARGUMENT_COUNTS = dict.fromkeys(FUNCTIONS, (1, 1)) | {
    "min": (2, MOST_ARGUMENTS),
    "max": (2, MOST_ARGUMENTS),
    "round_up": (2, 2),
    "round_down": (2, 2),
}
