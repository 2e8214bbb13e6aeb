"""A key between a shaft and a hub, cut across and cut along."""

from grader.bank.models import KeyModel
from grader.figures import pieces
from grader.figures.dimensions import level_dimension, upright_dimension
from grader.figures.layout import Drawing
from grader.figures.loads import TORQUE_CLEARANCE, torque_arrow
from grader.figures.paths import polar, rectangle
from grader.figures.reading import Reading, facts
from grader.figures.scene import EDGE, WHITE
from grader.figures.sheet import Sheet, Tip

SHAFT, HUB, KEY_GREY = 9.5, 15.5, 0.5


def draw_key(model: KeyModel, reading: Reading) -> Drawing:
    sizes = ((model.width, 0.27, 0.6), (model.height, 0.2, 0.5), (model.length, 1.2, 2.5))
    width, height, length = (
        SHAFT * min(max(reading.ratio(size, model.shaft_diameter, usual), 0.08), most) for size, usual, most in sizes
    )
    d, b, h, along = (reading.text(each) for each in (model.shaft_diameter, model.width, model.height, model.length))
    sense, torque = reading.load(model.torque, "$T$", symbol=True)

    end = Sheet()
    pieces.cut_disk(end, HUB, pieces.SUPPORT)
    pieces.cut_disk(end, SHAFT, 0.82, falling=True)
    pieces.centre_cross(end, HUB + 1.5)
    end.draw(rectangle(-width, SHAFT - height, width, SHAFT + height), EDGE, KEY_GREY)
    level_dimension(end, b, (-width, SHAFT + height), (width, SHAFT + height), 1)
    level_dimension(end, d, (-SHAFT, 0), (SHAFT, 0), -1)
    upright_dimension(end, h, (-width, SHAFT - height), (-width, SHAFT + height), -HUB - 3)
    end.callout("Hub", polar(0, 0, (SHAFT + HUB) / 2, -25), (-25,), Tip.DOT)
    end.callout("Key", (width / 3, SHAFT), (15,), Tip.DOT)

    side = Sheet()
    pieces.hatched(side, (-length - 2, -HUB, length + 2, HUB))
    side.detail(rectangle(-length - 2, 0, length + 2, SHAFT + height), EDGE, WHITE)  # The keyway runs right through.
    pieces.cylinder(side, (-length - 9, length + 24), 0, (SHAFT, SHAFT))
    side.draw(rectangle(-length, SHAFT - height, length, SHAFT + height), EDGE, KEY_GREY)
    pieces.centre_line(side, -length - 15, length + 30)
    torque_arrow(side, (length + 16, 0), SHAFT, SHAFT + TORQUE_CLEARANCE, sense or 1)
    level_dimension(side, along, (-length, SHAFT + height), (length, SHAFT + height), 1)
    side.label(torque, [(length + 9, SHAFT + TORQUE_CLEARANCE + 0.3, 1, 1)])

    words = facts({"Shaft diameter": d, "Key width": b, "Key height": h, "Key length": along, "Torque": torque})
    return Drawing(
        [end, side], f"A key lies half in a shaft and half in a hub, shown cut across and cut along. {words}"
    )
