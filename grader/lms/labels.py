"""Which part of the exam each question of a responses file answers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.errors import InputError, suggest
from grader.lms.columns import folded

VERSION = "version"
"""Stands in a label's place for the question that asks which lettered paper a student had."""
SKIP = "-"
LONGEST_QUESTION = 20_000
LONGEST_VERSION_QUESTION = 120
MOST_LISTED = 40
_BRACKETED = re.compile(r"[\[【] ?(\d{1,3}) ?([a-z]{1,2}) ?[\]】]")
_LEADING = re.compile(
    r"(?:\d+: )?(?:q|part|question|problem|answer|response)?[ ._]?\(?(\d{1,3})[ ._-]?\(?([a-z])\)?(?:$|[ .:_-])"
)
_LONE_LETTER_WORD = re.compile(r"\d+\.? [ai] ")


@lru_cache(maxsize=4096)
def labels_in(question: str) -> tuple[str, ...]:
    """Each `[1a]` in the text, or else a label with which it begins: `1a`, `Q1(a)`, `1a (MPa)`."""
    text = folded(question[:LONGEST_QUESTION])
    found = _BRACKETED.findall(text)
    if not found and (leading := _LEADING.match(text)) and not _LONE_LETTER_WORD.search(leading[0]):
        found = [leading.groups()]
    return tuple(dict.fromkeys(f"{int(number)}{letter}" for number, letter in found))


@dataclass(frozen=True)
class Labelling:
    labels: Mapping[str, tuple[str, ...]]
    """For each question that is used, its part, or the part of each of its blanks."""
    warnings: tuple[str, ...] = ()


def by_labels(questions: Sequence[str], parts: Sequence[str]) -> Labelling | None:
    """None if no question has a label."""
    found = {question: labels for question in questions if (labels := labels_in(question))}
    if not found:
        return None
    if not any(label in parts for labels in found.values() for label in labels):
        raise InputError(
            f"its parts ({_brief(', '.join(labels[0] for labels in found.values()))}) are not this exam's "
            f"({', '.join(parts)}). Check that it is the right file, or name its columns' parts with --columns."
        )
    # In "[1b] Use your answer to [1a]", the second label is a reference and not a blank.
    owned = {labels[0] for labels in found.values() if len(labels) == 1}
    for question, labels in sorted(found.items(), key=lambda item: len(item[1])):
        if len(labels) > 1 and (own := tuple(label for label in labels if label not in owned)):
            found[question] = own
            owned.update(own if len(own) == 1 else ())
    warnings = []
    used = {label for labels in found.values() for label in labels}
    if strange := sorted(used - set(parts)):
        warnings.append(f"the exam has no part {_brief(', '.join(strange))}, so those answers were not marked.")
    if unlabelled := [question for question in questions if question not in found]:
        listed = ", ".join(f"'{_brief(question)}'" for question in unlabelled[:MOST_LISTED])
        warnings.append(f"not marked, for want of a label such as [1a]: {listed}. To use them, give --columns.")
    return Labelling(found, tuple(warnings))


def by_order(blanks: Mapping[str, int], parts: Sequence[str], is_ordered: bool) -> Labelling:
    """`blanks` has each question, in order, with the count of answers that its cells seem to hold."""
    counts = [1] * len(blanks) if len(blanks) == len(parts) else list(blanks.values())
    if sum(counts) != len(parts) or not is_ordered:
        why = (
            f"the exam has {len(parts)} parts, not {sum(counts)}"
            if is_ordered
            else "students saw them in different orders"
        )
        raise InputError(f"its questions have no labels such as [1a], and {why}. {_how_to_map(list(blanks), parts)}")
    remaining = iter(parts)
    labels = {q: tuple(next(remaining) for _ in range(count)) for q, count in zip(blanks, counts, strict=True)}
    shown = "; ".join(f"'{_brief(question)}' is {'+'.join(each)}" for question, each in labels.items())
    return Labelling(labels, (f"has no labels such as [1a], so parts go by order: {shown}. If not, give --columns.",))


def by_instruction(columns: str, questions: Sequence[str], parts: Sequence[str]) -> Labelling:
    """`columns` names the part of each question in turn, as in `1a,-,1b+1c`."""
    entries = [entry.replace(" ", "") for entry in folded(columns).split(",")]
    if len(entries) != len(questions):
        raise InputError(
            f"--columns has {len(entries)} entries, for {len(questions)} questions. {_how_to_map(questions, parts)}"
        )
    labels = {
        q: tuple(entry.split("+")) for q, entry in zip(questions, entries, strict=True) if entry not in (SKIP, "")
    }
    for label in (label for each in labels.values() for label in each):
        if label not in (*parts, VERSION, SKIP):
            raise InputError(
                f"--columns: '{label}' is not a part of this exam.{suggest(label, parts, most=MOST_LISTED)}"
            )
    return Labelling(labels)


def asks_version(question: str) -> bool:
    is_short = len(question) <= LONGEST_VERSION_QUESTION
    return is_short and bool(re.search(r"\bversion\b", folded(question))) and not labels_in(question)


def _how_to_map(questions: Sequence[str], parts: Sequence[str]) -> str:
    listed = "".join(f"\n  {place}. {_brief(question)}" for place, question in enumerate(questions[:MOST_LISTED], 1))
    example = ",".join([*parts, *SKIP * len(questions)][: min(len(questions), MOST_LISTED)])
    return (
        f"Give the part of each question in this order, with - to skip one and + between blanks that share a cell, "
        f"as in --columns={example}{listed}"
    )


def _brief(text: str, most: int = 60) -> str:
    text = " ".join(text[: 10 * most].split())
    return text if len(text) <= most else text[: most - 1] + "…"
