import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import InputError, UnsoundError
from grader.formula import dimension_of, evaluate, formula_text, parse_formula, typeset
from grader.notation.maths import checked_maths
from grader.notation.symbols import symbol_latex
from grader.units.dimension import LENGTH, PLAIN, STRESS, TORQUE

KNOWN = {"T": TORQUE, "d": LENGTH, "G": STRESS, "n": PLAIN}


def root(text):
    return parse_formula(text).root


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3 * 4^2", 50),
        ("-2**2", -4),
        ("cbrt(27) + max(1, 5, 2)", 8),
        ("ceil(0.1 * 3 / 0.3 * 7)", 7),
        ("round_up('24.2 mm', '5 mm')", 0.025),
        ("0.3 - 0.1 - 0.2", 0),
        ("1 if 1 < 2 < 2 else 3", 3),
        ("50mm", 0.05),
        ("1e3", 1000),
        ("9**9**9**9", math.inf),
    ],
)
def test_values(text, value):
    assert evaluate(root(text), {}) == pytest.approx(value, abs=0)


def test_a_whole_class_at_once():
    assert evaluate(root("max_shear.0 * metal.G"), {"max_shear.0": np.array([1, 2]), "metal.G": 3}).tolist() == [3, 6]


@pytest.mark.parametrize(
    "text",
    [
        *("__import__('os')", "open('f')", "T.__class__.__base__", "[T]", "lambda: 1", "T[0]", "f'{T}'", "T # d"),
        *("2 T", "T(d)", "sqrt(1, 2)", "True", "1e999", "-" * 500 + "1", "(" * 400 + "1" + ")" * 400, "1+" * 900 + "1"),
    ],
)
def test_only_arithmetic_is_let_through(text):
    with pytest.raises(InputError):
        parse_formula(text)


def test_dimensions():
    assert dimension_of(root("(16 * T / (pi * G))**(1/3)"), KNOWN) == LENGTH
    assert dimension_of(root("max(0, d - '2 mm')"), KNOWN) == LENGTH


@pytest.mark.parametrize("text", ["T + d", "sin(d)", "d**n", "d - 2", "ceil(d)", "d if T > G else d"])
def test_wrong_dimensions(text):
    with pytest.raises(UnsoundError, match="dimension"):
        dimension_of(root(text), KNOWN)


@pytest.mark.parametrize(
    ("text", "numbers", "latex"),
    [
        ("T * (d / 2) / J", None, r"\frac{T\,(d/2)}{J}"),
        ("T / (1 + d / J)", None, r"\frac{T}{1 + \dfrac{d}{J}}"),
        ("T ** (d / J)", None, r"T^{\frac{d}{J}}"),
        ("a - (b - c)", None, "a - (b - c)"),
        ("(a * b)**(1/3)", None, r"\sqrt[3]{a\,b}"),
        ("2 * a", "3", r"2\,(3)"),
        ("a**2", "-3", "(-3)^{2}"),
        ("a - a", "-3", "-3 - (-3)"),
        ("2 * a**2", "3", r"2 \cdot 3^{2}"),
        ("a**4", r"20\,\mathrm{mm}", r"(20\,\mathrm{mm})^{4}"),
    ],
)
def test_typesetting(text, numbers, latex):
    assert typeset(root(text), (lambda name: numbers) if numbers else symbol_latex) == latex


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "2", "0.5", "pi"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["+", "-", "*", "/", "**"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["-", "sqrt", "abs", "ceil", "sin", "ln"]), inner)
    ),
    max_leaves=8,
)


@given(FORMULAS)
def test_a_formula_survives_being_written_out_and_typeset(text):
    assert root(formula_text(root(text))) == root(text)
    assert checked_maths(typeset(root(text), symbol_latex))


@given(st.text("Tdn0129.e+-*/^()<>=,' _ifm", max_size=25))
def test_any_text_is_read_or_refused(text):
    try:
        dimension_of(root(text), KNOWN)
    except InputError as error:
        assert str(error)
    else:
        assert evaluate(root(text), dict.fromkeys(KNOWN, 1.0)).shape == ()
