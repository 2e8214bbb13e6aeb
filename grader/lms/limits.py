"""How large a table may be. All are far above a real class, and are checked before the memory is spent."""

from grader.errors import InputError

MAX_FILE = 100 * 2**20
MAX_UNZIPPED = 200 * 2**20
MAX_ROWS = 500_000
MAX_COLUMNS = 5_000
MAX_CELLS = 6_000_000
MAX_ANSWER = 20_000
"""A longer cell is cut and left unmarked, since one student must not be able to stop a class's grading."""


def require_within_limits(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (cells, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(
                f"has more than the limit of {limit:,} {what}. Delete what lies outside the table, or split the file."
            )
