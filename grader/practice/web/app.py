"""The site as a WSGI application: its limits, its cookie, its headers and its error pages."""

import hashlib
import mimetypes
import time
from datetime import timedelta

from flask import Flask, Response, current_app, get_flashed_messages, url_for
from flask.typing import ResponseReturnValue
from jinja2 import Environment
from werkzeug.exceptions import HTTPException, NotFound

from grader.errors import GraderError
from grader.files.shipped import TEMPLATES
from grader.notation.numbers import points_text
from grader.practice.attempt import VERDICT_WORDS
from grader.practice.catalogue import LEVELS, Catalogue, topic_name
from grader.practice.database import Database, StorageError
from grader.practice.drill import PausedError
from grader.practice.exercise import RefusedError
from grader.practice.mock import MOST_PROBLEMS, USUAL_PROBLEMS
from grader.practice.pictures import diagrams_of, figure_of
from grader.practice.progress import ago, duration
from grader.practice.web import mocks, problems, progress, sheets
from grader.practice.web.visit import Site, refuse_forged_post, render, site
from grader.practice.work import LONGEST_ANSWER
from grader.render.html import html_templates
from grader.units import System

LARGEST_REQUEST = 128 * 1024
_COOKIE_LIFE = timedelta(days=400)
"""The longest that browsers allow. It starts again at each visit."""
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


def create_app(catalogue: Catalogue, database: Database) -> Flask:
    # Windows takes these from its registry, where they are often wrong, and a browser then refuses the file.
    for kind, suffix in (("text/javascript", ".js"), ("text/css", ".css"), ("image/svg+xml", ".svg")):
        mimetypes.add_type(kind, suffix)
    app, secret = Flask(__name__, static_folder=TEMPLATES / "practice" / "static"), database.secret()
    app.config.update(
        SECRET_KEY=secret,
        # Cookies ignore ports, so two sites on one host would otherwise overwrite each other's.
        SESSION_COOKIE_NAME=f"practice-{hashlib.sha256(b'cookie name' + secret).hexdigest()[:8]}",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=_COOKIE_LIFE,
        MAX_CONTENT_LENGTH=LARGEST_REQUEST,
        SEND_FILE_MAX_AGE_DEFAULT=problems.CACHE_SECONDS,
    )
    app.extensions["practice"] = Site(catalogue, database, _templates(catalogue))
    for module in (problems, progress, mocks, sheets):
        app.register_blueprint(module.pages)
    app.before_request(refuse_forged_post)
    app.after_request(_add_headers)
    app.register_error_handler(HTTPException, _refused)
    app.register_error_handler(RefusedError, lambda error: _error_page(400, "Not possible", str(error)))
    app.register_error_handler(PausedError, lambda _: (render("paused"), 409))
    app.register_error_handler(GraderError, _failed)
    return app


def _templates(catalogue: Catalogue) -> Environment:
    templates = html_templates()
    templates.auto_reload = False
    templates.filters.update(
        percent=lambda share: f"{share:.0%}",
        points=lambda points: points_text(points, 2),
        ago=lambda then: ago(then, time.time()),
        duration=duration,
        topic_name=topic_name,
    )
    templates.globals.update(
        url_for=url_for,
        notices=get_flashed_messages,
        address=problems.address,
        figure_of=figure_of,
        diagrams_of=diagrams_of,
        catalogue=catalogue,
        TOPIC_CHOICES=[("", "All topics"), *((topic, topic_name(topic)) for topic in catalogue.topics)],
        LEVEL_CHOICES=[("", "All levels"), *((level, f"{level}: {words}") for level, words in LEVELS.items())],
        UNIT_NAMES={System.SI: "SI", System.US: "US"},
        VERDICT_WORDS=VERDICT_WORDS,
        LONGEST_ANSWER=LONGEST_ANSWER,
        MOST_PROBLEMS=MOST_PROBLEMS,
        USUAL_PROBLEMS=USUAL_PROBLEMS,
    )
    return templates


def _add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _refused(error: HTTPException) -> ResponseReturnValue:
    headers = [header for header in error.get_headers() if header[0] == "Allow"]
    message = "There is no such page." if error.description == NotFound.description else error.description or ""
    return *_error_page(error.code or 500, error.name.capitalize(), message), headers


def _failed(error: GraderError) -> ResponseReturnValue:
    """The message is for the instructor alone: it names files, and may hold a key."""
    current_app.logger.error("%s", error)
    if isinstance(error, StorageError):
        return _error_page(503, "Not saved", "The site could not reach its saved progress. Try again in a moment.")
    return _error_page(500, "Withheld", "This failed a check of its own, so it is not shown. Try another problem.")


def _error_page(status: int, heading: str, message: str) -> tuple[str, int]:
    """It touches neither the cookie nor the database, since either may be what is wrong."""
    template = site().templates.get_template("practice/error.html.jinja")
    return template.render(page="error", running=None, heading=heading, message=message), status
