"""How often the search for copies finds a copier, and how often it lists an honest student. All answers are simulated.

Give sizes and counts of classes as SIZExCOUNT, such as 30x100, or nothing for the usual three.
"""

import re
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from grader.exam.issue import issue
from grader.exam.spec import Exam, load_exam
from grader.grading import Results, StudentMarks
from grader.grading.marker import mark_question
from grader.jobs.init import starter_exam
from grader.jobs.simulation import simulated_answers
from grader.report.copying import find_copies
from grader.report.evidence import class_answers

USUAL = ("30x600", "500x300", "5000x100")
GUESSERS = 0.03
COPIERS, FEWEST_COPIERS = 0.01, 2


@cache
def five_families() -> Exam:
    with TemporaryDirectory() as folder:
        path = Path(folder, "exam.toml")
        path.write_text(starter_exam("copying"), encoding="utf-8")
        return load_exam(path)


def copied(typed: str, figures: int) -> str:
    return re.sub(r"^[\d.]+(?=[ e]|$)", lambda number: f"{float(f'{float(number[0]):.{figures}g}'):g}", typed)


def one_class(size: int, number: int) -> Counter[str]:
    """Honest students make the named mistakes, slip, give up or guess. A source is anyone who worked, however badly."""
    random = Random(f"{size} {number}")
    record = issue(replace(five_families(), seed=f"{size} {number}"), size).record
    typed = [simulated_answers(record, paper, random) for paper in record.papers]
    guessers = {row for row in range(size) if random.random() < GUESSERS}
    for row in guessers:
        typed[row] = {label: random.choice(["1", "5", "10", "25", "50", "100", "0.05", "12.5"]) for label in typed[row]}
    workers = [row for row in range(size) if row not in guessers]
    copiers = random.sample(workers, max(FEWEST_COPIERS, round(COPIERS * size)))
    sources = {copier: random.choice([row for row in workers if row not in copiers]) for copier in copiers}
    for copier, source in sources.items():
        figures = random.choice((3, 4))
        typed[copier] = {label: copied(answer, figures) for label, answer in typed[source].items()}

    marks = [{} for _ in typed]
    for question, variants in zip(record.exam.questions, record.variants, strict=True):
        for own, more in zip(marks, mark_question(question, variants, typed, record.exam.rules), strict=True):
            own.update(more)
    students = tuple(
        StudentMarks(paper.id, "", paper.id, "", own) for paper, own in zip(record.papers, marks, strict=True)
    )
    listed = {
        match.student: match.source for match in find_copies(record, class_answers(record, Results({}, students, ())))
    }
    return Counter(
        copiers=len(sources),
        found=sum(listed.get(copier) == source for copier, source in sources.items()),
        false_alarms=bool(listed.keys() - sources.keys()),
        sources_listed=bool(listed.keys() & set(sources.values())),
    )


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        for size, count in (map(int, each.split("x")) for each in sys.argv[1:] or USUAL):
            total = sum(pool.map(one_class, [size] * count, range(count)), Counter())
            print(
                f"{count} classes of {size:,}: found {total['found']:,} of {total['copiers']:,} copiers "
                f"({total['found'] / total['copiers']:.1%}) with their source; an honest student was listed in "
                f"{total['false_alarms']} classes, and was a source in {total['sources_listed']} of those",
                flush=True,
            )
