"""Every file of responses that was ever graded, byte for byte, so that a mark can be traced to its line."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from grader.errors import InputError
from grader.exam.storage import RECORD
from grader.files.decoding import read_bytes
from grader.files.transaction import Transaction
from grader.grading.settings import KeptFile
from grader.lms.limits import MAX_FILE

COPIES = f"{RECORD}/responses"
LONGEST_NAME = 40


class Copy(NamedTuple):
    kept: KeptFile
    path: Path
    """Where it was read from in this run."""
    content: bytes


def kept_copies(folder: Path, kept: Sequence[KeptFile]) -> Iterator[Copy]:
    for each in kept:
        path = folder / COPIES / Path(each.name).name
        if not path.is_file():
            raise InputError(f"{path}: the last run read this, and it is gone. Give the files of responses again.")
        yield Copy(each, path, read_bytes(path, MAX_FILE))


def keep_copies(files: Transaction, paths: Sequence[Path], columns: str | None) -> Iterator[Copy]:
    """Copies are numbered in turn. A file that is already kept is not kept again."""
    copies = {path.name: path for path in sorted((files.folder / COPIES).glob("[0-9]*-*"))}
    number = max((int(found[0]) for name in copies if (found := re.match(r"\d+", name))), default=0)
    for path in paths:
        content = read_bytes(path, MAX_FILE)
        name = next((name for name, copy in copies.items() if _holds(copy, content)), None)
        if name is None:
            number += 1
            stem, suffix = (re.sub(r"[^A-Za-z0-9.]+", "-", each) for each in (path.stem, path.suffix[:8]))
            name = f"{number}-{stem[:LONGEST_NAME].strip('-.') or 'responses'}{suffix.rstrip('.')}"
            files.write(f"{COPIES}/{name}", content)
            copies[name] = files.path(f"{COPIES}/{name}")
        yield Copy(KeptFile(name=name, columns=columns), path, content)


def _holds(path: Path, content: bytes) -> bool:
    return path.stat().st_size == len(content) and path.read_bytes() == content
