"""How near the key an answer must be."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from grader.errors import InputError
from grader.units.quantity import Quantity, parse_quantity

FLOAT_SLACK = 1e-11
"""A share of the key: far above the error of a unit conversion, far below any digit that a student types."""

Keys = TypeVar("Keys", float, NDArray[np.float64])


@dataclass(frozen=True)
class Tolerance:
    relative: float = 0.0
    """A share of the key, never of the answer."""
    absolute: Quantity | None = None

    def band(self, key: Keys) -> Keys:
        """The largest miss that passes, in SI. The edge is included, and safe from float error."""
        allowance = self.absolute.si * (1 + FLOAT_SLACK) if self.absolute else 0.0
        return abs(key) * (self.relative + FLOAT_SLACK) + allowance

    def accepts(self, key: float, answer: float) -> bool:
        return abs(answer - key) <= self.band(key)


DEFAULT_TOLERANCE = Tolerance(0.01)
EXACT = Tolerance()


def parse_tolerance(text: str) -> Tolerance:
    """Read `1 %` as a share of the key, and `0.5 mm` as an absolute allowance."""
    amount = parse_quantity(text)
    if not amount.unit.text:
        raise InputError(f'the tolerance \'{text}\' needs a unit. Write it as "1 %", or as "0.5 mm" if it is absolute.')
    if amount.value < 0 or (amount.unit.text == "%" and amount.value >= 100):
        raise InputError(f"the tolerance '{text}' must be at least 0 and under 100 %.")
    return Tolerance(amount.si) if amount.unit.text == "%" else Tolerance(absolute=amount)
