"""A sheet of problems outside any exam, followed by their solutions."""

from collections.abc import Sequence

from grader.bank.variants import Variant
from grader.exam.spec import Question
from grader.marking.rules import Rules
from grader.render.engines import choose_typesetter, parse_engine
from grader.render.paper import Masthead, paged, printed_problem
from grader.render.pdf import split
from grader.render.solution import solution
from grader.render.typesetter import Document, Holder
from grader.units import System


def practice_sheet(
    items: Sequence[tuple[Question, Variant]], *, title: str, engine: str = "auto", solutions: bool = True
) -> bytes:
    """A PDF, on Letter if every problem is in US units and otherwise on A4. Threads may call this at once."""
    size = "letter" if items and all(question.system is System.US for question, _ in items) else "a4"
    text = " ".join([title, *{question.problem.text for question, _ in items}])
    typesetter = choose_typesetter(parse_engine(engine), text, size)
    body = typesetter.body(practice_document(items, title, size, solutions))
    run = typesetter.run([body])
    (pdf,) = split(run.pdf, run.page_counts, [title])
    return pdf


def practice_document(items: Sequence[tuple[Question, Variant]], title: str, size: str, solutions: bool) -> Document:
    head = Masthead(title)
    problems = paged(head, [printed_problem(question, variant) for question, variant in items], size)
    worked = [solution(*item, problem, Rules()) for item, problem in zip(items, problems, strict=True) if solutions]
    return Document("practice", Holder(), {"exam": head, "problems": problems, "solutions": worked, "remarks": ()})
