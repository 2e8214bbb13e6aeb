"""The unit after a typed number: names with powers, multiplied and divided, however they are joined."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from grader.errors import InputError
from grader.marking.unit_names import WORD, unit_named
from grader.marking.verdict import UnreadableError
from grader.units import Dimension, Unit, parse_unit
from grader.units.dimension import ANGLE, PLAIN, SPEED

Factors = list[tuple[str, int]]

MOST_FACTORS = 8
_MOST_BRACKETS = 3
_LENGTHS = frozenset(("m", "mm", "cm", "km", "µm", "in", "ft"))
_JOIN = re.compile(r"\.? ?(?:(/|per\b)|[-*×._]|(?<=N)[,':](?=m)|x(?= ))? ?", re.IGNORECASE)
_OPENING = re.compile(r" ?(?:(1? ?/|per\b(?! cent\b))|[*×]|-(?=[^\W\d]))? ?", re.IGNORECASE)
_POWER = re.compile(r"\.? ?\^ ?(?:([-+]?\d)(?![.,]?\d)|\( ?([-+]?\d) ?\))")
_BARE_POWER = re.compile(r"""\.?(-?[1-6])(?![.,]?\d|[^\W\d]|["'/]\d?(?<!/))""")
_POWER_WORDS = {"squared": 2, "cubed": 3, "fourth": 4, "4th": 4, "sq": 2, "square": 2, "cu": 3, "cubic": 3}
_POWER_AFTER = re.compile(r" (?:to the )?(squared|cubed|fourth|4th)\b(?: power)?", re.IGNORECASE)
_POWER_BEFORE = re.compile(r"(square|sq|cubic|cu)\.? ?(?=in|f[eot]|[mc]m|m\b|met|milli|centi)", re.IGNORECASE)
_PREPOSITION = re.compile(r" ?in (?=the\b|each\b|both\b|total\b|all\b)", re.IGNORECASE)
_ALSO_ENGLISH = re.compile(r"\.?[ (](?:min\b|in(?= (?!c?cw\b|anti|counter|clock)[^\W\d]))", re.IGNORECASE)


class FoundUnit(NamedTuple):
    unit: Unit
    end: int


def unit_at(text: str, start: int, asked: Dimension) -> FoundUnit | None:
    """The unit that starts here, if one does.

    The kind of quantity asked for settles what the letters alone cannot, such as whether "in" is inches in
    "45 lb in shaft AB". The key plays no part.
    """
    found = _unit_starting(text[start:], asked) if start < len(text) else None
    return FoundUnit(found.unit, start + found.end) if found else None


@lru_cache(maxsize=4096)
def _unit_starting(text: str, asked: Dimension) -> FoundUnit | None:
    if _PREPOSITION.match(text):
        return None
    longest = _whole_unit(text, asked)
    if not longest or longest.unit.dimension == asked:
        return longest
    words = [word for word in _ALSO_ENGLISH.finditer(text) if word.start() < longest.end]
    for word in words:
        shorter = _whole_unit(text[: word.start()], asked)
        if shorter and shorter.unit.dimension == asked:
            return shorter
    if words and not text[: words[0].start()].strip():
        is_minutes = words[0][0].lower().endswith("min") and (asked.time or asked.angle or longest.unit.text != "min")
        return longest if is_minutes else None
    return longest


def _whole_unit(text: str, asked: Dimension) -> FoundUnit | None:
    opening = _OPENING.match(text)
    found = _Scanner(text, asked).product(opening.end(), -1 if opening[1] else 1, 0) if opening else None
    return FoundUnit(_combined(found[0], asked), found[1]) if found else None


@dataclass(frozen=True)
class _Scanner:
    text: str
    asked: Dimension

    def product(self, start: int, sign: int, depth: int) -> tuple[Factors, int] | None:
        """Everything after a slash is below the line, as in `N*m/m*rad`."""
        factors: Factors = []
        end = start
        while found := self.factor(start, depth, first=not factors):
            if factors and found[0][0][0] == "":
                break  # "1250 N per bolt" is a force.
            factors += [(name, power * sign) for name, power in found[0]]
            end = found[1]
            join = _JOIN.match(self.text, end)
            if len(factors) > MOST_FACTORS:
                raise UnreadableError("Its unit has too many parts.")
            if not join or (join[0].strip(".") == " " and self.text.startswith(("(", "["), join.end())):
                break
            start, sign = join.end(), -1 if join[1] else sign
        return (factors, end) if factors else None

    def factor(self, start: int, depth: int, first: bool) -> tuple[Factors, int] | None:
        if self.text.startswith(("(", "["), start):
            opens = start + 1 + self.text.startswith(" ", start + 1)
            inner = self.product(opens, 1, depth + 1) if depth < _MOST_BRACKETS else None
            if not inner or not (closing := re.compile(r"\.? ?[)\]]").match(self.text, inner[1])):
                return None
            power, end = self.power(closing.end(), bare=False)
            return [(name, each * power) for name, each in inner[0]], end
        before = _POWER_BEFORE.match(self.text, start)
        word = WORD.match(self.text, before.end() if before else start)
        if not word or (name := unit_named(word[0], self.asked)) is None:
            return None
        if not first and word[0] in "'\"" and self.text[start - 1] != "/":
            return None
        *leading, (last, sign) = [(each.lstrip("/"), -1 if "/" in each else 1) for each in re.split(r"\*|(?=/)", name)]
        power, end = self.power(word.end(), bare=last in _LENGTHS or last in ("s", "min", "rad", "deg"))
        if first and power < 0 and not leading and last in _LENGTHS and "^" not in self.text[word.end() : end]:
            power, end = 1, word.end()  # The start of a range: "3 mm-4 mm".
        return [*leading, (last, sign * power * (_POWER_WORDS[before[1].lower()] if before else 1))], end

    def power(self, start: int, bare: bool) -> tuple[int, int]:
        if match := _POWER.match(self.text, start):
            return int(match[1] or match[2]), match.end()
        if bare and (match := _BARE_POWER.match(self.text, start)):
            return int(match[1]), match.end()
        if match := _POWER_AFTER.match(self.text, start):
            return _POWER_WORDS[match[1].lower()], match.end()
        return 1, start


def _combined(factors: Factors, asked: Dimension) -> Unit:
    factors = [(name, power) for name, power in factors if name]
    if asked == ANGLE and factors == [("deg", 1)] * 2:
        factors.pop()  # Said twice: "4.43° degrees".
    if asked == SPEED and factors == [("min", -1)]:
        return parse_unit("rpm")  # As on European nameplates. 1/s stays a rate, since it may be Hz or rad/s.

    def written(name: str, power: int) -> str:
        return name if power == 1 else f"{name}^{power}"

    above = "*".join(written(name, power) for name, power in factors if power >= 0)
    below = "".join(f"/{written(name, -power)}" for name, power in factors if power < 0)
    try:
        unit = parse_unit((above or "1") + below)
    except InputError:
        raise UnreadableError("Its unit is malformed.") from None
    is_strain = factors and unit.dimension == PLAIN and all(name in _LENGTHS for name, _ in factors)
    return replace(unit, dimension=ANGLE) if is_strain and asked == ANGLE else unit
