"""One value in a text: a number or a sum, and its unit."""

import math
import re
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from grader.formula import evaluate
from grader.formula.tree import Apply, Name, Node
from grader.marking.arithmetic import MAX_TOKENS, TOO_LONG, Token, constant, ends_operand, parse_tokens
from grader.marking.numerals import Decimals, numeral_at, quoted
from grader.marking.typed_units import FoundUnit, unit_at
from grader.marking.verdict import UnreadableError
from grader.units import Unit, parse_unit
from grader.units.dimension import ANGLE, PLAIN


class Exactness(Enum):
    MEASURE = auto()
    COUNT = auto()
    SIZE = auto()


@dataclass(frozen=True)
class Asking:
    """All that reading may know about a part. It never includes the key."""

    unit: Unit
    exactness: Exactness = Exactness.MEASURE
    signed: bool = True
    decimal: Decimals = "point"
    wide_division: bool = False


class Value(NamedTuple):
    number: float
    unit: Unit | None
    start: int
    end: int
    digits: str = ""
    """As in `Numeral`. Empty for what had to be worked out."""
    last_place: float = 0.0


_SIGN = re.compile(r"([-+]?) ?")
_CONTINUES = re.compile(r" ?(?:[-+*/^×xX(\[√π]|pi(?![a-z])|sqrt|10 ?\^)", re.IGNORECASE)
_SYMBOL = re.compile(r"π|pi(?:\(\)|(?![a-z]))|√|∛|sqrt|cbrt|[-+*/^×()\[\]]|x(?![a-oq-z])", re.IGNORECASE)
_MEANINGS: dict[str, Token] = {"π": Name("pi"), "pi": Name("pi"), "pi()": Name("pi"), "√": "sqrt", "∛": "cbrt"}
_MEANINGS |= {"×": "*", "x": "*", "[": "(", "]": ")"}
_MIXED = re.compile(r"(\d{1,4})(?: |-| and )(\d{1,3})/(\d{1,3})(?![.,]?\d| ?[\^/])")
_RATIO = re.compile(r" ?(?::|to) ?1(?:\.0+)?(?![.,]?\d)")
_TEN_TO = re.compile(r"[(\[]? ?10 ?\^")
_LOST_POWER = re.compile(r"[xX×] ?10(?:[1-9]|1[0-2])(?![.,]?\d| ?\^)|[xX×*] ?10 ?- ?\d")
_MULTIPLE = re.compile(r" ?(thousand|million|billion)\b", re.IGNORECASE)
_MULTIPLES = {"thousand": 1e3, "million": 1e6, "billion": 1e9}
_SUBUNITS = {
    "deg": (re.compile(r"'|(?:arc ?)?min(?:ute)?s?\b", re.IGNORECASE), "arcmin", 60),
    "arcmin": (re.compile(r'"|(?:arc ?)?sec(?:ond)?s?\b', re.IGNORECASE), "arcsec", 60),
    "ft": (re.compile(r'"|in(?:ch|ches)?\b', re.IGNORECASE), "in", 12),
}


def value_at(text: str, start: int, asking: Asking) -> Value | None:
    value = _number_at(text, start, asking)
    if not value:
        return None
    number, end = value.number, value.end
    if multiple := _MULTIPLE.match(text, end):
        scale = _MULTIPLES[multiple[1].lower()]
        value = value._replace(number=number * scale, last_place=value.last_place * scale, end=multiple.end())
    elif asking.unit.dimension == PLAIN and asking.exactness is Exactness.MEASURE and (one := _RATIO.match(text, end)):
        return value._replace(unit=parse_unit(""), end=one.end())
    found = unit_at(text, value.end, asking.unit.dimension)
    if found and found.unit.text in _SUBUNITS and number.is_integer():
        value = _with_subunits(value._replace(unit=found.unit, end=found.end), found, text, asking)
    elif found:
        value = Value(value.number, found.unit, start, found.end, value.digits, value.last_place)
    if not math.isfinite(value.number * (value.unit or asking.unit).factor):
        raise UnreadableError("It has no finite value.")
    return value


def _number_at(text: str, start: int, asking: Asking) -> Value | None:
    sign = _SIGN.match(text, start)
    assert sign
    numeral = None if _MIXED.match(text, sign.end()) else numeral_at(text, sign.end(), asking.decimal, times_ten=True)
    alone = numeral and not _CONTINUES.match(text, numeral.end)
    tokens, end = ([], 0) if alone else _tokens(text, start, asking.decimal)
    if numeral and end <= numeral.end:
        number = -numeral.value if sign[1] == "-" else numeral.value
        return Value(number, None, start, numeral.end, numeral.digits, numeral.last_place)
    if not tokens:
        return None
    if lost := _LOST_POWER.search(text[start:end]):
        raise UnreadableError(f"{quoted(lost[0])} seems to be a power of ten without its ^. Write it like x 10^4.")
    node = parse_tokens(tokens, wide_division=asking.wide_division)
    if _is_range(node):
        raise UnreadableError("It is a range. Give one value.")
    return Value(float(evaluate(node, {})), None, start, end)


def _is_range(node: Node) -> bool:
    """70-80 is a range, but 80-4.5 is a subtraction."""
    if not isinstance(node, Apply) or node.operator != "-":
        return False
    low, high = (float(evaluate(operand, {})) for operand in node.operands)
    return low <= high or high < 0


def _tokens(text: str, start: int, decimal: Decimals) -> tuple[list[Token], int]:
    """The longest run of whole arithmetic from here, and where it ends."""
    tokens: list[Token] = []
    place, depth, whole, end = start, 0, 0, start
    while len(tokens) <= MAX_TOKENS:
        spaced = text.startswith(" ", place)
        token, after = _token_at(text, place + spaced, decimal, in_power=tokens[-1:] in (["^"], ["/"]))
        if token is None or (token == ")" and not depth):
            return tokens[:whole], end
        if tokens and ends_operand(tokens[-1]) and not _TEN_TO.match(text, place + spaced):
            is_number = not isinstance(token, str | Name)
            beside_bracket = tokens[-1] == ")" and (token == "(" or not spaced)
            if not beside_bracket and (is_number or (token == "(" and spaced and not depth)):
                return tokens[:whole], end  # A second value, not a factor: "8 (7.26)".
        tokens.append(token)
        place, depth = after, depth + (token == "(") - (token == ")")
        if not depth and ends_operand(token):
            whole, end = len(tokens), place
    raise UnreadableError(TOO_LONG)


def _token_at(text: str, place: int, decimal: Decimals, in_power: bool) -> tuple[Token | None, int]:
    if not in_power and (mixed := _MIXED.match(text, place)) and int(mixed[2]) < int(mixed[3]):
        return constant(int(mixed[1]) + int(mixed[2]) / int(mixed[3])), mixed.end()
    if not text.startswith(",", place) and (numeral := numeral_at(text, place, decimal)):
        return constant(numeral.value), numeral.end
    if symbol := _SYMBOL.match(text, place):
        return _MEANINGS.get(symbol[0].lower(), symbol[0].lower()), symbol.end()
    return None, place


def _with_subunits(value: Value, found: FoundUnit, text: str, asking: Asking) -> Value:
    """4°26'30" and 2 ft 6 in."""
    name, scale = found.unit.text, 1
    if name != "ft" and asking.unit.dimension != ANGLE:
        return value
    while name in _SUBUNITS:
        word, name, per = _SUBUNITS[name]
        start = value.end + text.startswith((" ", "-"), value.end)
        part = _number_at(text, start, asking) if text[start : start + 1].isdigit() else None
        named = part and word.match(text, part.end + text.startswith(" ", part.end))
        if not part or not named or not 0 <= part.number < per:
            break
        scale *= per
        number = value.number + math.copysign(part.number / scale, value.number)
        value = Value(number, value.unit, value.start, named.end(), "", part.last_place / scale)
    return value
