"""Whether the keys that grading uses are still those that were issued."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from grader.bank.variants import MOST_FIGURES, Variants
from grader.exam.keys import KeyRow
from grader.exam.record import Record
from grader.exam.spec import AskedPart
from grader.exam.storage import MAX_RECORD_FILE, RECORD
from grader.files.decoding import decode, read_bytes
from grader.notation.numbers import typed_number

ISSUED_KEYS = f"{RECORD}/keys.csv"
_SIX_FIGURES = 5e-6


def key_warnings(record: Record, folder: Path) -> Iterator[str]:
    path = folder / ISSUED_KEYS
    try:
        changed = _changed_keys(record, decode(read_bytes(path, MAX_RECORD_FILE))) if path.is_file() else None
    except (ValueError, csv.Error):
        changed = None
    if changed is None:
        yield f"{path}: is missing or damaged, so it is not known whether keys have changed. Restore it from a backup."
    elif changed:
        counts = ", ".join(f"{part} on {count} of {len(record.papers)} papers" for part, count in changed.items())
        yield (
            f"keys have changed since the papers were issued: {counts}. The marks follow the new keys. "
            "A key or solution that was printed before then shows the old ones."
        )


def _changed_keys(record: Record, table: str) -> Counter[str]:
    """The issued table has a row for each paper and part, in the record's order."""
    header, *rows = csv.reader(io.StringIO(table))
    parts = record.exam.parts
    if tuple(header) != KeyRow._fields or len(rows) != len(parts) * len(record.papers):
        raise ValueError("not the issued table")
    _, labels, _, _, answers, units, _ = zip(*rows, strict=True)
    changed: Counter[str] = Counter()
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        for asked in question.parts:
            own = slice(parts.index(asked), None, len(parts))
            if set(labels[own]) != {asked.label}:
                raise ValueError("not in the issued order")
            changed[asked.label] = _count_changed(asked, variants, answers[own], units[own])
    return +changed


def _count_changed(asked: AskedPart, variants: Variants, answers: tuple[str, ...], units: tuple[str, ...]) -> int:
    answer, unit = variants[0].typed_key(asked.part, asked.tolerance)
    if not asked.part.kind.is_numeric:
        return sum(each.removeprefix("'") != answer for each in answers)
    if unit != units[0]:
        return len(answers)
    issued = np.array(answers, dtype=np.float64)
    keys = variants.values[asked.part.name] / asked.part.unit[variants.system].factor
    keys = keys if asked.part.signed else np.abs(keys)
    apart = ~np.isclose(issued, keys, rtol=_SIX_FIGURES, atol=0)
    # A rule on significant figures issues keys with fewer than six.
    pairs = Counter(zip(np.array(answers)[apart].tolist(), keys[apart].tolist(), strict=True))
    return sum(count for (text, key), count in pairs.items() if not _rounds_to(key, text))


def _rounds_to(key: float, text: str) -> bool:
    digits = text.partition("e")[0].lstrip("-0.")
    figures = len(digits.replace(".", "") if "." in text else digits.rstrip("0"))
    return bool(np.isfinite(key)) and float(typed_number(key, min(figures or 1, MOST_FIGURES))) == float(text)
