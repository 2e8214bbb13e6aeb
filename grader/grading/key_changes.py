"""Whether the keys that grading uses are still those that were issued."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from grader.bank.variants import MOST_FIGURES, Variants
from grader.exam.issue import fingerprints
from grader.exam.record import Record
from grader.exam.spec import AskedPart
from grader.exam.storage import RECORD
from grader.notation.numbers import typed_number

ISSUED_KEYS = f"{RECORD}/keys.csv"
SAMPLE = 1000
_SIX_FIGURES = 5e-6


def key_warnings(record: Record, folder: Path) -> Iterator[str]:
    path = folder / ISSUED_KEYS
    # If no file was edited, only an upgrade could move a key, and that would show in any large sample.
    is_edited = fingerprints(record.exam) != record.fingerprints
    changed: Counter[str] | None
    try:
        changed = _changed_keys(record, path, len(record.papers) if is_edited else SAMPLE)
        if changed and not is_edited:
            changed = _changed_keys(record, path, len(record.papers))
    except (OSError, ValueError, csv.Error):
        changed = None
    if changed is None:
        yield f"{path}: is missing or damaged, so it is not known whether keys have changed. Restore it from a backup."
    elif changed:
        counts = ", ".join(f"{part} on {count} of {len(record.papers)} papers" for part, count in changed.items())
        yield (
            f"keys have changed since the papers were issued: {counts}. The marks follow the new keys. "
            "A key or solution that was printed before then shows the old ones."
        )


def _changed_keys(record: Record, path: Path, papers: int) -> Counter[str]:
    """Among the first `papers`. The issued table has a row for each paper and part, in the record's order."""
    papers = min(papers, len(record.papers))
    issued: dict[str, list[tuple[str, str]]] = defaultdict(list)
    with path.open(encoding="utf-8-sig", newline="") as file:
        for _, part, _, _, answer, unit, _ in islice(csv.reader(file), 1, 1 + papers * len(record.exam.parts)):
            issued[part].append((answer, unit))
    changed: Counter[str] = Counter()
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        for asked in question.parts:
            if len(issued[asked.label]) != papers:
                raise ValueError("not the issued table")
            answers, units = zip(*issued[asked.label], strict=True)
            changed[asked.label] = _count_changed(asked, variants, answers, units[0])
    return +changed


def _count_changed(asked: AskedPart, variants: Variants, answers: tuple[str, ...], issued_unit: str) -> int:
    answer, unit = variants[0].typed_key(asked.part, asked.tolerance)
    if not asked.part.kind.is_numeric:
        return sum(each.removeprefix("'") != answer for each in answers)
    if unit != issued_unit:
        return len(answers)
    issued = np.array(answers, dtype=np.float64)
    keys = variants.values[asked.part.name][: len(answers)] / asked.part.unit[variants.system].factor
    keys = keys if asked.part.signed else np.abs(keys)
    apart = ~np.isclose(issued, keys, rtol=_SIX_FIGURES, atol=0)
    # A rule on significant figures issues keys with fewer than six.
    pairs = Counter(zip(np.array(answers)[apart].tolist(), keys[apart].tolist(), strict=True))
    return sum(count for (text, key), count in pairs.items() if not _rounds_to(key, text))


def _rounds_to(key: float, text: str) -> bool:
    digits = text.partition("e")[0].lstrip("-0.")
    figures = len(digits.replace(".", "") if "." in text else digits.rstrip("0"))
    return bool(np.isfinite(key)) and float(typed_number(key, min(figures or 1, MOST_FIGURES))) == float(text)
