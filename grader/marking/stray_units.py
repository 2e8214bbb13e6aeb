"""Units named away from the number, as in `T (kN m) = 0.045` or `75500 in kPa`. They bind as if they followed it."""

import math
import re
from collections.abc import Iterator

from grader.marking.typed_units import unit_at
from grader.marking.values import Value
from grader.marking.verdict import UnreadableError
from grader.units import Dimension, Unit

_WORD_START = re.compile(r"(?<![\w'])[^\W\d_]|[%°]")
_INTRODUCED = re.compile(r"(?:[(\[]|\bin |\bunits? ?:?) ?$", re.IGNORECASE)
_SET_APART = re.compile(r"(?:^|[(\[,:;/]|\bin |\bunits? ?:?) ?$", re.IGNORECASE)
_CLOSED = re.compile(r"\.? ?(?:$|[)\],:;=]|is\b)")
_ALSO_ENGLISH = re.compile(r"(?:in|min|bars?|second|turns?|rotations?|cycles?|foot|degree|minute|ms)\b", re.IGNORECASE)


def unit_meant(value: Value, values: list[Value], gaps: list[str], asked: Dimension) -> Unit | None:
    """The unit of `value`, which is one of the `values` between the `gaps`. None if no unit is named anywhere."""
    others = {each.unit for each in values}
    strays = {unit for place, gap in enumerate(gaps) for unit in _strays(gap, asked, place > 0)} - others
    own = value.unit
    named = [own, *(unit for unit in strays if unit.dimension == asked)] if own else list(strays)
    if any(not math.isclose(unit.factor, named[0].factor) or unit.dimension != named[0].dimension for unit in named):
        raise UnreadableError("It names two different units. Give one.")
    return min(named, key=lambda unit: unit.text) if named and not own else own


def _strays(gap: str, asked: Dimension, follows_value: bool) -> Iterator[Unit]:
    place = 0
    while word := _WORD_START.search(gap, place):
        start = word.start()
        found = unit_at(gap, start, asked)
        place = start + 1
        if not found or not found.unit.text or re.match(r"\w", gap[found.end :]):
            continue
        # One letter is more often a symbol than a unit: N for a speed, J for a polar moment.
        fits, is_long = found.unit.dimension == asked, found.end - start > 1 or gap[start] in "%°"
        is_english = _ALSO_ENGLISH.match(gap, start) and not (fits and "*" in found.unit.text)
        if is_english and (not fits or (found.unit.text == "bar" and not follows_value)):
            continue  # "tau (min)", "the stress in bar = 75.5".
        is_apart = _CLOSED.match(gap, found.end) and _SET_APART.search(gap, 0, start)
        is_unit = is_apart and fits + is_long + bool(_INTRODUCED.search(gap, 0, start)) >= 2
        ends_answer = follows_value and not gap[found.end :].strip(" .?!)]")
        if is_unit or (not is_english and fits + is_long + ends_answer >= 2):
            yield found.unit
            place = found.end
