"""Write docs/catalogue.md and its pictures from the problem bank."""

from itertools import groupby
from pathlib import Path

from grader.bank.drawing import draw_seeded
from grader.bank.library import Bank
from grader.bank.problem import Part, Problem
from grader.bank.schema import Kind
from grader.figures import figure
from grader.render.typst import scene_png
from grader.units import System

DOCS = Path(__file__).parent
TOPICS = {
    "stress": "Stress",
    "twist": "Twist",
    "distributed": "Distributed torque",
    "power": "Power",
    "sizing": "Sizing solid shafts",
    "hollow-sizing": "Sizing tubes",
    "gears": "Gears",
    "fixed-ends": "Both ends fixed",
    "composite": "Composite shafts",
    "couplings": "Couplings and keys",
    "springs": "Springs",
}
PICTURED = (
    "stepped-bored-twist",
    "geared-shafts",
    "bonded-tube-capacity",
    "coupling-two-circles",
    "springs-concentric",
)
HEAD = """# The problem bank

<!-- Written by docs/catalogue.py. Run `make docs` after changing the bank. -->

{count} problems, each in SI and US units, with a figure, a worked solution and named mistakes. Level 1 is one formula,
2 is several steps, and 3 is indeterminate or a design. An [exam file](exams.md) names problems by id, and parts by the
names below. A sketch is asked only when the exam names it.

```sh
grader show geared-shafts --pdf sample.pdf
```
"""


def page() -> str:
    problems = sorted(Bank().select(), key=lambda each: (list(TOPICS).index(each.topic), each.level, each.id))
    lines = [HEAD.format(count=len(problems))]
    for topic, group in groupby(problems, lambda each: each.topic):
        own = list(group)
        lines += [f"## {TOPICS[topic]}\n"]
        lines += [
            f'<img src="images/{each.id}.png" alt="{each.title}" height="190">\n' for each in own if each.id in PICTURED
        ]
        lines += ["| Id | Problem | Level | Parts |", "|---|---|---|---|", *map(row, own), ""]
    return "\n".join(lines)


def row(problem: Problem) -> str:
    link = f"[{problem.id}](../problem_bank/{problem.path.parent.name}/{problem.path.name})"
    return f"| {link} | {problem.title} | {problem.level} | {', '.join(map(part_name, problem.parts.values()))} |"


def part_name(part: Part) -> str:
    kind = "signed" if part.signed else "" if part.kind in (Kind.NUMBER, Kind.RATIO) else part.kind
    return f"`{part.name}`" + (f" ({kind})" if kind else "")


if __name__ == "__main__":
    (DOCS / "catalogue.md").write_text(page(), encoding="utf-8")
    for problem in Bank().select(PICTURED):
        scene = figure(draw_seeded(problem, System.SI, ["1"]).variants[0])
        (DOCS / f"images/{problem.id}.png").write_bytes(scene_png(scene))
