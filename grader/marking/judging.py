"""A reading against a key: whether it is right, which general slip it shows, and whether a person should look."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.marking.numerals import figures_in
from grader.marking.reading import Reading, reader_for
from grader.marking.rules import Figures
from grader.marking.values import Asking, Exactness
from grader.marking.verdict import Cause, UnreadableError
from grader.notation.numbers import rounded, unit_text
from grader.units import DEFAULT_TOLERANCE, Tolerance, Unit, parse_unit
from grader.units.dimension import ANGLE, FORCE, PLAIN, TIME

NEAR = 2 * (1 - 1e-8)
"""A near miss is less than twice the tolerance from the key. The edge is left out, in spite of float error."""
MOST_POWERS_OF_TEN = 12
"""From mm⁴ to m⁴."""
_TURN = 2 * math.pi
_USUAL_UNITS = """m mm cm in ft m^2 mm^2 cm^2 in^2 m^3 mm^3 cm^3 in^3 m^4 mm^4 cm^4 in^4 N kN lbf kip Pa kPa MPa GPa psi
    ksi N*m N*mm kN*m lbf*in lbf*ft kip*in kip*ft W kW MW hp rad deg rad/s rpm Hz N/m N/mm lbf/in lbf/ft kip/in rad/m
    deg/m rad/mm rad/in deg/in deg/ft rad/ft N*m/rad kN*m/rad N*mm/rad N*m/deg lbf*in/rad lbf*ft/rad kip*in/rad
    lbf*in/deg lbf*ft/deg % 1"""
_OTHER_SPELLINGS = (
    (re.compile(r"(?<=\d)[·⋅](?=\d)"), ".", "a raised decimal point"),
    (re.compile(r"(?<=\*)( ?10)([1-9]|1[0-2])(?!\d)"), r"\1^\2", "a power of ten that lost its ^"),
    (re.compile(r"(?<=\d)(?=\(\d)"), " ", "a second value in brackets, not a product"),
    (re.compile(r"(?<![A-Za-z])mN\b"), "m N", "mN for metre-newtons"),
    (re.compile(r"(?i)(ft|in)\.?/(lb|kip)"), r"\1 \2", "a / where a product is meant"),
)
_DIVISION = re.compile(r"/ ?(?:[\d(π]|pi)")
_THREE_DECIMALS = re.compile(r"\d\{?[.,]\}?\d{3}(?!\d)")
_MAY_MEAN_OTHER = re.compile(r"[·⋅*(/]|mN")
"""Every other spelling holds one of these."""
NOTES = {
    Cause.SIGN: "The size is right, but the sign is wrong.",
    Cause.DEGREES: "Degrees and radians are mixed up: it is off by a factor of 180/π.",
    Cause.REVOLUTIONS: "Revolutions and radians, or minutes and seconds, are mixed up.",
    Cause.POWER_OF_TEN: "It is off by a power of ten. Check the units and their prefixes.",
    Cause.NEAR_MISS: "It is close, but outside the tolerance. Keep more figures in your working.",
    Cause.ROUNDING: "It is rounded too far. Give more figures.",
    Cause.OTHER_UNIT: "A number without a unit is taken to be in the unit asked for. Check which unit yours is in.",
    Cause.NOTATION: "Check that it was read as you meant it.",
}


class Explanation(NamedTuple):
    cause: Cause | None
    note: str
    """For the student."""
    review: str
    """Why a person should look, if one should."""


_UNEXPLAINED = Explanation(None, "", "")


class Judge:
    """Judges the answers to one part. Keys are in SI, and are magnitudes unless the part is signed."""

    def __init__(self, asking: Asking, tolerance: Tolerance, figures: Figures | None = None) -> None:
        self.asking, self.tolerance = asking, tolerance
        self.exact = asking.exactness is not Exactness.MEASURE
        self.figures = None if self.exact else figures
        self.read = reader_for(asking).read

    def matches(self, value: float, key: float) -> bool:
        return abs((value if self.asking.signed else abs(value)) - key) <= self.tolerance.band(key)

    def accepts(self, reading: Reading, key: float) -> bool:
        if not reading.fits:
            return False
        if self.matches(reading.si, key):
            return True
        number = reading.number if self.asking.signed else abs(reading.number)
        return bool(self.figures and self.is_rounded_as_asked(np.array(number), np.array(key / reading.unit.factor)))

    def is_rounded_as_asked(self, numbers: NDArray[np.float64], keys: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Rounding as the exam demands must not cost the mark, even where that is coarser than the tolerance."""
        found = np.zeros(np.shape(keys), dtype=np.bool_)
        with np.errstate(all="ignore"):
            for count in range(self.figures.least, self.figures.most + 1) if self.figures else ():
                place = 10 ** (np.floor(np.log10(np.abs(keys))) - count + 1)
                steps = np.copysign(np.floor(np.abs(keys) / place * (1 + 1e-14) + 0.5), keys)
                found |= np.abs(numbers - steps * place) <= 1e-13 * np.abs(keys)
        return found

    def obeys_figures(self, reading: Reading, key: float) -> bool:
        if not self.figures or not reading.number:
            return True
        most, factor = self.figures.most, reading.unit.factor
        while not self.matches(float(rounded(key / factor, most)) * factor, key) and most < 2 * MOST_POWERS_OF_TEN:
            most += 1  # Figures that the tolerance needs are never too many.
        return any(each.least <= most and each.most >= self.figures.least for each in map(figures_in, reading.numerals))

    def explain(self, typed: str, reading: Reading, key: float) -> Explanation:
        """What can be said of a wrong answer."""
        if not reading.fits:
            note = f"The unit is of the wrong kind: it is {reading.unit.dimension}, not {self.asking.unit.dimension}."
            review = self._unit_doubt(reading, key) or self._notation_doubt(typed, reading, key)
            return Explanation(Cause.WRONG_UNIT, note, review)
        slip = self._slip(reading, key)
        doubt, review = self._doubt(typed, reading, key, slip)
        if not (slip or doubt or self.exact):
            return _UNEXPLAINED
        notes = [NOTES[cause] for cause in dict.fromkeys((slip, doubt)) if cause]
        if self.asking.exactness is Exactness.COUNT and not reading.si.is_integer():
            notes = ["A count is a whole number, and is marked exactly."]
        elif self.exact and doubt is Cause.ROUNDING:
            notes = ["A stock size is marked exactly."]
        return Explanation(slip or doubt, " ".join(notes), review)

    def _slip(self, reading: Reading, key: float) -> Cause | None:
        value = reading.si if self.asking.signed else abs(reading.si)
        if not self.exact and abs(value - key) < NEAR * self.tolerance.band(key):
            return Cause.NEAR_MISS
        if not key or not 1e-15 < abs(value / key) < 1e15:
            return None
        if self.asking.signed and self.matches(-value, key):
            return Cause.SIGN
        for cause, factor in self._factors:
            if self.matches(value * factor, key) or self.matches(value / factor, key):
                return cause
        power = round(math.log10(abs(value / key)))
        is_scaled = 0 < abs(power) <= MOST_POWERS_OF_TEN and self.matches(value / 10.0**power, key)
        return Cause.POWER_OF_TEN if is_scaled else None

    @cached_property
    def _factors(self) -> tuple[tuple[Cause, float], ...]:
        dimension = self.asking.unit.dimension
        if dimension.angle and dimension.time:
            return tuple((Cause.REVOLUTIONS, factor) for factor in (_TURN, 60, 60 / _TURN))
        return ((Cause.DEGREES, 360 / _TURN),) if dimension.angle else ()

    def _doubt(self, typed: str, reading: Reading, key: float, slip: Cause | None) -> tuple[Cause | None, str]:
        if notation := self._notation_doubt(typed, reading, key):
            return Cause.NOTATION, notation
        if slip is Cause.NEAR_MISS:
            return slip, "It misses by less than twice the tolerance."
        if reading.bare and key:
            for unit in self._usual_units:
                if self.matches(reading.number * unit.factor, key):
                    meant = f"in {unit_text(unit)}" if unit.text else "a fraction, not a percentage"
                    return Cause.OTHER_UNIT, f"It has no unit, and is right if it is {meant}."
        miss = abs((reading.si if self.asking.signed else abs(reading.si)) - key)
        if self.asking.exactness is Exactness.COUNT and reading.si.is_integer():
            return None, ""
        if self.exact and miss < NEAR * DEFAULT_TOLERANCE.band(key):
            return Cause.ROUNDING, "It is very near a key that is marked exactly."
        if (
            miss < 0.06 * abs(key)
            and float(f"{reading.number:.2g}") == reading.number
            and self._is_key_rounded(reading, key, 2)
        ):
            return Cause.ROUNDING, "It is the key rounded to two figures."
        return None, ""

    def _is_key_rounded(self, reading: Reading, key: float, figures: int) -> bool:
        number = reading.number if self.asking.signed else abs(reading.number)
        return math.isclose(number, float(rounded(key / reading.unit.factor, figures)), rel_tol=1e-12)

    @cached_property
    def _usual_units(self) -> list[Unit]:
        if self.asking.exactness is Exactness.COUNT:
            return []
        return [unit for unit in map(parse_unit, _USUAL_UNITS.split()) if unit.dimension == self.asking.unit.dimension]

    def _notation_doubt(self, typed: str, reading: Reading, key: float) -> str:
        """What else the text might mean. These earn nothing: they only send an answer to review."""
        spellings = _OTHER_SPELLINGS if _MAY_MEAN_OTHER.search(typed) else ()
        others = [(self.asking, new, how) for old, plain, how in spellings if (new := old.sub(plain, typed)) != typed]
        if self._may_be_grouped(typed, reading, key):
            other = replace(self.asking, decimal="comma" if self.asking.decimal == "point" else "point")
            others.append((other, typed, f"a decimal {other.decimal}"))
        if _DIVISION.search(typed):
            others.append((replace(self.asking, wide_division=True), typed, "all that follows the / below the line"))
        for asking, text, how in others:
            with suppress(UnreadableError):
                if (second := reader_for(asking).read(text)) and self.accepts(second, key):
                    return f"It is right if it has {how}."
        return ""

    def _may_be_grouped(self, typed: str, reading: Reading, key: float) -> bool:
        """The two readings of one written number differ by a factor of 1000, so most need no second reading."""
        if len(reading.numerals) == 1 and abs(key) / 100 < abs(reading.si) < 100 * abs(key):
            return False
        return bool(_THREE_DECIMALS.search(typed))

    def _unit_doubt(self, reading: Reading, key: float) -> str:
        """Units that are strictly wrong, but that engineers do use."""
        asked, found = self.asking.unit.dimension, reading.unit.dimension
        if found.without_angle == asked.without_angle and (found == PLAIN or not (found.angle and asked.angle)):
            turn = _TURN if asked == ANGLE / TIME else 1.0
            if self.matches(reading.si, key) or self.matches(reading.si * turn, key):
                return "It is right but for the angle in its unit."
        gravity = parse_unit("kgf/kg")
        if (
            asked.force == FORCE.force
            and found * gravity.dimension == asked
            and self.matches(reading.si * gravity.factor, key)
        ):
            return "It is right if its unit of mass stands for a force, as in kgf."
        return ""
