import json
from math import pi

import pytest

from tests.problems import requiring, run, write_rod

SEGMENT = {"from": "A", "to": "B", "length": "2 m", "diameter": "50 mm", "G": "80 GPa"}


def solve(folder, model, *options):
    path = folder / "model.json"
    path.write_text(json.dumps(model))
    return run("solve", path, *options)


def test_show_prints_a_json_line_a_variant(tmp_path):
    result = run("show", write_rod(tmp_path), "--count", 3, "--units", "us", "--set", "d=1 in", "--json")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert len({json.dumps(line) for line in lines}) == 3
    for line in lines:
        assert (line["problem"], line["asked"], line["given"]["T"]["unit"]) == ("rod", ["tau", "phi"], "lbf*ft")
        assert line["given"]["d"] == {"value": 1, "unit": "in", "si": 0.0254}
        assert line["steps"]["tau"]["si"] == pytest.approx(16 * line["given"]["T"]["si"] / (pi * 0.0254**3))
        assert line["steps"]["phi"]["si"] == pytest.approx(line["steps"]["phi"]["value"] * pi / 180)


def test_a_require_broken_by_set_is_only_a_warning(tmp_path):
    path = write_rod(tmp_path, requiring("T < '500 N*m'"))
    result = run("show", path, "--set", "T=1 kN*m", "--set", "d=20 mm")
    assert result.exit_code == 0
    assert "636.6 MPa" in result.stdout
    assert "break require" in result.stderr


@pytest.mark.parametrize(
    ("setting", "words"), [("t=5 N*m", "Did you mean 'T'"), ("T=5 mm", "a length"), ("T", "NAME=VALUE")]
)
def test_a_bad_setting(tmp_path, setting, words):
    result = run("show", write_rod(tmp_path), "--set", setting)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


def test_show_prints_nothing_if_the_solver_disagrees(tmp_path):
    result = run("show", write_rod(tmp_path, {"(d / 2)": "d"}))
    assert (result.exit_code, result.stdout) == (1, "")


def test_solve_prints_the_contracts_json(tmp_path):
    result = solve(
        tmp_path, {"segments": [SEGMENT], "torques": {"A": "45 N*m"}, "fixed": ["B"], "meshes": []}, "--json"
    )
    assert json.loads(result.stdout) == {
        "rotation": {"A": pytest.approx(45 * 2 * 32 / (80e9 * pi * 0.05**4)), "B": 0},
        "reaction": {"B": pytest.approx(-45)},
        "max_shear": [pytest.approx(16 * 45 / (pi * 0.05**3))],
    }


def test_solve_reads_a_spring_from_toml(tmp_path):
    path = tmp_path / "spring.toml"
    helix = 'mean_diameter = "80 mm", wire_diameter = "8 mm", coils = 12, G = "80 GPa"'
    path.write_text(f'[spring]\nload = "300 N"\nsprings = [{{ {helix} }}]\n')
    assert "45.00\u202fmm" in run("solve", path).stdout
    assert json.loads(run("solve", path, "--json").stdout)["total_deflection"] == pytest.approx(0.045)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ({"segments": [SEGMENT], "torques": {"A": "1 N*m"}}, "do not balance"),
        ({"segments": [SEGMENT | {"bore": "60 mm"}], "fixed": ["A"]}, "bore"),
        ({"segments": [SEGMENT | {"length": 2}], "fixed": ["A"]}, "Give it a unit"),
        ({"segments": [SEGMENT | {"length": "L"}], "fixed": ["A"]}, "not a quantity"),
        ({"segments": [SEGMENT], "fix": ["A"]}, "Did you mean 'fixed'"),
        ([], "should be a table"),
    ],
)
def test_solve_refuses_with_a_reason(tmp_path, model, words):
    result = solve(tmp_path, model)
    assert result.exit_code == 2
    assert "model.json" in result.stderr and words in result.stderr


def test_a_problem_file_may_end_in_capitals(tmp_path):
    path = write_rod(tmp_path).rename(tmp_path / "bank" / "rod.TOML")
    assert [json.loads(run("show", name, "--json").stdout)["problem"] for name in (path, path.parent)] == ["rod"] * 2
