"""A given's possible values: a range, a list, one value, or a material's property."""

import re
from dataclasses import dataclass
from decimal import Decimal

from grader.errors import InputError
from grader.units import NUMBER, Quantity, parse_quantity

MAX_CHOICES = 100_000

_RANGE = re.compile(rf"({NUMBER}) to ({NUMBER}) by ({NUMBER})(.*)")
_FORMS = 'Write a range ("30 to 150 by 5 N*m"), a list ("20, 25, 32 mm"), one value ("80 GPa") or "metal.G".'


@dataclass(frozen=True)
class Property:
    role: str
    name: str


def parse_given(text: str) -> tuple[Quantity, ...] | Property:
    text = " ".join(text.replace("−", "-").split())
    if reference := re.fullmatch(r"([A-Za-z]\w*)\.([A-Za-z]\w*)", text):
        return Property(reference[1], reference[2])
    if re.search(r",\S", text):
        raise InputError(
            f"'{text[:80]}' is ambiguous. Use a point for decimals, and a space after each comma of a list."
        )
    if grid := _RANGE.fullmatch(text):
        return _range(Decimal(grid[1]), Decimal(grid[2]), Decimal(grid[3]), grid[4])
    if re.search(r"\b(to|by)\b", text) or not re.match(NUMBER, text):
        raise InputError(f"'{text[:80]}' is not a given. {_FORMS}")
    listed = [parse_quantity(item) for item in text.split(", ")]
    unit = listed[-1].unit
    if any(each.unit.text not in ("", unit.text) for each in listed):
        raise InputError(f"'{text[:80]}' mixes units. Write one unit, after the last value.")
    return tuple(dict.fromkeys(Quantity(each.value, unit) for each in listed))


def _range(low: Decimal, high: Decimal, step: Decimal, unit_text: str) -> tuple[Quantity, ...]:
    if step <= 0 or high < low:
        raise InputError(f"the range {low} to {high} by {step} is empty. Go from low to high, by a positive step.")
    if (high - low) / step >= MAX_CHOICES:
        raise InputError(f"the range has over {MAX_CHOICES} values. Use a larger step.")
    parse_quantity(str(low))
    unit = parse_quantity(f"{high} {unit_text}").unit
    # Decimal arithmetic keeps 0.8 + 3 * 0.1 at exactly the 1.1 that is printed.
    return tuple(Quantity(float(low + i * step), unit) for i in range(int((high - low) / step) + 1))
