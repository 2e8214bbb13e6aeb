import json
import re
import shlex

import numpy as np
import pytest

from grader.checking.spread import neighbour_chance
from grader.units import DEFAULT_TOLERANCE
from tests.problems import requiring, run, write_rod


def check(folder, changes=None):
    return run("check", write_rod(folder, changes), "--variants", 200)


def test_a_sound_problem_passes_with_its_figures(tmp_path):
    result = check(tmp_path)
    assert result.exit_code == 0
    assert f"SI: {33 * 15 * 19:,} variants" in result.stdout
    assert "a neighbour's answer passes" in result.stdout
    assert "Advice" not in result.stdout


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"63.7 MPa": "65 MPa"}, "example #1 fails"),
        ({'length = "L"': 'length = "2 * L"'}, "solver disagree"),
        ({"d**4": "d**3"}, "dimension"),
        (requiring("T > '195 N*m'", "d < '18 mm'"), "seldom met"),
        (requiring("T < 0"), "seldom met"),
        ({'"J / 2"': '"J * 1.005"'}, "cannot be told from the key"),
        ({'"J / 2"': '"pi * d**4 / 32"'}, "cannot be told from the key"),
        ({"$I$": "$I^$"}, "does not typeset"),
        ({'diameter = "d"': 'diameter = "d", bore = "17 mm"'}, "cannot stand"),
    ],
)
def test_faults(tmp_path, changes, words):
    result = check(tmp_path, changes)
    assert result.exit_code == 1
    assert words in result.stdout


def test_a_typo_is_bad_input(tmp_path):
    result = check(tmp_path, {"says =": "say ="})
    assert result.exit_code == 2
    assert re.search(r"rod\.toml: mistake #1: .*Did you mean 'says'", result.stderr)


def test_a_rare_fault_comes_with_a_seed_that_reproduces_it(tmp_path):
    result = check(tmp_path, {"T * (d / 2) / J": "T * (d / 2) / J * (2 if d == '29 mm' else 1)"})
    arguments = shlex.split(re.search(r"To see it: grader (.*)", result.stdout)[1], posix=False)
    assert "d = 29 mm" in run(*arguments).stderr
    write_rod(tmp_path)
    assert json.loads(run(*arguments, "--json").stdout)["given"]["d"]["value"] == 29


def test_a_key_that_the_solver_does_not_cover_is_pointed_out(tmp_path):
    assert "does not confirm phi" in check(tmp_path, {', phi = "rotation.A"': ""}).stdout


def test_neighbour_chance_counts_ordered_pairs():
    assert neighbour_chance(np.array([100, 100.5, 200, 300]), DEFAULT_TOLERANCE) == 2 / 12
