"""The views along a shaft's axis: its cross-sections, and a gear with a marked tooth."""

from collections.abc import Iterator

from grader.bank.models.hints import ToothHint
from grader.figures import pieces
from grader.figures.dimensions import level_dimension, radius_dimension, upright_dimension, wall_dimension
from grader.figures.paths import circle, polar
from grader.figures.reading import station_text
from grader.figures.scene import BLACK, EDGE, HIDDEN, WHITE
from grader.figures.shaft import sizes
from grader.figures.shaft.plan import Plan, Section
from grader.figures.sheet import Sheet, Tip

RADIUS = 10.0


def end_views(plan: Plan) -> Iterator[Sheet]:
    for section in plan.drawn_sections:
        yield _cross_section(plan, section)
    if tooth := plan.model.figure.tooth:
        yield _marked_gear(plan, tooth)


def _cross_section(plan: Plan, section: Section) -> Sheet:
    sheet, scale = Sheet(), RADIUS / plan.radii[section.numbers[0]].start
    rings = [(number, scale * plan.radii[number].start, scale * plan.radii[number].bore) for number in section.numbers]
    for place, (number, outer, bore) in enumerate(rings):
        pieces.cut_disk(sheet, outer, 0.93 - 1.2 * plan.tones[number], falling=place % 2 == 1)
        if bore:
            sheet.detail(circle(0, 0, bore), EDGE, WHITE)
    pieces.centre_cross(sheet, RADIUS + 1.5)

    circles = {size: r for n, outer, bore in rings for size, r in _circles(plan, n, outer, bore) if size.text}
    diameters = sorted((radius, size.text) for size, radius in circles.items() if not size.is_radius)
    inner = [each for each in diameters if each[0] < RADIUS - 0.01]
    for side, each in ((1, inner[:1]), (-1, diameters[len(inner) :])):
        for radius, text in each:
            level_dimension(sheet, text, (-radius, 0), (radius, 0), side, beside=True)
    for radius, text in inner[1:]:
        upright_dimension(sheet, text, (0, -radius), (0, radius), min(sheet.box[0], -RADIUS) - 2)
    for place, (size, radius) in enumerate(each for each in circles.items() if each[0].is_radius):
        radius_dimension(sheet, size.text, radius, 150 + 55 * place)
    if marked := plan.model.figure.radius:
        share = 2 * plan.reading.ratio(marked, plan.model.segments[section.numbers[0]].diameter, 0.3)
        radius = RADIUS * min(max(share, 0.1), 1.0)
        sheet.detail(circle(0, 0, radius), HIDDEN)
        radius_dimension(sheet, plan.reading.text(marked), radius, 112)  # Across the hatching.
    for place, (number, outer, bore) in enumerate(rings):
        wall, angle = sizes.wall_size(plan, number), 25 + 130 * place
        if wall and place + 1 < len(rings):  # An arrow from inside would be lost in the core's hatching.
            sheet.callout(f"wall {wall}", polar(0, 0, (outer + bore) / 2, angle), (angle,), Tip.DOT)
        else:
            wall_dimension(sheet, wall, bore, outer, angle)
    for place, (number, outer, bore) in enumerate(rings):
        if name := plan.materials[number]:
            angle = (-32, -4, 20)[place % 3]
            sheet.callout(name, polar(0, 0, (outer + bore) / 2, angle - 14 * bool(place)), (angle,), Tip.DOT)
    if where := plan.where(section):
        sheet.caption(f"Section{where}")
    return sheet


def _circles(plan: Plan, number: int, outer: float, bore: float) -> list[tuple[sizes.Across, float]]:
    return [(sizes.outer_size(plan, number), outer), (sizes.bore_size(plan, number), bore)]


def _marked_gear(plan: Plan, tooth: ToothHint) -> Sheet:
    sheet = Sheet()
    pieces.gear_face(sheet, RADIUS)
    pieces.cut_disk(sheet, 3.0, 0.93)
    sheet.draw(circle(0, RADIUS, 0.65), None, BLACK)
    sheet.label(station_text(tooth.name), [(0, RADIUS + 1, 0, 1)])
    pieces.centre_cross(sheet, 5)
    upright_dimension(sheet, plan.reading.text(tooth.radius), (5, 0), (0.6, RADIUS), RADIUS + 3)
    sheet.caption(f"Gear {station_text(tooth.gear)}")
    return sheet
