"""A student's own progress, and wiping it."""

from flask import Blueprint, flash, redirect, url_for
from flask.typing import ResponseReturnValue

from grader.practice.progress import by_topic, made_mistakes
from grader.practice.web.visit import render, visitor

pages = Blueprint("progress", __name__)
_RECENT = 8


@pages.get("/progress")
def overview() -> str:
    drill = visitor()
    attempts = drill.store.latest()
    return render(
        "progress",
        topics=by_topic(attempts, drill.catalogue.topics),
        mistakes=made_mistakes(attempts),
        recent=[(attempt, drill.reopen(attempt)) for attempt in attempts[:_RECENT]],
    )


@pages.post("/progress/reset")
def reset() -> ResponseReturnValue:
    visitor().store.erase()
    flash("Your progress has been erased.")
    return redirect(url_for(".overview"), 303)
