"""Change many files in a folder all at once, or not at all.

New files are written under `.staging/`. Renaming that to `.ready/` is the commit, and its files are then moved into
place. A run killed before the commit has changed nothing; one killed after it is finished by the next run.
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from grader.errors import InputError

LOCK, STAGING, READY = ".lock", ".staging", ".ready"
_REMOVE = ".remove-on-commit"


class Transaction:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, name: str) -> Path:
        """Where to write the file that will become `folder / name`."""
        path = self.folder / STAGING / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, content: str | bytes) -> None:
        self.path(name).write_bytes(content.encode() if isinstance(content, str) else content)

    def remove(self, name: str) -> None:
        self.write(name + _REMOVE, b"")


@contextmanager
def transaction(folder: Path) -> Iterator[Transaction]:
    """Hold the folder against other runs, for reading too, and commit what was written when the block ends well."""
    created = not folder.exists()
    try:
        with _write_errors(folder):
            folder.mkdir(parents=True, exist_ok=True)
            with _lock(folder):
                _move_into_place(folder)
                shutil.rmtree(folder / STAGING, ignore_errors=True)
                try:
                    yield Transaction(folder)
                    _commit(folder)
                finally:
                    shutil.rmtree(folder / STAGING, ignore_errors=True)
    finally:
        if created:
            _remove_if_empty(folder)


def write_file(path: Path, content: str | bytes) -> None:
    """Replace one file in one step."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    with _write_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            _refuse_if_held(path)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


@contextmanager
def _write_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"{path}: could not be written ({error.strerror or error}). Earlier files are safe. "
            "Free some space or choose a place that you can write to, then run the command again."
        ) from error


@contextmanager
def _lock(folder: Path) -> Iterator[None]:
    lock = FileLock(folder / LOCK, blocking=False)
    try:
        lock.acquire()
    except Timeout as error:
        raise InputError(
            f"{folder}: another grader command is using this folder. Let it end, then try again."
        ) from error
    try:
        yield
    finally:
        lock.release()


def _moves(source: Path, folder: Path) -> list[tuple[Path, Path]]:
    """Each file under `source` with its place in `folder`. `os.walk` is several times faster than `rglob`."""
    moves = []
    for parent, _, names in os.walk(source):
        target = folder / Path(parent).relative_to(source)
        moves += [(Path(parent, name), target / name.removesuffix(_REMOVE)) for name in names]
    return moves


def _commit(folder: Path) -> None:
    if moves := _moves(folder / STAGING, folder):
        for parent in {target.parent for _, target in moves}:
            parent.mkdir(parents=True, exist_ok=True)
        for _, target in moves:
            _refuse_if_held(target)
        (folder / STAGING).rename(folder / READY)
        _move_into_place(folder)


def _refuse_if_held(path: Path) -> None:
    try:
        path.open("r+b").close()
    except FileNotFoundError:
        return
    except PermissionError as error:
        raise InputError(
            f"{path}: is open in another program, such as Excel, or is read-only. Nothing was changed. "
            "Close it and run the command again."
        ) from error


def _move_into_place(folder: Path) -> None:
    for staged, target in _moves(folder / READY, folder):
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            if staged.name.endswith(_REMOVE):
                target.unlink(missing_ok=True)
            else:
                staged.replace(target)
        except PermissionError as error:
            raise InputError(
                f"{target}: is open in another program, such as Excel. Close it and run the command again."
            ) from error
    shutil.rmtree(folder / READY, ignore_errors=True)


def _remove_if_empty(folder: Path) -> None:
    """A refused first run leaves no folder behind. A lock that another run holds is never removed."""
    with suppress(OSError, InputError):
        with _lock(folder):
            if [path.name for path in folder.iterdir()] != [LOCK]:
                return
            if os.name != "nt":  # Windows cannot delete an open file; there, releasing the lock deletes it.
                (folder / LOCK).unlink()
        folder.rmdir()
