"""Moodle XML. A variant is one cloze question, so all of a student's parts come from the same values."""

import base64
import math
from collections.abc import Sequence
from fractions import Fraction

from markupsafe import Markup

from grader.exam.record import Record
from grader.exam.spec import Exam
from grader.export.answers import Band
from grader.export.collecting import Box
from grader.export.markup import fill, words
from grader.export.pools import PoolPart, pools
from grader.notation.plain import prose_text

FILES = "@@PLUGINFILE@@/"


def collecting_quiz(exam: Exam, boxes: Sequence[Box]) -> bytes:
    return fill("moodle-collect.xml", category=_category(exam, "Answers"), boxes=boxes).encode()


def marking_quiz(record: Record) -> bytes:
    groups = []
    for pool in pools(record):
        weights = _whole_weights([part.asked.points for part in pool.variants[0].parts])
        title = f"Problem {pool.question.number}"
        questions = [
            {
                "name": f"{title}, variant {variant.name}",
                "text": fill(
                    "moodle-question.html",
                    variant=variant,
                    gaps=[_gap(part, weight) for part, weight in zip(variant.parts, weights, strict=True)],
                    files=FILES,
                ),
                "solution": fill("solution.html", steps=variant.steps, diagrams=variant.diagrams, files=FILES),
                "variant": variant,
            }
            for variant in pool.variants
        ]
        groups.append((_category(record.exam, title), questions))
    return fill("moodle-pools.xml", groups=groups, base64=lambda png: base64.b64encode(png).decode()).encode()


def _category(exam: Exam, name: str) -> str:
    title = exam.title.strip(" /").replace("/", "//") or "Exam"
    return f"$course$/top/{title}/{name}"


def _whole_weights(points: Sequence[Fraction]) -> list[int]:
    """A gap's weight is a whole number: the points if they are whole, and else the least in the same proportion."""
    if not any(points):
        return [1] * len(points)
    scale = math.lcm(*(each.denominator for each in points))
    weights = [int(each * scale) for each in points]
    return weights if scale == 1 else [weight // math.gcd(*weights) for weight in weights]


def _gap(part: PoolPart, weight: int) -> Markup:
    """Moodle takes the first alternative that fits, so the right ones come first."""
    alternatives = [f"={_band(band)}" for band in part.accepted]
    alternatives += [f"%0%{_band(slip.band)}#{_feedback(prose_text(slip.says))}" for slip in part.slips]
    return Markup(f"{{{weight}:NUMERICAL:{'~'.join(alternatives)}}}")


def _band(band: Band) -> str:
    return f"{band.value:f}:{band.margin:f}"


def _feedback(text: str) -> str:
    """`~` and `}` would end it. Moodle decodes entities here once, so the text is escaped twice."""
    twice = str(words(" ".join(text.split()))).replace("&", "&amp;")
    return twice.replace("~", "&#126;").replace("}", "&#125;")
