from fractions import Fraction

import pytest

from grader.errors import InputError
from grader.notation.maths import checked_maths
from grader.notation.numbers import number_text, points_text, quantity_text, typed_number
from grader.notation.plain import maths_text, prose_text
from grader.notation.prose import as_prose
from grader.notation.symbols import symbol_latex
from grader.units import parse_quantity


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [
        (2.675, 3, "2.68"),
        (25.0, 3, "25.0"),
        (45.00000000000001, None, "45"),
        (9.9996, 4, "10.00"),
        (-0.0850484, 3, "−0.0850"),
        (13.9e6, 3, "13.9 × 10⁶"),
        (7.95e-8, 3, "79.5 × 10⁻⁹"),
        (11000, None, "11000"),
        (-0.0, 4, "0"),
    ],
)
def test_numbers(value, figures, text):
    assert number_text(value, figures).replace("\u202f", " ") == text


def test_a_typed_number_shows_exactly_its_figures():
    assert [typed_number(value, 3) for value in (1500, 150, 0.085)] == ["1.50e+3", "150", "0.0850"]


def test_units_and_points():
    assert quantity_text(parse_quantity("45 N*m")) == "45\u202fN·m"
    assert quantity_text(parse_quantity("2 deg")) == "2°"
    assert [points_text(each) for each in (Fraction(10), Fraction(1, 6), 0)] == ["10", "0.166667", "0"]


@pytest.mark.parametrize(
    ("name", "latex"),
    [("tau_max", r"\tau_{\mathrm{max}}"), ("T_CD", "T_{CD}"), ("d1", "d_{1}"), ("metal.G", r"G_{\mathrm{metal}}")],
)
def test_symbols(name, latex):
    assert symbol_latex(name) == latex


@pytest.mark.parametrize(
    "latex",
    [
        *(r"\input{x}", r"\csname input\endcsname", "^^5cinput", r"\def\a{}", r"\text{\input x}", "#1", "a % b"),
        *(r"\frac{a}", "{a", "a}", "a^b^c", r"\left( a", r"\\", "a & b", '"', "{" * 99 + "}" * 99),
    ],
)
def test_maths_outside_the_whitelist_is_refused(latex):
    with pytest.raises(InputError):
        checked_maths(latex)


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{T\,L}{G\,J}", "T L / (G J)"),
        (r"\frac{a+b}{c}", "(a + b) / c"),
        (r"\sqrt[3]{a-b}", "∛(a − b)"),
        (r"d_{o}^{4}", "d_o⁴"),
        (r"\frac{(2)(3)}{(4)(5)}", "(2)(3) / ((4)(5))"),
    ],
)
def test_maths_as_unicode(latex, text):
    assert maths_text(latex) == text


@pytest.mark.parametrize("text", ["$5 and $x$", r"a\$b", "back\\", r"$\input{x}$"])
def test_typed_text_stays_text(text):
    assert prose_text(as_prose(text) + "$x$") == text + "x"
