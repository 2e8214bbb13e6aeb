"""Prose, maths and worked solutions as HTML. Maths is MathML, so a page needs no script and no other host."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from grader.bank.variants import Variant
from grader.bank.working import WorkedStep, worked_steps
from grader.files.shipped import TEMPLATES
from grader.notation.maths import checked_maths
from grader.notation.prose import Prose, Span, paragraphs
from grader.render.line_breaking import chain_pieces

_DEGREE = re.compile(r"\^(?:\{\\circ ?\}|\\circ\b)")
_UPRIGHT = re.compile(r"\\mathrm(?=\{[A-Za-z]+\})")


@lru_cache(maxsize=4096)
def maths_html(latex: str, display: bool = False) -> Markup:
    return _mathml(checked_maths(latex), "block" if display else "inline")


def prose_html(prose: Prose) -> Markup:
    """A `<p>` for each paragraph."""
    return Markup().join(Markup("<p>{}</p>").format(_spans(spans)) for spans in paragraphs(prose))


def inline_html(prose: Prose) -> Markup:
    """With no `<p>`, for a label, a heading or a table's cell."""
    return Markup(" ").join(map(_spans, paragraphs(prose)))


def step_html(step: WorkedStep) -> Markup:
    """Reason, equations, working and remark. The working is several `<math>`, so that it wraps on a narrow screen."""
    lines = [_working(equation) for equation in step.equations] + [_working(step.symbol, *step.chain)]
    return Markup('<div class="step">{}{}{}</div>').format(
        prose_html(step.why), Markup().join(lines), prose_html(step.then)
    )


def solution_html(variant: Variant, parts: tuple[str, ...] | None = None) -> Markup:
    """Every step, or those that `parts` (names) need."""
    return Markup().join(map(step_html, worked_steps(variant, parts)))


def html_templates() -> Environment:
    """A new environment over templates/, with the filters `prose`, `inline`, `maths`, `step` and `solution`."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        prose=prose_html, inline=inline_html, maths=maths_html, step=step_html, solution=solution_html
    )
    return environment


def _spans(spans: tuple[Span, ...]) -> Markup:
    return Markup().join(maths_html(span.text) if span.is_maths else span.text for span in spans)


def _working(first: str, *links: str) -> Markup:
    pieces = (_mathml(piece, "inline", full_size=True) for piece in chain_pieces(first, links))
    return Markup('<p class="working">{}</p>').format(Markup("<wbr>").join(pieces))


def _mathml(latex: str, display: str, full_size: bool = False) -> Markup:
    if not latex.strip():
        return Markup()
    # latex2mathml would set the unit in \mathrm{N} in italics, and a degree sign as a raised operator.
    root = convert_to_element(_DEGREE.sub(r"\\text{°}", _UPRIGHT.sub(r"\\text", latex)), display=display)
    if full_size:
        root.set("displaystyle", "true")
    return Markup(_serialised(root))


def _serialised(node: Element) -> str:
    """latex2mathml's own writer leaves `<` unescaped inside `\\text`."""
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in node.attrib.items())
    inside = str(escape(html.unescape(node.text or ""))) + "".join(map(_serialised, node))
    return f"<{node.tag}{attributes}>{inside}</{node.tag}>"
