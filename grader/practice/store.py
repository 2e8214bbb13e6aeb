"""One student's rows in the database. Every statement names the student, so none can reach another's work."""

from collections import defaultdict
from dataclasses import astuple, dataclass
from typing import Any

from grader.marking import Verdict
from grader.notation.prose import Prose
from grader.practice.attempt import Attempt, Check, Depth, Hint, Mock
from grader.practice.database import Database
from grader.units import System

LATEST_ATTEMPTS, LATEST_MOCKS = 1000, 10
_NAMED = "problem = ? AND units = ? AND seed = ? AND edition = ?"


@dataclass(frozen=True)
class Store:
    database: Database
    student: str

    def saved(self, attempt: Attempt) -> Attempt:
        """The work saved on the same exercise, or else `attempt` itself."""
        return next(iter(self._attempts(_NAMED, *_name(attempt))), attempt)

    def latest(self) -> list[Attempt]:
        """The attempts that count, the latest first."""
        return self._attempts("worked IS NOT NULL ORDER BY worked DESC, id DESC LIMIT ?", LATEST_ATTEMPTS)

    def save(self, attempt: Attempt, mock: int | None = None) -> None:
        """Checks and hints are only ever added to, so read the attempt in the same transaction."""
        with self.database.transaction() as sql:
            sql.execute(
                "INSERT INTO attempts (student, problem, units, seed, edition, title, topic, worked, solution_open, "
                "mock) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (student, problem, units, seed, edition) "
                "DO UPDATE SET title = excluded.title, topic = excluded.topic, worked = excluded.worked, "
                "solution_open = excluded.solution_open",
                (
                    self.student,
                    *_name(attempt),
                    attempt.title,
                    attempt.topic,
                    attempt.worked,
                    attempt.solution_open,
                    mock,
                ),
            )
            row, checks, hints = sql.execute(
                "SELECT id, (SELECT count(*) FROM checks WHERE attempt = id), "
                f"(SELECT count(*) FROM hints WHERE attempt = id) FROM attempts WHERE student = ? AND {_NAMED}",
                (self.student, *_name(attempt)),
            ).fetchone()
            sql.executemany(
                "INSERT INTO boxes VALUES (?, ?, ?) ON CONFLICT (attempt, part) DO UPDATE SET typed = excluded.typed",
                [(row, *box) for box in attempt.boxes.items()],
            )
            new_checks = [(row, *astuple(check)) for check in attempt.checks[checks:]]
            sql.executemany("INSERT INTO checks VALUES (?, ?, ?, ?, ?, ?, ?, ?)", new_checks)
            sql.executemany(
                "INSERT INTO hints VALUES (?, ?, ?, ?)", [(row, *astuple(h)) for h in attempt.hints[hints:]]
            )

    def start_mock(self, attempts: list[Attempt], now: float) -> None:
        with self.database.transaction() as sql:
            mock = sql.execute("INSERT INTO mocks (student, started) VALUES (?, ?)", (self.student, now)).lastrowid
            for attempt in attempts:
                self.save(attempt, mock)

    def end_mock(self, now: float) -> None:
        with self.database.transaction() as sql:
            sql.execute("UPDATE mocks SET ended = ? WHERE student = ? AND ended IS NULL", (now, self.student))

    def drop_running_mock(self) -> None:
        with self.database.transaction() as sql:
            sql.execute("DELETE FROM mocks WHERE student = ? AND ended IS NULL", (self.student,))

    def running_mock(self) -> Mock | None:
        return next(iter(self._mocks("ended IS NULL")), None)

    def ended_mock(self, number: int) -> Mock | None:
        return next(iter(self._mocks("ended IS NOT NULL AND id = ?", number)), None)

    def ended_mocks(self) -> list[Mock]:
        return self._mocks("ended IS NOT NULL ORDER BY id DESC LIMIT ?", LATEST_MOCKS)

    def erase(self) -> None:
        with self.database.transaction() as sql:
            sql.execute("DELETE FROM attempts WHERE student = ?", (self.student,))
            sql.execute("DELETE FROM mocks WHERE student = ?", (self.student,))

    def _mocks(self, condition: str, *values: object) -> list[Mock]:
        with self.database.transaction() as sql:
            query = f"SELECT id, started, ended FROM mocks WHERE student = ? AND {condition}"
            return [
                Mock(number, started, ended, tuple(self._attempts("mock = ? ORDER BY id", number)))
                for number, started, ended in sql.execute(query, (self.student, *values)).fetchall()
            ]

    def _attempts(self, condition: str, *values: object) -> list[Attempt]:
        chosen, arguments = f"FROM attempts WHERE student = ? AND {condition}", (self.student, *values)
        with self.database.transaction() as sql:
            columns = "id, problem, units, seed, edition, title, topic, worked, solution_open"
            attempts = sql.execute(f"SELECT {columns} {chosen}", arguments).fetchall()
            rows: defaultdict[tuple[str, int], list[Any]] = defaultdict(list)
            for table in ("boxes", "checks", "hints") if attempts else ():
                query = f"SELECT * FROM {table} WHERE attempt IN (SELECT id {chosen}) ORDER BY rowid"
                for attempt, *row in sql.execute(query, arguments):
                    rows[table, attempt].append(row)
        return [
            Attempt(
                problem=problem,
                system=System(units),
                seed=seed,
                edition=edition,
                title=title,
                topic=topic,
                boxes=dict(rows["boxes", number]),
                worked=worked,
                solution_open=bool(solution_open),
                checks=tuple(_check(*row) for row in rows["checks", number]),
                hints=tuple(Hint(part, step, Depth(depth)) for part, step, depth in rows["hints", number]),
            )
            for number, problem, units, seed, edition, title, topic, worked, solution_open in attempts
        ]


def _name(attempt: Attempt) -> tuple[str, str, str, str]:
    return attempt.problem, attempt.system, attempt.seed, attempt.edition


def _check(part: str, typed: str, verdict: str, read_as: str, note: str, cause: str, score: float) -> Check:
    return Check(part, typed, Verdict(verdict), read_as, Prose(note), cause, score)
