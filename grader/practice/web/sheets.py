"""Problems with their solutions, as a PDF."""

from collections.abc import Sequence
from io import BytesIO
from threading import BoundedSemaphore

from flask import Blueprint, Response, abort, send_file

from grader.exam.spec import whole_problem
from grader.practice.exercise import Exercise
from grader.practice.mock import deal
from grader.practice.web.problems import asked_exercise
from grader.practice.web.visit import asked_set, asked_system, keep_system, render, visitor

pages = Blueprint("sheets", __name__)
MOST_AT_ONCE = 3
"""Typesetting holds a thread for a second or so, and must leave others free to mark answers."""
_presses = BoundedSemaphore(MOST_AT_ONCE)


@pages.get("/sheet")
def order() -> str:
    return render("sheet", system=asked_system())


@pages.get("/sheet.pdf")
def sheet() -> Response:
    drill, (problems, count) = visitor(), asked_set()
    return _download(deal(drill.unpaused(problems), count, keep_system(), drill.chance), "practice-sheet.pdf")


@pages.get("/problems/<problem_id>/solution.pdf")
def solution(problem_id: str) -> Response:
    work = visitor().work(asked_exercise(problem_id))
    if not work.attempt.solution_open:
        abort(403, "Open the solution on the problem's page first.")
    return _download([work.exercise], "solution.pdf")


def _download(exercises: Sequence[Exercise], name: str) -> Response:
    from grader.render import practice_sheet  # Slow to import, and only this needs it.

    if not _presses.acquire(blocking=False):
        abort(503, "Other sheets are being typeset just now. Try again in a few seconds.")
    try:
        items = [(whole_problem(each.problem, each.system, n), each.variant) for n, each in enumerate(exercises, 1)]
        pdf = practice_sheet(items, title="Practice sheet")
    finally:
        _presses.release()
    return send_file(BytesIO(pdf), "application/pdf", as_attachment=True, download_name=name, max_age=0)
