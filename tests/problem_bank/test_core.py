"""The 33 core problems against their exact and their printed answers."""

import json
from pathlib import Path

import pytest

from grader.bank.library import Bank
from grader.units import parse_quantity
from tests.problems import run

CORE = json.loads((Path(__file__).parent / "samples/core.json").read_text(encoding="utf-8"))
EXAMPLES = [pytest.param(each["id"], example, id=each["id"]) for each in CORE for example in each["examples"]]
BANK = Bank()


def shown(problem_id, given, units="si"):
    options = [word for name, value in given.items() for word in ("--set", f"{name}={value}")]
    result = run("show", problem_id, "--json", "--count", 3, "--units", units, *options)
    assert result.exit_code == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(("problem_id", "example"), EXAMPLES)
def test_answers_depend_on_the_core_givens_alone(problem_id, example, units):
    for variant in shown(problem_id, example["given"], units):
        assert set(example["exact"]) <= set(variant["asked"])
        for answers, tolerance in ((example["exact"], 1e-5), (example.get("printed", {}), 0.01)):
            for name, answer in answers.items():
                ours = variant["steps"][name]["si"]
                ours = ours if BANK.problem(problem_id).steps[name].signed else abs(ours)
                assert ours == pytest.approx(parse_quantity(answer).si, rel=tolerance), name


@pytest.mark.parametrize("core", CORE, ids=lambda core: core["id"])
def test_topics_and_examples_are_kept(core):
    problem = BANK.problem(core["id"])
    assert problem.topic == core["topic"]
    ours = [{name: value.si for name, value in example.given.items()} for example in problem.examples]
    for example in core["examples"]:
        given = {name: pytest.approx(parse_quantity(value).si) for name, value in example["given"].items()}
        assert any({name: each.get(name) for name in given} == given for each in ours)


@pytest.mark.parametrize(
    ("problem_id", "kind", "answer"),
    [
        ("tube-wall-for-stress", "size", 0.025),
        ("spring-for-load", "count", 7),
        ("coupling-bolt-count", "count", 8),
    ],
)
def test_rounded_up_answers(problem_id, kind, answer):
    [part] = [part for part in BANK.problem(problem_id).asked if part.kind == kind]
    [example] = next(each["examples"] for each in CORE if each["id"] == problem_id)
    assert [each["steps"][part.name]["si"] for each in shown(problem_id, example["given"])] == [
        pytest.approx(answer)
    ] * 3


def test_formulas_and_the_sketch_are_on_offer():
    kinds = {(problem.id, part.kind) for problem in BANK.select() for part in problem.parts.values()}
    formulas = ("fixed-ends-uniform", "coupling-bolt-count", "rubber-annulus-spring")
    assert {("bimetal-bar", "sketch"), *((each, "formula") for each in formulas)} <= kinds
