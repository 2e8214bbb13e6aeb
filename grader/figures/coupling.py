"""A flanged coupling from the side, and the face of a flange with its bolt circles."""

import math
from dataclasses import dataclass

from grader.bank.models import CouplingModel
from grader.bank.models.coupling import CircleTable
from grader.figures import pieces
from grader.figures.dimensions import level_dimension, pinch, radius_dimension
from grader.figures.layout import Drawing
from grader.figures.loads import TORQUE_CLEARANCE, torque_arrow
from grader.figures.paths import Point, circle, join, polar
from grader.figures.pieces import SQUASH
from grader.figures.reading import Reading, facts
from grader.figures.scene import CENTRE, EDGE
from grader.figures.sheet import Sheet, Tip

OUTER_CIRCLE = 14.0
FLANGE_WIDTH, NUT_LENGTH, HUB_LENGTH, HALF_LENGTH = 3.0, 1.8, 6.0, 30.0
MOST_BOLTS = 48
_BOLT_CIRCLE = CENTRE._replace(dashes=(2.6, 0.8, 0.5, 0.8))


@dataclass(frozen=True)
class _Circle:
    radius: float
    bolt: float
    """A bolt's radius."""
    angles: list[float]
    size: str
    is_diameter: bool
    bolts: str


def draw_coupling(model: CouplingModel, reading: Reading) -> Drawing:
    first = model.circles[0].radius
    shares = [reading.ratio(each.radius, first, 0.72**place) for place, each in enumerate(model.circles)]
    circles = [
        _circle(reading, each, OUTER_CIRCLE * max(share / max(shares), 0.25), place)
        for place, (each, share) in enumerate(zip(model.circles, shares, strict=True))
    ]
    room = min(each.radius - 1.5 * each.bolt for each in circles) - 0.4
    shaft = 0.62 * room
    if model.shaft_diameter:
        shaft = min(circles[0].radius * reading.ratio(model.shaft_diameter, first, 0.7) / 2, room)
    flange = max(each.radius + 1.5 * each.bolt for each in circles) + 1.8
    radius_name = reading.radius_name(model.shaft_diameter)
    shaft_size = reading.name(radius_name) if radius_name else reading.text(model.shaft_diameter)
    sense, torque = reading.load(model.torque, "$T$")

    side = _side(circles, shaft, min(shaft + 1.6, room), flange)
    for way in (-1, 1):
        x = way * (HALF_LENGTH - 6)
        torque_arrow(side, (x, 0), shaft, shaft + TORQUE_CLEARANCE, way * (sense or 1))
        side.label(torque, [(x, shaft + TORQUE_CLEARANCE + 0.3, 0, 1), (x - way * 4, shaft + 6, way, 1)])
    face = _face(circles, shaft, flange)
    if radius_name:
        radius_dimension(face, shaft_size, shaft, 205)
    elif shaft_size and not pinch(side, shaft_size, (16, 0), shaft, -1, reach=flange - shaft):
        side.callout(shaft_size, (16, -0.7 * shaft), (-60,), Tip.DOT)

    words = ["Two shafts are joined by bolted flanges, shown from the side and on a flange's face."]
    for each in circles:
        bolts = each.bolts.replace("\n", ", ")
        words.append(
            facts({"Bolts": bolts, f"Their circle's {'diameter' if each.is_diameter else 'radius'}": each.size})
        )
    words.append(facts({f"Shaft {'radius' if radius_name else 'diameter'}": shaft_size, "Torque": torque}))
    return Drawing([side, face], " ".join(words))


def _circle(reading: Reading, table: CircleTable, radius: float, place: int) -> _Circle:
    bolt = min(max(radius * reading.ratio(table.bolt_diameter, table.radius, 0.16) / 2, 0.8), radius / 4)
    single, count = reading.single(table.radius), reading.extent(table.count)
    is_diameter = single is not None and single[1] == 0.5
    size = reading.name(single[0]) if single and is_diameter else reading.text(table.radius)
    number = reading.text(table.count, symbol=False)
    if count and 1 <= count <= MOST_BOLTS and count == round(count):
        angles = [90 + 360 * (each + place / 2) / count for each in range(round(count))]
        name = f"{number} bolts" if number and count > 1 else "Bolt" + "s" * (count > 1)
    else:
        # Any spacing would suggest a count.
        angles, name = [90.0 - 90 * place], f"One of {number or 'the'} bolts"
    return _Circle(radius, bolt, angles, size, is_diameter, f"{name}\n{reading.text(table.bolt_diameter)}".strip())


def _side(circles: list[_Circle], shaft: float, hub: float, flange: float) -> Sheet:
    sheet = Sheet()
    nuts = sorted((polar(0, 0, each.radius, angle), 1.4 * each.bolt) for each in circles for angle in each.angles)[::-1]
    far, near = ([nut for nut in nuts if (nut[0][0] < 1e-6) == is_near] for is_near in (False, True))

    def draw_nuts(x: float, which: list[tuple[Point, float]]) -> None:
        for (across, y), radius in which:
            pieces.nut(sheet, x + SQUASH * across, NUT_LENGTH, y, radius)

    pieces.cylinder(sheet, (-HALF_LENGTH, -FLANGE_WIDTH - HUB_LENGTH), 0, (shaft, shaft), face=False)
    pieces.cylinder(sheet, (-FLANGE_WIDTH - HUB_LENGTH, -FLANGE_WIDTH), 0, (hub, hub), 0.06, face=False)
    draw_nuts(-FLANGE_WIDTH - NUT_LENGTH, near)
    pieces.cylinder(sheet, (-FLANGE_WIDTH, 0), 0, (flange, flange), 0.06, face=False)
    pieces.cylinder(sheet, (0, FLANGE_WIDTH), 0, (flange, flange), 0.06)
    draw_nuts(FLANGE_WIDTH, far)
    pieces.cylinder(sheet, (FLANGE_WIDTH, FLANGE_WIDTH + HUB_LENGTH), 0, (hub, hub), 0.06)
    pieces.cylinder(sheet, (FLANGE_WIDTH + HUB_LENGTH, HALF_LENGTH), 0, (shaft, shaft))
    draw_nuts(FLANGE_WIDTH, near)
    pieces.centre_line(sheet, -HALF_LENGTH - 4, HALF_LENGTH + 4)
    return sheet


def _face(circles: list[_Circle], shaft: float, flange: float) -> Sheet:
    sheet = Sheet()
    pieces.disk(sheet, flange, 0.93)
    pieces.cut_disk(sheet, shaft, 0.85)
    pieces.centre_cross(sheet, flange + 1.5)
    for each in circles:
        sheet.detail(circle(0, 0, each.radius), _BOLT_CIRCLE)
        sheet.detail(join(circle(*polar(0, 0, each.radius, a), each.bolt) for a in each.angles), EDGE, 0.45)
    every = [angle for each in circles for angle in each.angles]
    for place, each in enumerate(circles):
        if each.is_diameter:
            level_dimension(sheet, each.size, (-each.radius, 0), (each.radius, 0), -1)
        else:
            wish = (150, 210, 125, 235)[place]
            between = max(range(wish - 14, wish + 15, 4), key=lambda at: min(_apart(at, angle) for angle in every))
            radius_dimension(sheet, each.size, each.radius, between)
    for place, each in enumerate(circles):
        wish = (35, -35, 5, -60)[place]
        angle = min(each.angles, key=lambda angle: _apart(angle, wish))
        sheet.callout(each.bolts, polar(0, 0, each.radius, angle), (wish, wish / 2))
    return sheet


def _apart(a: float, b: float) -> float:
    return abs(math.remainder(a - b, 360))
