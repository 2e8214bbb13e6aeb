import hashlib
from math import pi

import numpy as np
import pytest

from grader.bank.agreement import verify
from grader.bank.drawing import draw
from grader.bank.variants import restore
from grader.errors import CheckError, InputError
from grader.units import System
from tests.problems import requiring, rod

NAMES = [f"student{i}" for i in range(300)]
ONE_SIZE = {"16 to 30 by 1 mm": "20 mm", "0.6 to 2.4 by 0.1 m": "1 m"}


def drawn(problem, names=NAMES, seed="seed"):
    return draw(problem, System.SI, seed, names)


def distinct(variants):
    return len({tuple(row.values()) for row in variants.stored()})


def test_a_pick_is_the_documented_hash(tmp_path):
    def sha(text):
        return int(hashlib.sha256(text.encode()).hexdigest()[:16], 16)

    def splitmix(x):
        x = (x + 0x9E3779B97F4A7C15) % 2**64
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
        return x ^ x >> 31

    state = splitmix(sha('["seed", "1001", "rod"]') ^ splitmix(0))
    [row] = drawn(rod(tmp_path), ["1001"]).variants.stored()
    pick = splitmix(state ^ sha('["T"]')) % 33
    assert row["T"] == f"{40 + 5 * pick} N*m"


def test_everyone_differs_whatever_the_rosters_order(tmp_path):
    problem = rod(tmp_path)
    forward = drawn(problem).variants
    assert distinct(forward) == len(NAMES)
    assert drawn(problem, NAMES[::-1]).variants.stored() == forward.stored()[::-1]
    assert drawn(problem, seed="other").variants.stored() != forward.stored()


def test_keys_come_from_the_printed_givens(tmp_path):
    problem = rod(tmp_path, requiring("tau < '60 MPa'"))
    rows = drawn(problem).variants.stored()
    for row, key in zip(rows, restore(problem, System.SI, rows).values["tau"], strict=True):
        T, d = (float(row[name].split()[0]) for name in ("T", "d"))
        assert key == pytest.approx(16 * T / (pi * (d / 1000) ** 3))
        assert key < 60e6


@pytest.mark.parametrize(("students", "warned"), [(33, False), (34, True), (300, True)])
def test_every_variant_is_used_before_any_repeats(tmp_path, students, warned):
    result = drawn(rod(tmp_path, ONE_SIZE), NAMES[:students])
    assert distinct(result.variants) == 33
    assert any("too few variants" in warning for warning in result.warnings) is warned


def test_an_impossible_require_is_named(tmp_path):
    with pytest.raises(InputError, match=r"rod\.toml.*require 'phi < 0'"):
        drawn(rod(tmp_path, requiring("tau > 0", "phi < 0")))


def test_a_mistake_never_lands_beside_the_key(tmp_path):
    result = drawn(rod(tmp_path, {'"J / 2"': "\"J * T / '101 N*m'\""}))
    assert not result.warnings
    assert 100 not in result.variants.values["T"]


def test_no_answer_is_near_zero(tmp_path):
    changes = {"T * (d / 2) / J": "(T - '101 N*m') * (d / 2) / J"}
    assert 100 not in drawn(rod(tmp_path, changes)).variants.values["T"]


def test_no_count_is_near_a_boundary(tmp_path):
    step = '[[step]]\nname = "n"\nformula = "ceil(L / d / 10)"\nask = "How many?"\n[[mistake]]'
    values = drawn(rod(tmp_path, {"[[mistake]]": step})).variants.values
    exact = values["L"] / values["d"] / 10
    assert np.all(np.ceil(exact * 0.9901) == np.ceil(exact * 1.0099))


def test_an_unfair_problem_is_still_drawn_with_a_warning(tmp_path):
    [warning] = drawn(rod(tmp_path, {'"J / 2"': '"J * 1.001"'})).warnings
    assert "mistake #1" in warning


def test_the_solver_catches_a_wrong_key(tmp_path):
    verify(drawn(rod(tmp_path)).variants)
    with pytest.raises(CheckError, match=r"'tau' is .* but 'max_shear\.0'"):
        verify(drawn(rod(tmp_path, {"(d / 2)": "(d / 2.001)"})).variants)


def test_sign_counts_only_in_a_signed_step(tmp_path):
    backwards = {'"T * L / (G * J)"': '"-T * L / (G * J)"'}
    verify(drawn(rod(tmp_path, backwards)).variants)
    with pytest.raises(CheckError):
        verify(drawn(rod(tmp_path, backwards | {'unit = "deg"': 'unit = "deg"\nsigned = true'})).variants)
