"""Several values in one answer: either one value said twice, or no answer at all."""

import re
from itertools import combinations

from grader.marking.numerals import figures_in
from grader.marking.values import Asking, Exactness, Value
from grader.marking.verdict import UnreadableError
from grader.units import Unit

CONVERSION_SLACK = 0.01
"""How far a value may drift when it is converted or worked out by hand."""
MOST_ROUNDING = 0.06
MOST_STOCK_STEP = 0.25

_CONCLUDES = re.compile(r"=|\b(?:so|use|say|choose|take|need|thus|hence|therefore|round\w*|i\.e)\b", re.IGNORECASE)


def one_value(values: list[Value], gaps: list[str], asking: Asking) -> tuple[Value, bool]:
    """The answer, and whether it was chosen over a different value, as in `7.26, so 8 bolts`."""
    hedged = any(re.search(r"\bor\b", gap, re.IGNORECASE) for gap in gaps[1:-1])
    if all(_agree(a, b, asking.unit, hedged) for a, b in combinations(values, 2)):
        if asking.exactness is Exactness.MEASURE:
            return max(values, key=lambda value: _weight(value, asking.unit)), False
        if asking.exactness is Exactness.SIZE and len({value.unit for value in values}) == len(values):
            return max(values, key=lambda value: (value.unit == asking.unit, _weight(value, asking.unit))), False
        if len({value.number for value in values}) == 1:
            return values[-1], False
    if asking.exactness is not Exactness.MEASURE and not hedged and (rounded := _rounded(values, gaps, asking)):
        return rounded, True
    raise UnreadableError("It holds two different values. Give one.")


def _weight(value: Value, asked: Unit) -> tuple[bool, bool, int, bool]:
    """The fullest statement is the one that is marked."""
    return value.unit is not None, bool(value.digits), figures_in(value.digits).most, value.unit == asked


def _agree(a: Value, b: Value, asked: Unit, hedged: bool) -> bool:
    if a.unit is None:
        a, b = b, a
    unit = a.unit or asked
    if b.unit and b.unit.dimension != unit.dimension:
        return False
    # A bare number beside one with a unit may be in that unit, in the unit asked for, or in SI.
    factors = {b.unit.factor} if b.unit else {unit.factor, asked.factor, 1.0} if a.unit else {unit.factor}
    for factor in factors:
        first, second = a.number * unit.factor, b.number * factor
        size = max(abs(first), abs(second))
        rounding = min(max(a.last_place * unit.factor, b.last_place * factor) / 2, MOST_ROUNDING * size)
        if factor != unit.factor or not (a.digits and b.digits):
            rounding = max(rounding, CONVERSION_SLACK * size)
        elif hedged:
            rounding = 0.0
        if abs(first - second) <= rounding + 1e-9 * size:
            return True
    return False


def _rounded(values: list[Value], gaps: list[str], asking: Asking) -> Value | None:
    """A count or a stock size that is given with the value that it was rounded from."""
    if len(values) == 2 and gaps[1].strip(" .,").startswith(("(", "[")) and not _CONCLUDES.search(gaps[1]):
        chosen, raw = values
        if asking.exactness is Exactness.COUNT and raw.number.is_integer():
            chosen, raw = raw, chosen
    elif _CONCLUDES.search(gaps[-2]) and all(_agree(a, b, asking.unit, False) for a, b in combinations(values[:-1], 2)):
        raw, chosen = values[-2:]
    else:
        return None
    if asking.exactness is Exactness.COUNT:
        is_rounding = chosen.number.is_integer() and not raw.number.is_integer() and abs(chosen.number - raw.number) < 1
    else:
        is_rounding = raw.unit in (None, chosen.unit) and 0 <= chosen.number - raw.number < MOST_STOCK_STEP * raw.number
    return chosen if is_rounding else None
