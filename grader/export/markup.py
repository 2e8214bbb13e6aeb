"""HTML for an LMS. Maths is LaTeX between \\( and \\), which both typeset with MathJax and no editor strips."""

import re
from functools import cache

from jinja2 import Environment
from markupsafe import Markup, escape

from grader.notation.prose import Prose, paragraphs
from grader.render.html import html_templates

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def words(text: str) -> Markup:
    """Text that neither Moodle's gap syntax nor MathJax will act on."""
    return Markup(str(escape(text)).replace("{", "&#123;").replace("\\", "\\\u2060"))


def maths(latex: str) -> Markup:
    # `{1:` would open a gap in Moodle, and the space changes nothing in LaTeX.
    return Markup(r"\({}\)").format(re.sub(r"\{(?=\d*:)", "{ ", latex))


def inline(prose: Prose) -> list[Markup]:
    """Each paragraph, without its `<p>`."""
    return [
        Markup().join(maths(span.text) if span.is_maths else words(span.text) for span in spans)
        for spans in paragraphs(prose)
    ]


@cache
def _templates() -> Environment:
    environment = html_templates()
    environment.filters.update(
        words=words,
        maths=maths,
        inline=lambda prose: Markup(" ").join(inline(prose)),
        prose=lambda prose: Markup().join(Markup("<p>{}</p>").format(each) for each in inline(prose)),
    )
    return environment


def fill(template: str, **content: object) -> str:
    return _NOT_IN_XML.sub("", _templates().get_template(f"export/{template}.jinja").render(content))
