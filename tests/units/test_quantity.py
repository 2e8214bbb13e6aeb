import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import InputError
from grader.units import DEFAULT_TOLERANCE, EXACT, parse_quantity, parse_tolerance, parse_unit


# US factors are NIST SP 811's, to its seven figures.
@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("45 N*m", 45),
        ("45 Nm", 45),
        ("4.5 kN·m", 4500),
        ("13.9e6 mm⁴", 13.9e-6),
        ("1 lbf*ft", 1.355818),
        ("1 ft-lb", 1.355818),
        ("1 ksi", 6.894757e6),
        ("1 hp", 745.6999),
        ("60 rpm", 2 * math.pi),
        ("1 Hz", 2 * math.pi),
        ("180°", math.pi),
        ("20 %", 0.2),
        ("−3", -3),
    ],
)
def test_reads_quantities(text, si):
    assert parse_quantity(text).si == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    "text", ["", "mm", "4,5 mm", "1.2.3 m", "5 furlongs", "1 m**9**9**9", "1e999 m", "2 (m", "2 m/"]
)
def test_refuses_what_is_not_a_quantity(text):
    with pytest.raises(InputError):
        parse_quantity(text)


def test_a_percentage_is_not_an_angle():
    assert parse_unit("%").dimension != parse_unit("rad").dimension


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(["N*m", "mm^4", "%", "deg/m", ""]))
def test_stored_text_reads_back_exactly(value, unit):
    quantity = parse_quantity(f"{value!r} {unit}")
    assert parse_quantity(str(quantity)) == quantity
    assert quantity.value == value


@given(st.text("0123456789.e-+ *^/()mNk%°µ²", max_size=20))
def test_any_text_is_read_or_refused(text):
    try:
        assert math.isfinite(parse_quantity(text).value)
    except InputError as error:
        assert str(error)


@pytest.mark.parametrize(
    ("key", "answer", "passes"),
    [
        (45, 45.45, True),
        (45, 44.55, True),
        (45, 45.451, False),
        (-45, -45.45, True),
        (9.8e-10, 0, False),
        (0, 1e-30, False),
    ],
)
def test_tolerance_is_a_share_of_the_key_with_its_edge(key, answer, passes):
    assert DEFAULT_TOLERANCE.accepts(key, answer) is passes


def test_absolute_and_exact_tolerances():
    assert parse_tolerance("0.5 mm").accepts(0.010, 0.0105)
    assert not parse_tolerance("0.5 mm").accepts(0.010, 0.01051)
    assert EXACT.accepts(0.375 * 0.0254, 9.525e-3)
    with pytest.raises(InputError, match="needs a unit"):
        parse_tolerance("0.01")
