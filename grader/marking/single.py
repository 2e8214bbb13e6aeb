"""One answer against one key, outside any exam."""

from grader.errors import InputError
from grader.marking.verdict import Mark, Verdict
from grader.units import DEFAULT_TOLERANCE, parse_quantity


def mark(key: str, typed: str) -> Mark:
    wanted = parse_quantity(key)
    if not typed.strip():
        return Mark(Verdict.BLANK)
    try:
        found = parse_quantity(typed)
    except InputError as error:
        return Mark(Verdict.UNREADABLE, "", str(error), str(error))
    unit = found.unit if found.unit.text else wanted.unit
    right = unit.dimension == wanted.unit.dimension and DEFAULT_TOLERANCE.accepts(wanted.si, found.value * unit.factor)
    return Mark(Verdict.CORRECT if right else Verdict.INCORRECT, str(found))
