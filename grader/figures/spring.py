"""Helical springs: pressed on a floor, hung from a ceiling, or struck by a falling weight."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.bank.models import SpringModel
from grader.bank.models.spring import HelixTable
from grader.figures import coils, pieces
from grader.figures.coils import Coil
from grader.figures.dimensions import level_dimension, upright_dimension, width_dimension
from grader.figures.layout import Drawing
from grader.figures.loads import force_arrow
from grader.figures.paths import Path, Point, arc, circle, line, polar, rectangle
from grader.figures.reading import Reading, added, facts
from grader.figures.scene import CENTRE, EDGE, THIN
from grader.figures.sheet import Sheet, Tip
from grader.mechanics.spring import Arrangement

WIDEST, NARROWEST = 22.0, 16.0
LEAST_PITCH, LEAST_HOOKED_PITCH = 2.2, 1.0
TURNS_IF_BROKEN, OPEN_TURNS = 9, 3
OPEN_PITCH = 0.8
"""Of an open-coiled spring, in diameters. A true pitch would be too tall for the page."""
PLATE, HOOK, ARROW, FALL = 1.8, 5.8, 8.0, 9.0


def draw_springs(model: SpringModel, reading: Reading) -> Drawing:
    sheet, tables = Sheet(), model.springs
    is_parallel = model.arrangement is Arrangement.PARALLEL and len(tables) > 1
    hangs = model.figure.hanging and not model.drop
    hooked = hangs and not is_parallel
    shapes = _proportions(model, reading, is_parallel, hooked)
    reach = max(coil.radius + coil.wire / 2 for coil in shapes)
    if is_parallel:
        feet, top = _nested(sheet, shapes)
    else:
        feet, top = _hooked(sheet, shapes) if hooked else _stacked(sheet, shapes, reach)
    if not hooked:
        y = -PLATE if hangs else top
        sheet.draw(rectangle(-reach - 1.5, y, reach + 1.5, y + PLATE), EDGE, 0.7)
    pieces.ground(sheet, reach + 5, top if hangs else 0, 1 if hangs else -1)
    if not hooked:
        sheet.detail(line(0, 0, 0, top), CENTRE)

    sense, load = reading.load(model.load, "$W$", symbol=True)
    drop = reading.text(model.drop)
    if model.drop:
        _falling_block(sheet, top + PLATE, reach, load, drop)
    else:
        near = (0.3 if hooked else -PLATE) if hangs else top + PLATE
        far = near + (-ARROW if hangs else ARROW)
        force_arrow(sheet, *(((0, near), (0, far)) if hangs == (sense >= 0) else ((0, far), (0, near))))
        sheet.label(load, [(1.2, (near + 2 * far) / 3, 1, 0)])

    words = [_opening(model, is_parallel, hangs)]
    order = sorted(range(len(tables)), key=lambda place: shapes[place].radius)
    on_floor = not hangs and (is_parallel or len(tables) == 1)
    widths = {place: _width(reading, tables[place], shapes[place]) for place in order}
    for place, (_, text, left, right) in widths.items():
        foot = feet[place]
        if on_floor:
            level_dimension(sheet, text, (left, foot), (right, foot), -1)
        elif hooked:
            width_dimension(sheet, text, left, right, foot + shapes[place].pitch / 2, foot - 3.2)
    for place, (table, coil) in enumerate(zip(tables, shapes, strict=True)):
        kind, width = widths[place][:2]
        name = f"Spring {place + 1}" * (len(tables) > 1)
        if is_parallel and len(tables) == 2:
            name = ("Inner spring", "Outer spring")[order.index(place)]
        count, wire = reading.text(table.coils, symbol=False), reading.text(table.wire_diameter)
        angle = reading.text(table.helix_angle)
        _helix_angle(sheet, angle, coil, feet[place])
        drawn = f" ({coil.turns} drawn)" * (bool(angle) and reading.size(table.coils) != coil.turns)
        lines = name, count and f"{count} coils{drawn}", wire and f"wire {wire}", "" if on_floor or hooked else width
        way = -1 if is_parallel and order.index(place) % 2 == 0 else 1
        turn = coil.turns - 1 if coil.is_broken else (2 * coil.turns // 3 if place < 2 else coil.turns // 4)
        target = way * coil.radius, feet[place] + (turn + 0.5 * (way > 0)) * coil.pitch
        if is_parallel and place == order[0]:
            target = _seen_through(shapes[order[-1]], coil)
        if text := "\n".join(filter(None, lines)):
            sheet.callout(text, target, (20, 0, -20) if way > 0 else (180,), Tip.DOT)
        sizes = facts({"Coils": count, kind: width, "Wire diameter": wire, "Helix angle": angle})
        words.append(f"{name}. {sizes}" if name else sizes)
    return Drawing([sheet], " ".join([*words, facts({"Load": load, "Height of fall": drop})]))


def _opening(model: SpringModel, is_parallel: bool, hangs: bool) -> str:
    count = len(model.springs)
    how = "one inside another" if is_parallel else "end to end"
    subject = "A helical spring" if count == 1 else f"{count} helical springs, {how},"
    verb = ("hang" if hangs else "stand") + "s" * (count == 1)
    load = "a block about to fall" if model.drop else "an axial load"
    return f"{subject} {verb} {'from a ceiling, with' if hangs else 'on a floor, under'} {load}."


def _proportions(model: SpringModel, reading: Reading, is_parallel: bool, hooked: bool) -> list[Coil]:
    shapes, first = [], model.springs[0].mean_diameter
    tiers = 1 if is_parallel else len(model.springs)
    room = (27.0 if model.drop else 32.0) + 5 * (tiers - 1)
    most = room / tiers / (LEAST_HOOKED_PITCH if hooked else LEAST_PITCH)
    for place, table in enumerate(model.springs):
        diameter = min(max(reading.ratio(table.mean_diameter, first, 0.6**place if is_parallel else 1.0), 0.2), 5.0)
        wire = diameter * min(max(reading.ratio(table.wire_diameter, table.mean_diameter, 0.12), 0.05), 0.3)
        count = reading.extent(table.coils)
        turns = round(count) if count and 1 <= count <= most and count == round(count) else 0
        pitch = wire * (1.4 if hooked else 1.9)
        if table.helix_angle and reading.size(table.helix_angle) != 0:
            shapes.append(Coil(diameter / 2, wire, OPEN_TURNS, OPEN_PITCH * diameter, is_broken=False))
        else:
            shapes.append(Coil(diameter / 2, wire, turns or TURNS_IF_BROKEN, pitch, is_broken=not turns))
    height = (max if is_parallel else sum)(coil.height for coil in shapes)
    scale = min((WIDEST + 8 * is_parallel - 6 * (tiers > 1)) / 2 / max(coil.radius for coil in shapes), room / height)
    stretch = 1.0 if hooked else min(room / (scale * height), 1.5)
    # Many turns make a thin wire, and a coil in proportion to it would be too slender to dimension.
    least = NARROWEST + 12 * is_parallel - 2 * hooked
    across = max(scale, least / 2 / max(coil.radius for coil in shapes))
    return [
        replace(coil, radius=coil.radius * across, wire=coil.wire * scale, pitch=coil.pitch * scale * stretch)
        for coil in shapes
    ]


def _between_plates(sheet: Sheet, coil: Coil, floor: float, *, is_cut: bool = False) -> float:
    """Its ends are closed by a level turn. Returns the level of its foot."""
    foot = floor + coil.wire / 2
    for y in (foot, foot + coil.height):
        coils.wire(sheet, line(-coil.radius, y, coil.radius, y), coil.wire, coils.BACK)
    coils.back_of(sheet, coil, foot)
    (coils.cut_ends if is_cut else coils.front_of)(sheet, coil, foot)
    return foot


def _nested(sheet: Sheet, shapes: list[Coil]) -> tuple[list[float], float]:
    """All but the innermost are cut open. `shapes` are stretched to one length."""
    top = max(coil.height + coil.wire for coil in shapes)
    shapes[:] = [replace(coil, pitch=(top - coil.wire) / coil.turns) for coil in shapes]
    outer_first = sorted(shapes, key=lambda coil: -coil.radius)
    for coil in outer_first:
        _between_plates(sheet, coil, 0, is_cut=coil is not outer_first[-1])
    return [coil.wire / 2 for coil in shapes], top


def _seen_through(outer: Coil, inner: Coil) -> Point:
    """A point on the inner spring's near side that a level leader reaches between the outer's cut wires."""
    levels = [inner.wire / 2 + (turn + 0.2) * inner.pitch for turn in range(inner.turns // 2 + 1, inner.turns)]
    y = min(levels, key=lambda y: abs((y - outer.wire / 2) / outer.pitch % 1 - 0.5), default=inner.height / 2)
    return -0.3 * inner.radius, y


def _stacked(sheet: Sheet, shapes: Sequence[Coil], reach: float) -> tuple[list[float], float]:
    feet, y = [], 0.0
    for coil in reversed(shapes):
        if y:
            sheet.draw(rectangle(-reach - 1.5, y, reach + 1.5, y + PLATE), EDGE, 0.7)
            y += PLATE
        feet.append(_between_plates(sheet, coil, y))
        y += coil.height + coil.wire
    return feet[::-1], y


def _hooked(sheet: Sheet, shapes: Sequence[Coil]) -> tuple[list[float], float]:
    feet, y = [], 0.0
    for coil in reversed(shapes):
        thickness, foot = min(coil.wire, 0.9), y + HOOK
        head = foot + coil.height
        coils.back_of(sheet, coil, foot)
        for end, way in ((foot, -1), (head, 1)):
            eye, x = end + way * (HOOK - 1.5), -coil.radius
            neck = end + way * (HOOK - 3.0)
            coils.wire(sheet, Path("MC", (x, end, x, end + way * 1.6, 0, end + way * 0.8, 0, neck)), thickness)
            coils.wire(sheet, arc(0, eye, 1.5, 1.5, -90 * way, 190 * way), thickness)
        coils.front_of(sheet, coil, foot)
        feet.append(foot)
        y = head + HOOK - 2 * thickness
    sheet.draw(line(0, y, 0, y + 4), EDGE._replace(width=0.7))
    sheet.detail(circle(0, y, 0.6), None, 0.0)
    return feet[::-1], y + 4


def _falling_block(sheet: Sheet, top: float, reach: float, weight: str, drop: str) -> None:
    half, low = max(0.7 * reach, 5.0), top + FALL
    sheet.draw(rectangle(-half, low, half, low + 7), EDGE, 0.8)
    sheet.arrow((0, low - 1.5), (0, low - 6.5))
    upright_dimension(sheet, drop, (-reach - 1.5, top), (-half, low), -reach - 6)
    sheet.label(weight, [(half + 0.5, low + 3.5, 1, 0)])


def _width(reading: Reading, table: HelixTable, coil: Coil) -> tuple[str, str, float, float]:
    """What the givens measure across the coil, its label, and the x's between which it is measured."""
    radius, mean, wire = coil.radius, reading.terms(table.mean_diameter), reading.terms(table.wire_diameter)
    if name := reading.radius_name(table.mean_diameter):
        return "Mean radius", reading.name(name), -radius, 0.0
    if not (text := reading.text(table.mean_diameter)) and len(mean) > 1:
        for kind, way in (("Outside diameter", 1), ("Inside diameter", -1)):
            match list(added([mean, added([wire], way)]).items()):
                case [(name, 1.0)] if name:
                    return kind, reading.name(name), -radius - way * coil.wire / 2, radius + way * coil.wire / 2
    return "Mean diameter", text, -radius, radius


def _helix_angle(sheet: Sheet, text: str, coil: Coil, foot: float) -> None:
    """Between the level and the lowest strand, where that crosses the axis."""
    if text:
        y, angle, length = foot + coil.pitch / 4, coils.slope(coil), coil.radius + 15
        sheet.draw(line(length + 1.5, y, 0, y, *polar(0, y, length + 1.5, angle)), THIN)
        sheet.detail(arc(0, y, length, length, 0, angle), THIN)
        sheet.label(text, [(length + 1.5, y + length * math.sin(math.radians(angle / 2)), 1, 0)])
