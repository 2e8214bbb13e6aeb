"""Which problem comes next: one from a topic that is weak or has not been seen for long."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from grader.bank.problem import Problem
from grader.practice.attempt import Attempt
from grader.practice.progress import DAY, STRONG, WEAK, TopicProgress, by_topic

HALF_LIFE = 14 * DAY
"""A topic's strength is trusted half as much after this long."""
_NEED_OF_NEW_TOPIC = 0.55
"""Less than that of a weak topic, and more than that of one done well lately."""
_JUST_LEFT = 0.7
_LEAST_LUCK = 0.8
"""Each need is scaled by chance down to this, so that topics in like need take turns."""


@dataclass(frozen=True)
class Suggestion:
    problem: Problem
    reason: str


def suggest_next(
    problems: Sequence[Problem], attempts: Sequence[Attempt], now: float, chance: Random, after: str | None = None
) -> Suggestion:
    """`attempts` are the latest first. The problem whose id is `after` comes again only if there is no other."""
    left = next((problem.topic for problem in problems if problem.id == after), None)
    choices = [problem for problem in problems if problem.id != after] or problems
    progress = by_topic(attempts, {problem.topic for problem in choices})

    def urge(topic: TopicProgress) -> float:
        return _need(topic, now) * chance.uniform(_LEAST_LUCK, 1) * (_JUST_LEFT if topic.topic == left else 1)

    topic = max((each for each in progress if any(p.topic == each.topic for p in choices)), key=urge)
    level = 1 if topic.strength < WEAK else 2 if topic.strength < STRONG else 3
    last_worked = {attempt.problem: attempt.worked or 0.0 for attempt in reversed(attempts)}
    problem = min(
        (problem for problem in choices if problem.topic == topic.topic),
        key=lambda problem: (last_worked.get(problem.id, 0.0), abs(problem.level - level), chance.random()),
    )
    return Suggestion(problem, _reason(topic, now))


def _need(topic: TopicProgress, now: float) -> float:
    if topic.last_worked is None:
        return _NEED_OF_NEW_TOPIC
    return float(1 - topic.strength * 0.5 ** (max(0.0, now - topic.last_worked) / HALF_LIFE))


def _reason(topic: TopicProgress, now: float) -> str:
    if topic.last_worked is None:
        return "A topic that you have not tried yet."
    if topic.strength < STRONG:
        return f"More practice in a topic where you stand at {topic.strength:.0%}."
    days = int((now - topic.last_worked) / DAY)
    return f"A topic that you last worked on {days} days ago." if days > 1 else "One more, to keep this topic fresh."
