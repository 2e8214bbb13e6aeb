"""What a student's attempts add up to: a strength in each topic, and the mistakes that come back."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.notation.prose import Prose
from grader.practice.attempt import Attempt
from grader.practice.catalogue import in_course_order, topic_name

DAY = 24 * 3600.0
WEAK, STRONG = 0.4, 0.8
_FADE = 0.6
"""Each attempt in a topic weighs this much of the one after it."""
_MOST_MISTAKES = 8


@dataclass(frozen=True)
class TopicProgress:
    topic: str
    attempts: int
    strength: float
    """From 0 to 1."""
    last_worked: float | None

    @property
    def name(self) -> str:
        return topic_name(self.topic)

    @property
    def standing(self) -> str:
        if not self.attempts:
            return "Not tried"
        return "Needs work" if self.strength < WEAK else "Getting there" if self.strength < STRONG else "Strong"


@dataclass(frozen=True)
class MadeMistake:
    note: Prose
    """As it was last said."""
    times: int
    """The number of exercises in which it was made."""
    titles: tuple[str, ...]


def by_topic(attempts: Sequence[Attempt], topics: Iterable[str]) -> list[TopicProgress]:
    """For `topics`, and any other that was worked on. `attempts` are the latest first."""
    progress = []
    for topic in in_course_order([*topics, *(attempt.topic for attempt in attempts)]):
        own = [attempt for attempt in attempts if attempt.topic == topic]
        weights = [_FADE**age for age in range(len(own))]
        strength = sum(w * attempt.score for w, attempt in zip(weights, own, strict=True)) / (sum(weights) or 1)
        progress.append(TopicProgress(topic, len(own), strength, own[0].worked if own else None))
    return progress


def made_mistakes(attempts: Sequence[Attempt]) -> list[MadeMistake]:
    """The most repeated first, and then the latest."""
    made: defaultdict[str, list[tuple[Prose, str]]] = defaultdict(list)
    for attempt in attempts:
        # One slip can show in several parts and tries of an exercise, and is still one slip.
        for cause, note in {check.cause: check.note for check in reversed(attempt.checks) if check.cause}.items():
            made[cause].append((note, attempt.title))
    mistakes = (MadeMistake(each[0][0], len(each), tuple(dict.fromkeys(t for _, t in each))) for each in made.values())
    return sorted(mistakes, key=lambda mistake: -mistake.times)[:_MOST_MISTAKES]


def duration(seconds: float) -> str:
    """Empty for less than a minute."""
    for length, unit in ((DAY, "day"), (3600, "hour"), (60, "minute")):
        if (count := int(seconds / length)) > 0:
            return f"{count} {unit}{'s' * (count > 1)}"
    return ""


def ago(then: float, now: float) -> str:
    return f"{passed} ago" if (passed := duration(now - then)) else "just now"
