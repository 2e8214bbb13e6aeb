"""What the last run read and what the instructor has decided, kept in `record/grading.json` for the next run."""

import re
from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from pathlib import Path

from grader.errors import InputError, at, suggest
from grader.exam.storage import RECORD
from grader.files.schema import Table, parse_json, read_written, validate
from grader.files.transaction import Transaction
from grader.lms.roster import Lms

SETTINGS = f"{RECORD}/grading.json"


class Attempt(StrEnum):
    LAST = "last"
    FIRST = "first"
    BEST = "best"


class KeptFile(Table):
    name: str
    """In `record/responses/`."""
    columns: str | None = None


class Settings(Table):
    """A field may be added, but never renamed."""

    files: tuple[KeptFile, ...] = ()
    attempt: Attempt = Attempt.LAST
    lms: Lms | None = None
    assignment: str | None = None
    dropped: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    matches: dict[str, str] = {}  # noqa: RUF012
    """For a row's id or source, the student (or the version) that the instructor says it is."""

    def with_parts(
        self, parts: Sequence[str], drop: Iterable[str], give: Iterable[str], restore: Iterable[str]
    ) -> "Settings":
        to_drop, to_give = _labels("--drop", drop, parts), _labels("--give", give, parts)
        to_restore = _labels("--restore", restore, parts)
        if twice := to_drop & to_give or (to_drop | to_give) & to_restore:
            raise InputError(f"{min(twice)} is named by two of --drop, --give and --restore. Choose one.")
        dropped = ({*self.dropped} - to_give - to_restore) | to_drop
        given = ({*self.given} - to_drop - to_restore) | to_give
        if dropped.issuperset(parts):
            raise InputError("--drop: that would leave no part to grade. Put one back with --restore.")
        chosen = {"dropped": dropped, "given": given}
        return self.model_copy(update={name: tuple(p for p in parts if p in each) for name, each in chosen.items()})

    def with_matches(self, matches: Mapping[str, str]) -> "Settings":
        """An empty student forgets the match."""
        merged = self.matches | {found.strip(): student.strip() for found, student in matches.items()}
        return self.model_copy(update={"matches": {found: student for found, student in merged.items() if student}})


def parse_attempt(name: str) -> Attempt:
    try:
        return Attempt(name.strip().lower())
    except ValueError:
        raise InputError(f"--attempt: '{name}' is not known.{suggest(name, (a.value for a in Attempt))}") from None


def load_settings(folder: Path) -> Settings:
    if not (folder / SETTINGS).is_file():
        return Settings()
    text = read_written(folder / SETTINGS)
    with at(f"{folder / SETTINGS}: cannot be used, so restore it from a backup, or delete it and grade again"):
        return validate(Settings, parse_json(text))


def save_settings(settings: Settings, files: Transaction) -> None:
    files.write(SETTINGS, settings.model_dump_json(indent=1) + "\n")


def _labels(option: str, named: Iterable[str], parts: Sequence[str]) -> set[str]:
    """From `1a`, `1a,2b`, or a whole problem's number."""
    labels = set()
    for name in re.findall(r"[^\s,\[\]]+", (named if isinstance(named, str) else ",".join(named)).lower()):
        if not (found := [part for part in parts if re.fullmatch(rf"{re.escape(name)}(?:(?<=\d)[a-z]+)?", part)]):
            raise InputError(f"{option}: '{name}' is not a part of this exam. Its parts are {', '.join(parts)}.")
        labels.update(found)
    return labels
