from html.parser import HTMLParser

import pytest

from grader.bank.drawing import draw_seeded
from grader.bank.library import Bank
from grader.exam.spec import whole_problem
from grader.notation.prose import Prose
from grader.render import practice_sheet
from grader.render.html import prose_html
from grader.render.latex import Latex
from grader.render.practice import practice_document
from grader.render.typst import Typst
from grader.units import System
from tests.folders import ENGINES, pdf_text
from tests.problems import rod

AWKWARD = r"$x^\sqrt2 + y^2' \le \left| \frac{a}{b} \right| \cdot \sqrt[3]{z_{i,j}} \text{ <a & b> } 5^\circ (u]$"


@pytest.mark.parametrize("engine", ENGINES)
def test_awkward_maths_is_set(tmp_path, engine):
    problem = rod(tmp_path, {'"Find the stress."': f"'''Find {AWKWARD.replace(' &', '')} now.'''"})
    items = [(whole_problem(problem, System.SI), draw_seeded(problem, System.SI, ["1"]).variants[0])]
    text = pdf_text(practice_sheet(items, title="Sheet", engine=engine))
    assert "≤" in text and "<ab>" in text and "(u]now." in text


@pytest.mark.parametrize("typesetter", [pytest.param(Latex, marks=pytest.mark.latex), Typst])
@pytest.mark.parametrize("system", System)
def test_the_whole_bank_stays_inside_the_margins(typesetter, system):
    items = [(whole_problem(each, system), draw_seeded(each, system, ["1"]).variants[0]) for each in Bank().select()]
    engine = typesetter("letter")
    bodies = [engine.body(practice_document([item], "Sheet", "letter", solutions=True)) for item in items]
    assert not any(body.lacking for body in bodies)
    assert engine.run(bodies).overflows == ()


def test_html_holds_no_markup_of_the_authors():
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.feed(prose_html(Prose(r"<script>a</script> $\text{<img src=x>} < y$")))
    assert set(tags) == {"p", "math", "mrow", "mtext", "mo", "mi"}
