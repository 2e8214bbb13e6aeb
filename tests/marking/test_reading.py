"""Properties of the readers: a known value comes back, the fast path agrees, and no text crashes them."""

import math
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import grader
from grader.marking.cleaning import MAX_ANSWER_LENGTH
from grader.marking.formulas import FormulaReader
from grader.marking.reading import NumberReader, reader_for
from grader.marking.values import Asking, Exactness
from grader.marking.verdict import UnreadableError
from grader.units import parse_unit

LBF, INCH = 4.4482216152605, 0.0254
UNITS = {
    "N*m": {
        1: ["N*m", "Nm", "N-m", "N m", "N.m", "N·m", "nm", "newton metres", r"\text{N}\cdot\text{m}"],
        1e3: ["kNm", "KN.m", "kN m"],
        LBF * INCH: ["lb-in", "in-lbs", "in. lb.", "lbf·in"],
        12 * LBF * INCH: ["ft-lb", "ft. lbs.", "foot-pounds"],
    },
    "MPa": {1e6: ["MPa", "mpa", "N/mm2", "N/mm²", "N mm^-2"], 1: ["Pa", "N/m^2"], LBF / INCH**2: ["psi", "lb/in2"]},
    "rad": {1: ["rad", "radians"], math.pi / 180: ["°", "º", "deg", "Â°", "degrees"]},
    "mm^4": {1e-12: ["mm4", "mm^4", "mm⁴"], 1: ["m^4"], INCH**4: ["in^4", "in⁴"]},
    "rpm": {math.pi / 30: ["rpm", "RPM", "rev/min"], 2 * math.pi: ["Hz", "rev/s"], 1: ["rad/s"]},
}
SPELLINGS = [(asked, size, text) for asked, sizes in UNITS.items() for size, texts in sizes.items() for text in texts]
WRAPPINGS = ["{}", " {} ", "T = {}", "τ_max={}", "approx {}", "≈{}", "'{}", "={}", "The answer is {}.", "${}$", "({})"]
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


@st.composite
def numbers(draw):
    """A value, a way to write it, and the exam's decimal sign."""
    value = Decimal(draw(st.integers(1, 999999))).scaleb(draw(st.integers(-9, 4)))
    decimal = draw(st.sampled_from(["point", "comma"]))
    power = draw(st.integers(-9, 9))
    plain, group = f"{value.scaleb(-power):f}", draw(st.sampled_from([",", " ", "\u202f", "\u00a0", "'"]))
    forms = [f"{value:f}", f"{value:f}".removeprefix("0"), f"{value:,f}".replace(",", group)]
    forms += [plain + ten.format(power) for ten in ("e{}", "E{:+03}", "x10^{}", " * 10^({})", "(10^{})", "*10**{}")]
    forms += [rf"{plain}\times10^{{{power}}}", f"{plain} × 10{str(power).translate(RAISED)}"]
    text = draw(st.sampled_from(forms))
    text = text.translate(str.maketrans(".,", ",.")) if decimal == "comma" else text
    text = text.translate(FULL_WIDTH) if draw(st.integers(0, 9)) == 0 else text
    minus = draw(st.sampled_from(["", "", "+", "-", "−", "–"]))
    return float(value) * (-1 if minus.strip("+") else 1), minus + text, decimal


@settings(max_examples=500)
@given(numbers(), st.sampled_from(SPELLINGS), st.sampled_from(["", " ", "\u00a0"]), st.sampled_from(WRAPPINGS))
def test_a_value_comes_back_from_any_notation(number, spelling, space, wrapping):
    (value, digits, decimal), (asked, size, unit) = number, spelling
    reading = reader_for(Asking(parse_unit(asked), decimal=decimal)).read(wrapping.format(digits + space + unit))
    assert reading.fits
    assert reading.si == pytest.approx(value * size, rel=1e-12, abs=0)


ASKINGS = st.builds(
    Asking,
    st.sampled_from(["N*m", "MPa", "deg", "mm", "in", "mm^4", "rpm", "%", ""]).map(parse_unit),
    st.sampled_from(Exactness),
    st.booleans(),
    st.sampled_from(["point", "comma"]),
)
PIECES = [
    *"""0 1 2 7 10 45 75.5 1,250 1.250 .5 1e308 1e-320 e E x × * ** / ^ ( ) [ ] { } + - − = . , : ; ' " % ° ² ⁻ ½ π
    pi √ sqrt min max ln tan | _ \\ $ \\frac \\text \\sqrt N m mm MPa in ft deg rad rpm bolts r R d d_o or so
    to and per million Nov shaft sf <sup> </sup> &amp; Â \0 \ud800 ٣ ৪ ǅ İ ß""".split(),  # noqa: SIM905
    *[" "] * 8,
]
NOISE = st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12)


def outcome(read, typed):
    try:
        return read(typed)
    except UnreadableError as error:
        return str(error)


@settings(max_examples=600)
@given(
    ASKINGS,
    st.sampled_from(["", "", "", "-", "+", "T=", "T = -", "≈", "'", "about ", "T2 ", "rod ", "Nov ", "q", "minus "]),
    st.from_regex(r"\A([0-9]{1,4}([.,][0-9]{1,4})?|\.[0-9]{1,3})((e|E|x10\^| \* 10\^)[-+]?[0-9]{1,2})?\Z"),
    st.sampled_from([f"{space}{text}" for *_, text in SPELLINGS for space in ("", " ")])
    | st.lists(st.sampled_from(PIECES), max_size=3).map("".join),
)
def test_the_fast_path_agrees_with_the_general_reader(asking, before, number, after):
    reader, typed = NumberReader(asking), before + number + after
    assert outcome(reader.read, typed) == outcome(reader.read_slowly, typed)


@settings(max_examples=1000)
@given(st.sampled_from(["45 N*m", "7", "0 MPa", "4.43 deg", "1.375 in", "35.6 %", "1e-300 m^4"]), NOISE)
def test_any_text_gets_a_verdict_that_can_be_stored(key, typed):
    mark = grader.mark(key, typed)
    assert (mark.verdict == "unreadable") <= bool(mark.review)
    assert bool(mark.read_as) == (mark.verdict in ("correct", "incorrect"))
    assert f"{mark.verdict}{mark.read_as}{mark.note}{mark.review}".encode()


@settings(max_examples=1000)
@given(NOISE)
def test_any_text_is_a_formula_in_the_symbols_or_is_refused(typed):
    with suppress(UnreadableError):
        formula = FormulaReader(["r", "R", "d", "d_o"], {}, "point").read(typed)
        assert formula is None or formula.sides


@pytest.mark.parametrize(
    "typed",
    [
        "9**9**9**9",
        "9^" * 200 + "9",
        "(" * 240 + "1" + ")" * 240,
        "√" * 400 + "2",
        "sqrt " * 99 + "2",
        "1+" * 240 + "1",
        "-" * 490 + "1",
        "1=" * 240,
        "1 " + "m/" * 240,
        r"\frac{" * 80,
        "{" * 240 + "}" * 240,
        "<sup>" * 1500,
        "9" * 400,
        "1" * (MAX_ANSWER_LENGTH + 1),
        "45 " * 1_000_000,
        "__import__('os').getcwd()",
    ],
    ids=lambda typed: typed[:12],
)
def test_text_past_the_limits_is_unreadable(typed):
    assert grader.mark("45 N*m", typed).verdict == "unreadable"
