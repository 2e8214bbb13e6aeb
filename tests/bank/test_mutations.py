"""Real problem, exam and model files with one piece changed: each either works or gets a message."""

import json
import re
from random import Random

import pytest

from grader.bank.library import Bank
from grader.jobs.init import starter_exam
from tests.problems import run

TRIALS = 60
PIECES = re.compile(r'"[^"\n]*"|[\w.]+|[^\s\w]')
NUMBERS = ["0", "-1", "1e308", "1e150", "1e-320", "1e-90", "0.001", "1000", "9" * 23]
ODD = [*NUMBERS, "nan", "inf", "true", "2026-01-01", "[]", "{}", "[[1]]", "", "**", "."]
ODD_TEXTS = [
    "",
    "0",
    "1/0",
    "9**9**9",
    "pi",
    "A",
    "é\\u0000",
    "1 to 1e9 by 1e-9 mm",
    "{{ a.b.c }}",
    "$",
    "max_shear.99",
]
MODEL = {
    "segments": [
        {"from": "A", "to": "B", "length": "2 m", "diameter": "50 mm", "G": "80 GPa", "bore": "30 mm"},
        {"from": "C", "to": "D", "length": "1 m", "diameter": "40 mm", "G": "80 GPa", "diameter_end": "80 mm"},
        {
            "from": "D",
            "to": "E",
            "length": "1 m",
            "diameter": "40 mm",
            "G": "80 GPa",
            "distributed": ["0 N*m/m", "5 N*m/m"],
        },
    ],
    "torques": {"A": "45 N*m"},
    "fixed": ["E"],
    "meshes": [{"gears": ["B", "C"], "radii": ["100 mm", "50 mm"]}],
}


def mutated(text, random):
    """Mostly in ways that leave the file's syntax whole, so that the change gets past the parser."""
    pieces = list(PIECES.finditer(text))
    texts = [piece for piece in pieces if piece[0].startswith('"')]
    places, others = random.choice(
        [
            (pieces, ODD),
            (texts, [*ODD, *(f'"{each}"' for each in ODD_TEXTS)]),
            (texts, [piece[0] for piece in texts]),
            (list(re.finditer(r"\d[\d.]*", text)), NUMBERS),
        ]
    )
    place = random.choice(places)
    return text[: place.start()] + random.choice(others) + text[place.end() :]


def without_comments(text):
    return re.sub(r"(?m)^#.*\n", "", text)


def problem_trial(path, random):
    text = re.sub(
        r"'''.*?'''", "'Words.'", random.choice(list(Bank().files.values())).read_text("utf-8"), flags=re.DOTALL
    )
    path.write_text(mutated(without_comments(text), random), encoding="utf-8")
    return run("show", path, "--pdf", path.with_suffix(".pdf")) if random.random() < 0.1 else run("show", path)


def exam_trial(path, random):
    text = re.sub(r"(?m)^# (?=\[?\w+\]? +[=#])(?!bank)", "", starter_exam("fuzz"))
    path.write_text(mutated(re.sub(r" *#.*", "", text), random), encoding="utf-8")
    return run("build", path, "--versions", 2, "--engine", "none", "--out", path.with_suffix(""))


def model_trial(path, random):
    path.write_text(mutated(json.dumps(MODEL), random), encoding="utf-8")
    result = run("solve", path, "--json")
    assert not re.search("NaN|Infinity", result.stdout)
    return result


@pytest.mark.parametrize("trial", [problem_trial, exam_trial, model_trial])
def test_a_changed_file_works_or_is_named_in_a_message(tmp_path, trial):
    for seed in range(TRIALS):
        path = tmp_path / f"changed{seed}.toml"
        result = trial(path, Random(seed))
        assert result.exit_code == 0 or path.stem in result.stderr, seed
