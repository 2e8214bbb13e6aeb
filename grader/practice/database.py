"""The data folder: one SQLite file with a format version, and the secret that signs cookies."""

import secrets
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_data_path

from grader.errors import InputError

DATABASE_FILE, SECRET_FILE = "practice.sqlite3", "secret"
FORMAT = 1
_APPLICATION = int.from_bytes(b"tors", "big")
_SECRET_BYTES = 32
_SECONDS_TO_WAIT = 10

# An attempt repeats its problem's title and topic, and a check its note, so that both outlive the problem's file.
_TABLES = """
CREATE TABLE mocks (id INTEGER PRIMARY KEY AUTOINCREMENT, student TEXT NOT NULL, started REAL NOT NULL, ended REAL);
CREATE INDEX mocks_by_student ON mocks (student);
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY, student TEXT NOT NULL, problem TEXT NOT NULL, units TEXT NOT NULL, seed TEXT NOT NULL,
    edition TEXT NOT NULL, title TEXT NOT NULL, topic TEXT NOT NULL, worked REAL,
    solution_open INTEGER NOT NULL DEFAULT 0, mock INTEGER REFERENCES mocks ON DELETE CASCADE,
    UNIQUE (student, problem, units, seed, edition)
);
CREATE INDEX attempts_by_mock ON attempts (mock);
CREATE TABLE boxes (
    attempt INTEGER NOT NULL REFERENCES attempts ON DELETE CASCADE, part TEXT NOT NULL, typed TEXT NOT NULL,
    UNIQUE (attempt, part)
);
CREATE TABLE checks (
    attempt INTEGER NOT NULL REFERENCES attempts ON DELETE CASCADE, part TEXT NOT NULL, typed TEXT NOT NULL,
    verdict TEXT NOT NULL, read_as TEXT NOT NULL, note TEXT NOT NULL, cause TEXT NOT NULL, score REAL NOT NULL
);
CREATE INDEX checks_by_attempt ON checks (attempt);
CREATE TABLE hints (
    attempt INTEGER NOT NULL REFERENCES attempts ON DELETE CASCADE, part TEXT NOT NULL, step TEXT NOT NULL,
    depth TEXT NOT NULL
);
CREATE INDEX hints_by_attempt ON hints (attempt)
"""


class StorageError(InputError):
    """The data folder cannot be read or written."""


class Database:
    """One connection, which threads take in turn. Other processes may have the same folder open."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder or user_data_path("torsion-grader", appauthor=False)
        self.path = self.folder / DATABASE_FILE
        self._turn = threading.RLock()
        with self._faults():
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._connection = sqlite3.connect(
                self.path, timeout=_SECONDS_TO_WAIT, isolation_level=None, check_same_thread=False
            )
        try:
            self._prepare()
        except StorageError:
            self.close()
            raise

    def _prepare(self) -> None:
        with self.transaction() as sql:
            version, application, tables = sql.execute(
                "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) "
                "FROM pragma_user_version, pragma_application_id"
            ).fetchone()
            if version > FORMAT:
                raise StorageError(
                    f"{self.path}: has format {version}, from a newer torsion-grader; this one reads format {FORMAT}. "
                    "Nothing was changed. Upgrade torsion-grader, or choose another folder with --data."
                )
            if not tables:
                stamps = f"PRAGMA user_version = {FORMAT}", f"PRAGMA application_id = {_APPLICATION}"
                for statement in (*_TABLES.split(";"), *stamps):
                    sql.execute(statement)
            elif application != _APPLICATION:
                raise StorageError(f"{self.path}: is not a practice database. Choose another folder with --data.")
        with self._faults():
            # In this mode a commit survives a killed process without waiting for the disk.
            for setting in ("journal_mode = WAL", "synchronous = NORMAL", "foreign_keys = ON", "secure_delete = ON"):
                self._connection.execute(f"PRAGMA {setting}")

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """All or nothing, and alone. One opened inside another is part of it."""
        with self._turn, self._faults():
            if self._connection.in_transaction:
                yield self._connection
                return
            self._connection.execute("BEGIN IMMEDIATE")
            with self._connection:
                yield self._connection

    def secret(self) -> bytes:
        """Made once for the folder. Without it, no browser's progress can be found again."""
        path = self.folder / SECRET_FILE
        with self.transaction():  # Two servers starting at once must agree on it.
            path.touch(mode=0o600)
            if path.stat().st_size < _SECRET_BYTES:
                path.write_bytes(secrets.token_hex(_SECRET_BYTES).encode())
            return path.read_bytes()

    def close(self) -> None:
        with self._turn:
            self._connection.close()

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.DatabaseError, OSError) as error:
            raise StorageError(
                f"{self.path}: could not be used ({getattr(error, 'strerror', None) or error}). Free some space or "
                "restore the file from a copy, or choose another folder with --data."
            ) from error
