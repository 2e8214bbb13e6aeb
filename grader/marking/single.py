"""One answer against one key, outside any exam."""

import math
import re
from functools import lru_cache

from grader.errors import InputError, at
from grader.marking.judging import Judge
from grader.marking.values import Asking, Exactness
from grader.marking.verdict import Mark, UnreadableError, Verdict
from grader.units import DEFAULT_TOLERANCE, EXACT, parse_quantity


def mark(key: str, typed: str) -> Mark:
    """Mark what a student typed against a key such as `75.5 MPa`, to within 1 %. The sign counts.

    A key that is a whole number with no point and no unit is a count, and is marked exactly.
    """
    judge, wanted = _judge_of(key)
    try:
        reading = judge.read(typed)
    except UnreadableError as error:
        return Mark(Verdict.UNREADABLE, note=str(error), review=str(error))
    if reading is None:
        return Mark(Verdict.BLANK)
    if judge.accepts(reading, wanted):
        return Mark(Verdict.CORRECT, reading.text, review=reading.doubt)
    _, note, review = judge.explain(typed, reading, wanted)
    return Mark(Verdict.INCORRECT, reading.text, note, review or reading.doubt)


@lru_cache(maxsize=1024)
def _judge_of(key: str) -> tuple[Judge, float]:
    with at("the key"):
        wanted = parse_quantity(key)
        if not math.isfinite(wanted.si):
            raise InputError(f"'{key[:80]}' is too large. Check its power of ten.")
    if re.fullmatch(r"\s*\d+\s*", key):
        return Judge(Asking(wanted.unit, Exactness.COUNT), EXACT), wanted.si
    return Judge(Asking(wanted.unit), DEFAULT_TOLERANCE), wanted.si
