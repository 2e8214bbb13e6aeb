"""Who is asking and for what: the signed cookie, the token in each form, and a request's arguments."""

import hmac
import secrets
from dataclasses import dataclass

from flask import abort, current_app, request, session
from jinja2 import Environment

from grader.bank.problem import Problem
from grader.practice.catalogue import LEVELS, Catalogue
from grader.practice.database import Database
from grader.practice.drill import Drill
from grader.practice.mock import MOST_PROBLEMS, USUAL_PROBLEMS
from grader.practice.store import Store
from grader.units import System

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


@dataclass(frozen=True)
class Site:
    catalogue: Catalogue
    database: Database
    templates: Environment


def site() -> Site:
    found: Site = current_app.extensions["practice"]
    return found


def visitor() -> Drill:
    """This browser's drill. Each visit renews the cookie, and the first makes it."""
    if "student" not in session:
        session.update(student=secrets.token_urlsafe(16), token=secrets.token_urlsafe(16))
    session.permanent = True
    return Drill(site().catalogue, Store(site().database, session["student"]))


def refuse_forged_post() -> None:
    """A post from another site arrives with no cookie. It must not be given a new one, which would hide the old."""
    if request.method not in SAFE_METHODS:
        expected, sent = session.get("token", ""), request.form.get("token", "")
        if not expected or not hmac.compare_digest(expected.encode(), sent.encode(errors="replace")):
            abort(403, "That form did not come from this browser's visit. Allow cookies, reload it, and try again.")


def render(template: str, **context: object) -> str:
    return (
        site()
        .templates.get_template(f"practice/{template}.html.jinja")
        .render(running=visitor().store.running_mock(), token=session["token"], page=template, **context)
    )


def asked_system() -> System:
    units = request.values.get("units") or session.get("units", System.SI)
    if units not in tuple(System):
        abort(400, "The units must be si or us.")
    return System(units)


def keep_system() -> System:
    """The units asked for, which now become this browser's choice."""
    session["units"] = system = asked_system()
    return system


def asked_problem(problem_id: str) -> Problem:
    return site().catalogue.problems.get(problem_id) or abort(404, "This site has no such problem.")


def asked_filter() -> tuple[str | None, int | None]:
    topic, level = request.values.get("topic") or None, request.values.get("level") or None
    if topic not in (None, *site().catalogue.topics) or level not in (None, *map(str, LEVELS)):
        abort(404, "This site has no such topic or level.")
    return topic, int(level) if level else None


def asked_set() -> tuple[list[Problem], int]:
    """The problems to deal a mock exam or a sheet from, and how many to deal."""
    count = request.values.get("count", str(USUAL_PROBLEMS))
    if count not in map(str, range(1, MOST_PROBLEMS + 1)):
        abort(400, f"Ask for 1 to {MOST_PROBLEMS} problems.")
    problems = site().catalogue.having(*asked_filter())
    return problems or abort(404, "That topic has no problem at that level. Go back and choose another."), int(count)


def typed_answers(prefix: str = "answer-") -> dict[str, str]:
    return {name.removeprefix(prefix): text for name, text in request.form.items() if name.startswith(prefix)}
