"""Any network of shafts and gears: its figure, and the diagrams of its solution."""

from collections.abc import Iterator

from grader.bank.models import ShaftModel
from grader.figures.layout import Drawing
from grader.figures.reading import Reading
from grader.figures.shaft.annotation import annotate
from grader.figures.shaft.description import describe
from grader.figures.shaft.plan import plan_shaft
from grader.figures.shaft.sections import end_views
from grader.figures.shaft.solids import draw_solids
from grader.figures.shaft.stress_diagram import stress_diagrams
from grader.figures.shaft.torque_diagram import torque_diagrams
from grader.figures.sheet import Sheet, Turn


def draw_shaft(model: ShaftModel, reading: Reading) -> Drawing:
    plan = plan_shaft(model, reading)
    sheet = Sheet(Turn.UP if plan.upright else Turn.RIGHT)
    draw_solids(sheet, plan)
    annotate(sheet, plan)
    return Drawing([sheet, *end_views(plan)], describe(plan), "\n".join(plan.remarks))


def shaft_diagrams(model: ShaftModel, reading: Reading) -> Iterator[Drawing]:
    plan = plan_shaft(model, reading)
    yield from torque_diagrams(plan)
    yield from stress_diagrams(plan)
