"""One written number: its decimal sign, its digit groups and its power of ten."""

import math
import re
from typing import Literal, NamedTuple

from grader.marking.rules import Figures
from grader.marking.verdict import UnreadableError

Decimals = Literal["point", "comma"]

_SPACED = r"[1-9]\d{0,2}(?:[ '_]\d{3})+(?!\d)"
_SPACED_DECIMALS = r"[.,]\d{3}(?: \d{3})*(?: \d{1,3}(?![\d.,/^]))"
MANTISSA = rf"(?:(?:{_SPACED}|\d+)(?:{_SPACED_DECIMALS}|(?:[.,]\d+)+)?(?:\.(?![\d.,]))?|[.,]\d+)"
POWER = r"\^ ?(?:([-+]? ?\d+)|\( ?([-+]? ?\d+) ?\))"
_E_POWER = r" ?[eE] ?\^?(?:([-+]? ?\d+)|\(([-+]?\d+)\))"
_NUMERAL = re.compile(rf"({MANTISSA})(?:{_E_POWER})?")
_TIMES_TEN = re.compile(rf"(?: ?[xX×*] ?| )10 ?{POWER}(?![.,]?\d)| ?[xX×*]? ?\( ?10 ?{POWER} ?\)| ?\(10\){POWER}")
_GROUPED = {
    sign: re.compile(rf"[1-9]\d{{0,2}}(?:\{sign}\d{{3}})+|[1-9]\d?(?:\{sign}\d\d)+\{sign}\d{{3}}") for sign in ".,"
}
_SEPARATORS = str.maketrans("", "", " '_")


class Numeral(NamedTuple):
    digits: str
    """With a decimal point if it has decimals, and no groups: `1250.0`."""
    power: int
    end: int

    @property
    def value(self) -> float:
        value = float(f"{self.digits}e{self.power}")
        if math.isinf(value) or (not value and float(self.digits)):
            raise UnreadableError("The number is too large or too small. Check its power of ten.")
        return value

    @property
    def last_place(self) -> float:
        """The size of one in its last digit."""
        return float(f"1e{self.power - len(self.digits.partition('.')[2])}")


def numeral_at(text: str, start: int, decimal: Decimals, *, times_ten: bool = False) -> Numeral | None:
    """The number that starts here, if one does. With `times_ten`, it takes in a following `x 10^6`."""
    match = _NUMERAL.match(text, start)
    if not match:
        return None
    power, end = match[2] or match[3], match.end()
    if times_ten and not power and (times := _TIMES_TEN.match(text, end)):
        power, end = next(filter(None, times.groups())), times.end()
    # Calculators write 1.250e3 in every country, and nobody groups the digits before a power of ten with points.
    digits = _digits(match[1].translate(_SEPARATORS), "point" if power and "," not in match[1] else decimal)
    return Numeral(digits, int(power.replace(" ", "")) if power else 0, end)


def _digits(written: str, decimal: Decimals) -> str:
    if written.endswith(".") and not written[:-1].isdigit():
        written = written[:-1]  # The full stop of a sentence.
    last = max(written.rfind("."), written.rfind(","))
    if last < 0:
        return written
    sign, whole = written[last], written[:last]
    other = "," if sign == "." else "."
    may_group = sign in whole or sign == ("," if decimal == "point" else ".")
    if may_group and _GROUPED[sign].fullmatch(written):
        return written.replace(sign, "")
    if sign in whole or (other in whole and not _GROUPED[other].fullmatch(whole)):
        raise UnreadableError(f"{quoted(written)} is not a number. Check its points and commas.")
    return f"{whole.replace(other, '')}.{written[last + 1 :]}"


def figures_in(digits: str) -> Figures:
    """How many significant figures a number may have: the zeros that end 1200 may count, or may not."""
    significant = digits.replace(".", "").lstrip("0")
    return Figures(len(significant if "." in digits else significant.rstrip("0")), len(significant))


def quoted(piece: str, most: int = 30) -> str:
    """A piece of typed text, for a message."""
    return f"'{piece}'" if len(piece) <= most else f"'{piece[:most]}…'"
