"""A part's key as an LMS can mark it: a bare number and an absolute margin."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal

import numpy as np

from grader.bank.variants import Variant, Variants
from grader.exam.spec import AskedPart
from grader.notation.numbers import SUPERSCRIPTS, rounded, unit_text
from grader.notation.prose import Prose
from grader.units import Unit, parse_unit
from grader.units.tolerance import FLOAT_SLACK

KEY_FIGURES = 7
CLEARANCE = 20
"""A tolerance spans at least this many units of the last decimal that a box keeps."""
_SMALLER_UNITS = (
    ("rad", "deg", "mrad"),
    ("rad/m", "deg/m"),
    ("m", "mm"),
    ("ft", "in"),
    ("kN*m", "N*m", "N*mm"),
    ("kip*ft", "kip*in", "lbf*ft", "lbf*in"),
    ("GPa", "MPa", "kPa"),
    ("ksi", "psi"),
    ("kN", "N"),
    ("kip", "lbf"),
    ("kW", "W"),
    ("J", "mJ"),
    ("m^4", "mm^4"),
)


@dataclass(frozen=True)
class AnswerBox:
    """How a part's number is to be typed."""

    unit: Unit
    places: int | None = None
    """The decimals that the box keeps, if it drops any."""
    power: int = 0
    """The number counts 10 to this power of the unit."""

    @property
    def factor(self) -> float:
        return self.unit.factor * 10.0**self.power

    @property
    def name(self) -> str:
        scale = f"× 10{str(self.power).translate(SUPERSCRIPTS)}" if self.power else ""
        return f"{scale} {unit_text(self.unit)}".strip()


@dataclass(frozen=True)
class Band:
    value: Decimal
    margin: Decimal

    def __neg__(self) -> "Band":
        return Band(-self.value, self.margin)


@dataclass(frozen=True)
class Slip:
    """Where a named mistake leads."""

    band: Band
    says: Prose


def answer_box(asked: AskedPart, variants: Variants, places: int | None) -> AnswerBox:
    """The paper's unit, or else the first smaller one in which no variant's tolerance is lost in the last decimal."""
    unit = asked.part.unit[variants.system]
    keys = asked.part.key(variants.values)
    needed = np.abs(keys) / 10 if asked.part.kind.is_exact else asked.tolerance.band(keys)
    if places is None or not (needed := needed[keys != 0]).size:
        return AnswerBox(unit, places)
    smaller = next((ladder[ladder.index(unit.text) + 1 :] for ladder in _SMALLER_UNITS if unit.text in ladder), ())
    boxes = [AnswerBox(each, places) for each in (unit, *map(parse_unit, smaller))]
    boxes += [AnswerBox(unit, places, power) for power in range(-3, -25, -3)]
    return next((box for box in boxes if needed.min() / box.factor >= CLEARANCE * 10.0**-places), boxes[-1])


def band(key: float, asked: AskedPart, box: AnswerBox) -> Band:
    """Rounded outwards, so that whatever `grade` would accept is accepted."""
    exact = rounded(key / box.factor)
    allowed = rounded(asked.tolerance.band(key) / box.factor - FLOAT_SLACK * abs(key / box.factor), KEY_FIGURES + 3)
    last = Decimal(1).scaleb(max(exact.adjusted() - KEY_FIGURES + 1, -(box.places or 99)))
    value = exact.quantize(last, ROUND_HALF_UP)
    margin = (Decimal(0) if asked.part.kind.is_exact else allowed) + abs(value - exact)
    return Band(value.normalize(), margin.quantize(last, ROUND_CEILING).normalize())


def accepted(variant: Variant, asked: AskedPart, box: AnswerBox) -> tuple[Band, ...]:
    """A magnitude may be typed with either sign."""
    key = band(variant.key(asked.part).si, asked, box)
    return (key,) if asked.part.signed or not key.value else (key, -key)


def slips(variant: Variant, asked: AskedPart, box: AnswerBox) -> Iterator[Slip]:
    key = variant.key(asked.part).si
    values = {name: np.asarray(variant.si(name)) for name in variant.problem.givens}
    for mistake in variant.problem.mistakes:
        wrong = float(asked.part.key(variant.problem.work(values, mistake)))
        if np.isfinite(wrong) and abs(wrong - key) > 2 * asked.tolerance.band(key):
            yield Slip(band(wrong, asked, box), variant.say(mistake.says))
