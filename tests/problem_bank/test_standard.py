"""What every built-in problem owes, beyond passing `grader check`."""

import pytest

from grader.bank.drawing import draw_seeded
from grader.bank.grid import Grid
from grader.bank.library import Bank
from grader.checking.keys import unconfirmed_parts
from grader.checking.spread import summarise, survey
from grader.units import System

PROBLEMS = Bank().select()
TWO_LIMITS = {
    "bonded-tube-capacity": "T_max",
    "rod-in-tube-capacity": "phi",
    "shaft-key": "L",
    "solid-shaft-two-limits": "d_min",
    "stepped-opposed-torques": "T_max",
    "stepped-shaft-capacity": "T_allow",
    "tube-wall-for-stress-and-twist": "t_min",
}


def test_the_bank_is_whole():
    assert len(PROBLEMS) >= 46
    assert set(TWO_LIMITS) <= {problem.id for problem in PROBLEMS}


@pytest.mark.parametrize("system", System)
@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.id)
def test_a_problem_meets_the_standard(problem, system):
    variants = draw_seeded(problem, system, [str(seed) for seed in range(600)]).variants
    summary = summarise(survey(Grid(problem, system)), variants)
    assert len(problem.mistakes) >= 2 and problem.examples
    assert 2 * sum(bool(step.why) for step in problem.steps.values()) > len(problem.steps)
    assert not unconfirmed_parts(variants)
    if problem.id != "weight-ratio":
        assert summary.variants >= 1000
        assert all(part.neighbour is None or part.neighbour < 0.05 for part in summary.parts)
    if step := TWO_LIMITS.get(problem.id):
        assert min(summary.governing[step].values()) >= 0.25
        assert len({variant.say(problem.steps[step].then) for variant in variants}) >= 2
