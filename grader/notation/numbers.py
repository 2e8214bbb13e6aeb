"""Numbers and units as a textbook prints them: 45 N·m, 13.9 × 10⁶ mm⁴."""

import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache

from grader.units import Quantity, Tolerance, Unit

THIN_SPACE = "\u202f"
FIGURES = 4
"""Significant figures of a computed value on a page."""
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def rounded(value: float, figures: int | None = None) -> Decimal:
    """Round half up from the decimal that a reader sees, so that 2.675 gives 2.68, and keep zeros: 25.0.

    With no `figures`, the value is exact (a given, a count), and only float noise is removed.
    """
    exact = Decimal(f"{value + 0.0:.14g}")
    if figures is None or not exact or not exact.is_finite():
        return exact
    for _ in range(2):  # The second pass drops the digit gained when 9.9996 becomes 10.000.
        exact = exact.quantize(Decimal(1).scaleb(exact.adjusted() - figures + 1), ROUND_HALF_UP)
    return exact


def typed_number(value: float, figures: int | None = None) -> str:
    """As a spreadsheet or a program reads it: 75.45, 1.390e+7."""
    number = rounded(value, figures)
    hides_figures = figures is not None and number.adjusted() >= figures
    return f"{number:f}" if -7 < number.adjusted() < 15 and not hides_figures else f"{number:e}"


@lru_cache(maxsize=4096)
def _engineering(value: float, figures: int | None) -> tuple[str, int]:
    number = rounded(value, figures)
    power = 0 if -4 <= number.adjusted() < (6 if figures is None else 5) else number.adjusted() // 3 * 3
    scaled = number.scaleb(-power)
    return f"{scaled.normalize() if figures is None else scaled:f}", power


def number_text(value: float, figures: int | None = None) -> str:
    digits, power = _engineering(value, figures)
    digits = digits.replace("-", "−")
    return f"{digits}{THIN_SPACE}×{THIN_SPACE}10{str(power).translate(SUPERSCRIPTS)}" if power else digits


def number_latex(value: float, figures: int | None = None) -> str:
    digits, power = _engineering(value, figures)
    return rf"{digits} \times 10^{{{power}}}" if power else digits


@lru_cache(maxsize=1024)
def unit_text(unit: Unit) -> str:
    return re.sub(r"\^(-?\d)", lambda power: power[1].translate(SUPERSCRIPTS), unit.text).replace("*", "·")


@lru_cache(maxsize=1024)
def unit_latex(unit: Unit) -> str:
    text = re.sub(r"([µμ]?)([A-Za-z_]+)", lambda m: r"\mu" * len(m[1]) + rf"\mathrm{{{m[2]}}}", unit.text)
    return re.sub(r"\^(-?\d)", r"^{\1}", text).replace("*", r"{\cdot}").replace("%", r"\%").replace("_", r"\,")


def quantity_text(quantity: Quantity, figures: int | None = None) -> str:
    number = number_text(quantity.value, figures)
    if quantity.unit.text == "deg":
        return f"{number}°"
    return f"{number}{THIN_SPACE}{unit_text(quantity.unit)}" if quantity.unit.text else number


def quantity_latex(quantity: Quantity, figures: int | None = None) -> str:
    number = number_latex(quantity.value, figures)
    if quantity.unit.text == "deg":
        return rf"({number})^{{\circ}}" if "^" in number else rf"{number}^{{\circ}}"
    return rf"{number}\,{unit_latex(quantity.unit)}" if quantity.unit.text else number


def tolerance_text(tolerance: Tolerance) -> str:
    if tolerance.absolute:
        return quantity_text(tolerance.absolute)
    return f"{number_text(100 * tolerance.relative)}{THIN_SPACE}%"


def points_text(points: Fraction | float, places: int = 6) -> str:
    """A mark, without needless zeros. Six places keep a column of thirds adding up to its total."""
    return f"{Decimal(f'{float(points):.10f}').quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP).normalize():f}"
