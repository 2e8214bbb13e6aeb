"""Units and quantities as they are written in problem, model and exam files."""

import math
import re
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from grader.errors import InputError, suggest
from grader.units.dimension import PLAIN, Dimension

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
MAX_UNIT_LENGTH = 60
_USUAL = "m mm in ft N kN lbf kip Pa MPa GPa psi ksi W kW hp J rad deg rpm Hz s %".split()  # noqa: SIM905
_SPELLING = str.maketrans("·⋅−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "**--0123456789")
# pint evaluates what it is given, so it only ever sees names with one-digit powers.
_FACTOR = r"\(*(?:[^\W\d]+|%)(?:\^-?\d)?(?:\)(?:\^-?\d)?)?"
_UNIT = re.compile(rf"(?:1|{_FACTOR})(?:[*/]{_FACTOR})*")


class System(StrEnum):
    SI = "si"
    US = "us"


@dataclass(frozen=True)
class Unit:
    text: str
    factor: float
    """The size of one of this unit in SI."""
    dimension: Dimension = field(hash=False)


NO_UNIT = Unit("", 1.0, PLAIN)


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: Unit

    @property
    def si(self) -> float:
        return self.value * self.unit.factor

    def __str__(self) -> str:
        """Text that `parse_quantity` reads back exactly."""
        return f"{repr(self.value).removesuffix('.0')} {self.unit.text}".strip()


@cache
def _registry() -> Any:
    import pint  # Slow to import, and some commands never meet a unit.

    return pint.UnitRegistry(str(Path(__file__).with_name("definitions.txt")))


def _tidy(text: str) -> str:
    text = re.sub(r"(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])(?<![⁻⁰¹²³⁴⁵⁶⁷⁸⁹])", "^", text.strip()).translate(_SPELLING)
    text = re.sub(r"\s*([*/^])\s*", r"\1", text.replace("**", "^").replace("°", "deg"))
    text = re.sub(r"(?<=[A-Za-z])[-.\s]+(?=[A-Za-z])", "*", text)
    return re.sub(r"\b([kM]?N)(m{1,2})\b", r"\1*\2", text)


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read a unit such as `N*m`, `mm^4` or `deg/m`. Empty text is a plain number."""
    tidy = _tidy(text[: MAX_UNIT_LENGTH + 1])
    if tidy in ("", "1"):
        return NO_UNIT
    malformed = InputError(f"'{text[:MAX_UNIT_LENGTH]}' is not a unit. Write units like N*m, mm^4 or deg/m.")
    if len(text) > MAX_UNIT_LENGTH or not _UNIT.fullmatch(tidy) or tidy.count("(") != tidy.count(")"):
        raise malformed
    for name in re.findall(r"[^\W\d]+", tidy):
        if not _registry().parse_unit_name(name):
            raise InputError(f"'{name}' is not a known unit.{suggest(name, _USUAL)}")
    try:
        factor, root = _registry().get_root_units(tidy.replace("%", "percent"))
        powers = {base.strip("[]"): int(power) for base, power in root.dimensionality.items()}
    except Exception as error:  # pint's parser raises many unrelated types.
        raise malformed from error
    if not 0 < factor < math.inf:
        raise malformed
    return Unit(tidy, float(f"{factor:.16g}"), Dimension(**powers))


def parse_quantity(text: str) -> Quantity:
    """Read a number and its unit, such as `45 N*m`."""
    match = re.fullmatch(rf"\s*({NUMBER})(?![\d.,])(.*)", text.replace("−", "-"), re.DOTALL)
    if not match or not math.isfinite(float(match[1])):
        raise InputError(f"'{text[:80]}' is not a quantity. Write a number with a decimal point and a unit: 4.5 kN*m.")
    return Quantity(float(match[1]), parse_unit(match[2].strip()))
