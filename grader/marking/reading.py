"""Reading a typed number. It may know the kind of quantity that is asked for, but never the key."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from grader.marking.cleaning import MAX_ANSWER_LENGTH, clean
from grader.marking.restating import one_value
from grader.marking.sentence import DIRECTION, find_values
from grader.marking.stray_units import unit_meant
from grader.marking.values import Asking, Exactness
from grader.marking.verdict import UnreadableError
from grader.notation.numbers import THIN_SPACE, number_text, unit_text
from grader.units import Unit

_PROBES = (("3", ""), ("7.3219", ""), ("61.5", "e-3"))
"""The general reader's rules tell numbers apart only by these shapes: `Nov 3` is a date, but `Nov 7.3219` is not."""
# One plain number, with no other beside it: later digits can only be a unit's power.
_ORDINARY = re.compile(
    r"([ '=~≈]*(?:[^\W\d_]\w*(?: ?[=≈:] ?| ))?[-+−–]?)"
    r"([0-9]{1,20}(?:[.,][0-9]{1,20})?|\.[0-9]{1,20})(?:(?:[eE]| ?[x×*] ?10\^)([-+]?[0-9]{1,2}))?"
    r"(\s?(?:(?:[A-DF-Za-df-z%°µ](?:\D|(?<=[a-z^])[2-4](?!\d))*)?))"
)
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_SAYS_DIRECTION = re.compile(rf"(?<![a-z])(?:{DIRECTION}|down|up)(?![a-z])", re.IGNORECASE | re.VERBOSE)


class Reading(NamedTuple):
    number: float
    unit: Unit
    """As typed, or else as asked for."""
    bare: bool
    fits: bool
    """Whether the unit is of the kind asked for."""
    numerals: tuple[str, ...]
    """The digits of each number that was written out, as `Numeral` gives them."""
    text: str
    """How it was understood: `75.5 MPa`."""
    doubt: str = ""
    """Why a person should look, whatever the mark."""

    @property
    def si(self) -> float:
        return self.number * self.unit.factor


class NumberReader:
    """Reads the answers to one part. A class writes the same few things around its numbers, so those are kept."""

    def __init__(self, asking: Asking) -> None:
        self.asking = asking
        self._grouping = "," if asking.decimal == "point" else "."
        self._frame = lru_cache(maxsize=1024)(self._learn_frame)

    def read(self, typed: str) -> Reading | None:
        """None for a blank. Raises `UnreadableError`."""
        ordinary = _ORDINARY.fullmatch(typed) if len(typed) <= MAX_ANSWER_LENGTH // 2 else None
        if ordinary:
            before, digits, power, after = ordinary.groups()
            frame = self._frame(before, after)
            if frame and not (self._grouping in digits and _AMBIGUOUS.fullmatch(digits)):
                sign, unit, bare, fits, suffix = frame
                digits = digits.replace(",", ".")
                number = sign * float(f"{digits}e{power}" if power else digits)
                return Reading(number, unit, bare, fits, (digits,), _number_text(number) + suffix)
        return self.read_slowly(typed)

    def read_slowly(self, typed: str) -> Reading | None:
        text = clean(typed)
        if not text:
            return None
        asking, doubt = self.asking, ""
        values, gaps = find_values(text, asking)
        value, was_rounded = one_value(values, gaps, asking) if len(values) > 1 else (values[0], False)
        unit = unit_meant(value, values, gaps, asking.unit.dimension) if any(gaps) else value.unit
        if was_rounded and asking.exactness is Exactness.SIZE:
            doubt = "It gives two sizes, and the one that seems to be the stock size was marked."
        elif asking.signed and not was_rounded and any(gaps) and (word := _SAYS_DIRECTION.search(" ".join(gaps))):
            doubt = f"The sign counts here, and '{word[0]}' may stand for one. Only the number was marked."
        elif asking.signed and value.number < 0 and re.search(r"\w - \.?\d", text):
            doubt = "The dash before the number was taken as a minus sign."
        elif "mPa" in text:
            doubt = "mPa was taken as MPa."
        read_in = unit or asking.unit
        numerals = tuple(each.digits for each in values if each.digits)
        fits = read_in.dimension == asking.unit.dimension
        read_as = _number_text(value.number) + _suffix(read_in)
        return Reading(value.number, read_in, unit is None, fits, numerals, read_as, doubt)

    def _learn_frame(self, before: str, after: str) -> tuple[float, Unit, bool, bool, str] | None:
        """What the text around a number does to it, if that is only to give it a sign and a unit."""
        frames = set()
        for digits, power in _PROBES:
            try:
                probe = self.read_slowly(f"{before}{digits}{power}{after}")
            except UnreadableError:
                return None
            if not probe or probe.doubt or abs(probe.number) != float(digits + power) or probe.numerals != (digits,):
                return None
            frames.add((math.copysign(1.0, probe.number), probe.unit, probe.bare, probe.fits, _suffix(probe.unit)))
        return frames.pop() if len(frames) == 1 else None


@lru_cache(maxsize=256)
def reader_for(asking: Asking) -> NumberReader:
    return NumberReader(asking)


def _number_text(number: float) -> str:
    """To ten figures, which hides the float noise of a spreadsheet or of arithmetic."""
    if 1e-4 <= abs(number) < 1e6:
        return f"{number:.10g}".replace("-", "−")
    return number_text(float(f"{number:.10g}")).replace(THIN_SPACE, " ")


def _suffix(unit: Unit) -> str:
    return "°" if unit.text == "deg" else f" {unit_text(unit)}".rstrip()
