from random import Random
from types import SimpleNamespace

import pytest

from grader.marking import Verdict
from grader.practice.attempt import Attempt, Check
from grader.practice.progress import DAY, ago, by_topic
from grader.practice.schedule import suggest_next
from grader.units import System

NOW = 1000 * DAY
PROBLEMS = [SimpleNamespace(id=f"{topic}{level}", topic=topic, level=level) for topic in "abc" for level in (1, 2, 3)]


def attempt(topic, score, days_ago=0):
    check = Check("x", "1", Verdict.CORRECT, "1", "", "", score)
    return Attempt(f"{topic}2", System.SI, "", "", "", topic, {"x": "1"}, NOW - days_ago * DAY, checks=(check,))


def suggested(attempts, problems=PROBLEMS, after=None):
    return {suggest_next(problems, attempts, NOW, Random(seed), after).problem.id for seed in range(30)}


@pytest.mark.parametrize(
    ("attempts", "expected"),
    [
        ([], {"a1", "b1", "c1"}),
        ([attempt("a", 1), attempt("b", 0.1)], {"b1"}),
        ([attempt("a", 1), attempt("b", 1)], {"c1"}),
        ([attempt("a", 1), attempt("b", 0.7), attempt("c", 1, days_ago=60)], {"c3"}),
    ],
    ids=["easy to begin with", "weak before new", "new before strong", "long unseen before middling"],
)
def test_next_goes_where_it_is_needed(attempts, expected):
    assert suggested(attempts) == expected


def test_the_same_problem_comes_again_only_if_it_is_alone():
    assert suggested([], PROBLEMS[:2], after="a1") == {"a2"}
    assert suggested([], PROBLEMS[:1], after="a1") == {"a1"}


def test_recent_work_weighs_most():
    (topic,) = by_topic([attempt("a", 1), attempt("a", 0, days_ago=1)], ["a"])
    assert topic.strength == pytest.approx(1 / 1.6)


@pytest.mark.parametrize(("seconds", "said"), [(-5, "just now"), (61, "1 minute ago"), (2.5 * DAY, "2 days ago")])
def test_ago(seconds, said):
    assert ago(NOW - seconds, NOW) == said
