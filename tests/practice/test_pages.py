"""Every kind of page, on the built-in bank."""

import html
import re

import pypdfium2
import pytest

from grader.practice.exercise import draw_exercise
from grader.units import System
from tests.practice.rod import KEYS, ROD, Student


@pytest.fixture
def visitor(start, whole_bank):
    return Student(start(whole_bank))


def pdf_text(response):
    assert response.mimetype == "application/pdf"
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(response.data))


@pytest.mark.parametrize("system", System)
def test_every_problem_renders_takes_its_own_key_and_shows_its_solution(visitor, whole_bank, system):
    assert not whole_bank.warnings
    for problem in whole_bank.problems.values():
        address = f"/problems/{problem.id}?units={system}&seed=test"
        page = visitor.open(address)
        assert problem.title in html.unescape(page)
        boxes = re.findall(r'<input type="text" id="([^"]*)"', page)
        assert len(boxes) == len(problem.asked) and boxes == re.findall(r'<label[^>]* for="([^"]*)"', page)
        assert len(re.findall(r'<svg [^>]*aria-label="[^"]', page)) == page.count("<svg")
        assert 'class="step"' not in page and 'class="key"' not in page

        variant = draw_exercise(problem, system, "test").variant
        keys = {f"answer-{part.name}": variant.typed_key(part, part.tolerance())[0] for part in problem.asked}
        assert "You scored 100%" in visitor.press(address, **keys), problem.id
        solved = visitor.send(address, {"solution": "open"}).text
        assert solved.count('class="step"') == len(problem.steps)
        assert not re.search(r"\\[a-z]{2}|\{\{| style=", solved), problem.id


def test_browsing_filters_by_topic_and_level(visitor, whole_bank):
    def listed(query):
        return set(re.findall(r'<h3><a href="/problems/([\w-]+)', visitor.open(f"/?{query}")))

    problems = whole_bank.problems.values()
    assert listed("topic=&level=") == set(whole_bank.problems)
    assert listed("topic=springs&level=2") == {p.id for p in problems if (p.topic, p.level) == ("springs", 2)} != set()


def test_the_choice_of_units_is_kept(visitor):
    visitor.open("/?units=us&topic=gears")
    assert "units=us" in visitor.client.get("/next").location


@pytest.mark.parametrize("address", ["/", ROD, "/progress", "/mock", "/sheet"])
def test_all_that_a_page_names_is_served_here(student, address):
    named = set(map(html.unescape, re.findall(r'(?:src|href)="([^"#][^"]*)"', student.open(address))))
    assert named
    for each in named:
        assert re.match("/[^/]|/$", each)
        with student.client.get(each, follow_redirects=True) as response:
            assert response.status_code == 200


def test_a_sheet_holds_problems_and_solutions(student):
    response = student.client.get("/sheet.pdf?count=2&topic=stress&level=&units=si")
    text = pdf_text(response)
    assert text.count("A rod") >= 2 and all(key in text for key in KEYS)
    assert response.cache_control.no_cache and not response.cache_control.public


def test_an_opened_solution_can_be_downloaded(student):
    student.press(ROD, solution="open")
    assert "63.66" in pdf_text(student.client.get("/problems/rod/solution.pdf?units=si&seed=one"))
