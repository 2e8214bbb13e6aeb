"""Sitting a mock exam. Until it is handed in, no page holds its seeds, so it cannot be opened elsewhere."""

from collections.abc import Sequence

from flask import Blueprint, abort, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.practice.drill import PausedError
from grader.practice.mock import hand_in, save_answers, start_mock
from grader.practice.web.visit import asked_set, asked_system, keep_system, render, typed_answers, visitor
from grader.practice.work import PartWork, Work

pages = Blueprint("mocks", __name__)


@pages.get("/mock")
def paper() -> str:
    drill = visitor()
    if mock := drill.store.running_mock():
        works = list(map(drill.reopen, mock.attempts))
        return render("mock-paper", works=works, unreadable=_unreadable(works) if "unreadable" in request.args else [])
    return render("mock-start", mocks=drill.store.ended_mocks(), system=asked_system())


@pages.post("/mock")
def start() -> ResponseReturnValue:
    start_mock(visitor(), *asked_set(), keep_system())
    return redirect(url_for(".paper"), 303)


@pages.post("/mock/<int(max=999999999999):number>")
def move(number: int) -> ResponseReturnValue:
    drill, action = visitor(), request.form.get("action")
    with drill.store.database.transaction():
        mock = drill.store.running_mock()
        if not mock or mock.id != number:
            if action in ("hand-in", "hand-in-anyway") and drill.store.ended_mock(number):
                return redirect(url_for(".result", number=number), 303)
            abort(409, "That mock exam is over, so these answers were not saved.")
        if action == "abandon":
            drill.store.drop_running_mock()
            flash("The mock exam was abandoned, and counts for nothing.")
            return redirect(url_for(".paper"), 303)
        works = save_answers(drill, mock, [typed_answers(f"answer-{n}-") for n, _ in enumerate(mock.attempts, 1)])
        if action == "hand-in" and _unreadable(works):
            return redirect(url_for(".paper", unreadable="", _anchor="hand-in"), 303)
        if action in ("hand-in", "hand-in-anyway"):
            hand_in(drill, works)
            return redirect(url_for(".result", number=number), 303)
    if action == "autosave":
        return "", 204
    flash("Your answers are saved.")
    return redirect(url_for(".paper"), 303)


@pages.get("/mock/<int(max=999999999999):number>")
def result(number: int) -> str:
    drill = visitor()
    if drill.store.running_mock():
        raise PausedError
    mock = drill.store.ended_mock(number) or abort(404, "This browser has sat no such mock exam.")
    return render("mock-result", mock=mock, questions=[(attempt, drill.reopen(attempt)) for attempt in mock.attempts])


def _unreadable(works: Sequence[Work | None]) -> list[tuple[int, PartWork]]:
    """Each with its problem's number."""
    parts = ((number, part) for number, work in enumerate(works, 1) if work for part in work.parts.values())
    return [(number, part) for number, part in parts if part.reading.unreadable]
