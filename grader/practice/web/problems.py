"""Browsing the problems, and working on one."""

from itertools import groupby

from flask import Blueprint, Response, abort, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.practice.exercise import SAMPLE_SEED, Exercise, draw_exercise, fresh_seed
from grader.practice.pictures import figure_of
from grader.practice.web.visit import (
    asked_filter,
    asked_problem,
    asked_system,
    keep_system,
    render,
    site,
    typed_answers,
    visitor,
)
from grader.practice.work import Work

pages = Blueprint("problems", __name__)
CACHE_SECONDS = 600
"""For what is the same for every student: pictures, styles and the script."""


def address(
    exercise: Exercise, endpoint: str = "problems.exercise", anchor: str | None = None, whole: bool = False
) -> str:
    name, units = exercise.problem.id, exercise.system
    return url_for(endpoint, problem_id=name, units=units, seed=exercise.seed, _anchor=anchor, _external=whole)


def asked_exercise(problem_id: str) -> Exercise:
    return draw_exercise(asked_problem(problem_id), asked_system(), request.args["seed"])


def _sample(problem_id: str) -> Exercise:
    return draw_exercise(asked_problem(problem_id), asked_system(), SAMPLE_SEED)


@pages.get("/")
def browse() -> str:
    (topic, level), system = asked_filter(), keep_system()
    catalogue, attempts = site().catalogue, visitor().store.latest()
    found = groupby(catalogue.having(topic, level), key=lambda problem: problem.topic)
    return render(
        "browse",
        shelves=[(name, [_sample(problem.id) for problem in problems]) for name, problems in found],
        last_scores={attempt.problem: attempt.score for attempt in reversed(attempts)},
        topic=topic,
        level=level,
        system=system,
    )


@pages.get("/next")
def suggested() -> ResponseReturnValue:
    suggestion = visitor().suggest(request.args.get("after"))
    flash(suggestion.reason)
    return redirect(address(draw_exercise(suggestion.problem, asked_system(), fresh_seed())))


@pages.get("/problems/<problem_id>")
def exercise(problem_id: str) -> ResponseReturnValue:
    if "seed" not in request.args:
        return redirect(address(draw_exercise(asked_problem(problem_id), keep_system(), fresh_seed())))
    return render("exercise", work=visitor().work(asked_exercise(problem_id)))


@pages.post("/problems/<problem_id>")
def move(problem_id: str) -> ResponseReturnValue:
    drill, exercise, typed, form = visitor(), asked_exercise(problem_id), typed_answers(), request.form
    if form.get("edition") != exercise.edition:
        abort(409, "This problem was changed after you opened it, so nothing was marked. Reload it.")
    part = form.get("check") or form.get("hint")
    if part and part not in exercise.labels:
        abort(400, "This problem has no such part.")
    if "solution" in form:
        drill.solve(exercise, typed)
        return redirect(address(exercise, anchor="solution"), 303)
    if part and "hint" in form:
        drill.hint(exercise, typed, part)
    else:
        parts = [part] if part else [name for name in exercise.labels if typed.get(name, "").strip()]
        drill.check(exercise, typed, parts)
        part = parts[-1] if parts else None
    return redirect(address(exercise, anchor=part and f"part-{part}"), 303)


@pages.get("/problems/<problem_id>/reading")
def reading(problem_id: str) -> ResponseReturnValue:
    """It reads against the sample variant and never learns the student's own, so it cannot tell right from wrong."""
    name = request.args["part"]
    work = Work.fresh(_sample(problem_id)).typing({name: request.args["typed"]})
    read = (work.parts.get(name) or abort(404)).reading
    return {"read_as": read.read_as, "unreadable": read.unreadable}


@pages.get("/problems/<problem_id>/picture.svg")
def picture(problem_id: str) -> Response:
    svg = (figure_of(_sample(problem_id)) or abort(404)).svg
    return Response(str(svg), mimetype="image/svg+xml", headers={"Cache-Control": f"max-age={CACHE_SECONDS}"})
