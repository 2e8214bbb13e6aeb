"""The side view's arrows, letters and dimensions. Lines go down before the labels that must avoid them."""

from collections.abc import Iterator

from grader.figures.dimensions import dimension, extension, pinch, upright_dimension
from grader.figures.loads import TORQUE_CLEARANCE, torque_arrow
from grader.figures.paths import Point, line
from grader.figures.pieces import MOTOR_LENGTH, MOTOR_RADIUS, SQUASH, WHEEL_WIDTH
from grader.figures.reading import station_text
from grader.figures.scene import GUIDE
from grader.figures.shaft import sizes
from grader.figures.shaft.plan import Plan, span_text
from grader.figures.shaft.rows import Gear, Row
from grader.figures.shaft.solids import BESIDE, has_motor, is_disk, wheel_radius
from grader.figures.sheet import Sheet, Spot, Tip

SPREAD_PITCH = 8.0
DIMENSION_ROOM = 5.0

Wanted = tuple[str, list[Spot], str]
"""A text, the places for it, and what to remark if it fits nowhere near."""


def annotate(sheet: Sheet, plan: Plan) -> None:
    first = {station: row for row in reversed(plan.rows) for station in row.x}
    wanted = [_torque(sheet, plan, first[station], station) for station in plan.torques]
    for row in plan.rows:
        wanted += [each for number in row.axis.numbers for each in _spread_torque(sheet, plan, row, number)]
    if plan.shows_axis:
        wanted.append(_axis(sheet, plan))
    for row in plan.rows:
        for station in row.x:
            _letter(sheet, plan, row, station)
    for row in plan.rows:
        _lengths(sheet, plan, row)
    for row in plan.rows:
        for gear in row.gears:
            _gear_radius(sheet, plan, row, gear)
    for station, text in plan.notes.items():
        _note(sheet, plan, first[station], station, text)
    for each in wanted:
        sheet.label(*each)
    for row in plan.rows:
        _diameters(sheet, plan, row)
        for station in (station for station in row.x if is_disk(plan, row, station)):
            rim = row.x[station] + 1.2, row.y - 0.6 * wheel_radius(plan, row, station)
            sheet.callout("Disk", rim, (-40, -55), Tip.DOT)


def _beyond(x: float, y: float, side: int) -> list[Spot]:
    return [
        (x, y, 0, side),
        (x - 3, y, 1, side),
        (x + 3, y, -1, side),
        (x, y + 2 * side, 0, side),
        (x, y + 4 * side, 0, side),
    ]


def _torque(sheet: Sheet, plan: Plan, row: Row, station: str) -> Wanted:
    (sense, text), x, outward = plan.torques[station], row.x[station], row.outward(station)
    side, clearance = -row.side, TORQUE_CLEARANCE
    wheel = 0.0 if station in plan.model.figure.propellers else wheel_radius(plan, row, station)
    if wheel:
        x, clearance = x - WHEEL_WIDTH / 2, 4.0
    elif any(gear.station == station for gear in row.gears):
        x += (outward or -1) * (BESIDE + 0.5 * (outward <= 0))
        text += f" on {station_text(station)}"  # The arrow only stands beside it.
    elif has_motor(plan, row, station) or station in (*plan.walls, *plan.model.figure.propellers):
        x -= (outward or 1) * (BESIDE + 3)
        if station in plan.notes or row.gears:
            text = text.replace(" at ", "\nat ", 1)  # A power at a speed would run into its neighbours.
    shaft = wheel + 0.6 if wheel else plan.outside(row, x)
    torque_arrow(sheet, (x, row.y), shaft, shaft + clearance, sense * plan.forward)
    reach = shaft + clearance + 0.3
    spots = _beyond(x, row.y + side * reach, side)
    if row.side > 0:
        spots = [(x + outward * 4, row.y + reach / 2, outward, 0)] * bool(outward) + spots
        spots += _beyond(x, row.y + reach, 1)
    return text, spots, f"Torque at {station_text(station)}: {text}"


def _spread_torque(sheet: Sheet, plan: Plan, row: Row, number: int) -> Iterator[Wanted]:
    segment, loads = plan.model.segments[number], sizes.spread_torque(plan, number)
    if not segment.distributed or not loads:
        return
    known = [plan.reading.size(each) for each in segment.distributed]
    ratio = abs(known[1] / known[0]) if known[0] and known[1] else 1.0
    first, last = loads[0].sense / max(ratio, 1.0), loads[1].sense * min(ratio, 1.0)
    start, end, side = row.x[segment.start], row.x[segment.end], -row.side

    def rim(share: float) -> Point:
        x = start + (end - start) * share
        return x, plan.outside(row, x) + 1.6 + 3.6 * abs(first + (last - first) * share)

    count = max(4, round(abs(end - start) / SPREAD_PITCH))
    for share in ((place + 0.5 + 0.3 * plan.forward) / (count + 0.4 * plan.forward) for place in range(count)):
        (x, radius), strength = rim(share), first + (last - first) * share
        is_by_arrow = any(abs(x - row.x[name]) < 4 for name in (segment.start, segment.end) if name in plan.torques)
        if abs(strength) > 0.05 and not is_by_arrow:
            sense = plan.forward * (1 if strength > 0 else -1)
            torque_arrow(sheet, (x, row.y), plan.outside(row, x), radius, sense, light=True)
    shares = [0.0, first / (first - last), 1.0] if first * last < 0 else [0.0, 1.0]
    sheet.draw(line(*(each for x, r in map(rim, shares) for each in (x, row.y + side * (r + 0.3)))), GUIDE)
    places = [(0.5, loads[0])] if loads[0] == loads[1] else [(0.1, loads[0]), (0.8, loads[1])]
    for share, load in places:
        if load.sense:
            x, radius = rim(round(share) if share != 0.5 else share)
            where = "" if share == 0.5 else f" at {station_text(segment.end if share > 0.5 else segment.start)}"
            inward = 0.0 if share == 0.5 else plan.forward * (4.0 if share < 0.5 else -4.0)
            text, spots = load.text and load.text + where, _beyond(x + inward, row.y + side * (radius + 0.3), side)
            yield text, spots, f"Along {span_text(segment.start, segment.end)}: {text}"


def _axis(sheet: Sheet, plan: Plan) -> Wanted:
    row, forward = max(plan.rows, key=lambda row: plan.forward * row.right), plan.forward
    level = (box for box in sheet.taken if box[1] <= row.y + 2 and row.y - 2 <= box[3])
    x = forward * (max(forward * box[1 + forward] for box in level) + 0.8)
    sheet.arrow((x, row.y), (x + 7 * forward, row.y))
    return "$x$", [(x + 7 * forward, row.y, forward, 0)], ""


def _letter(sheet: Sheet, plan: Plan, row: Row, station: str) -> None:
    text, x, side, outward = station_text(station), row.x[station], row.side, row.outward(station)
    half = sheet.size(text)[0] / 2 + 0.6
    spots: list[Spot] = [(x, sheet.clearing(x - half, x + half, row.y, side, DIMENSION_ROOM), 0, side)]
    if gears := [gear for gear in row.gears if gear.station == station]:
        radius = max(gear.radius for gear in gears)
        aside = WHEEL_WIDTH / 2 + SQUASH * (radius + 1) + gears[-1].shift
        ways = (outward or 1, -outward or -1)
        levels = (row.y + side * max(0.6 * radius, 5.4), row.y - side * max(0.6 * radius, 5.4))
        beside: list[Spot] = [(x + way * (aside + off), y, way, 0) for off in (0, 3) for y in levels for way in ways]
        spots = beside[:4] + spots * (side not in gears[0].mates) + beside[4:] + [(x + 7, row.y, 1, 0)]
    elif station in plan.walls and outward:
        y = row.y + side * plan.outside(row, x)
        spots = [(x - outward * 0.3, y + side * off, -outward, side) for off in (0.3, 1.5, 3)] + spots
    elif has_motor(plan, row, station):
        spots = [(x - outward * 2.4, row.y + side * (plan.outside(row, x) + 0.3), -outward, side), *spots]
    sheet.label(text, spots)


def _lengths(sheet: Sheet, plan: Plan, row: Row) -> None:
    segments, side = plan.model.segments, row.side
    wanted = {(segments[n].start, segments[n].end): sizes.length_size(plan, n) for n in reversed(row.axis.numbers)}
    order = row.axis.stations
    if whole := sizes.whole_length(plan, list(dict.fromkeys(span[0] for span in row.axis.spans))):
        wanted[order[0], order[-1]] = whole
    tiers: list[list[tuple[float, float, str]]] = []
    spans = [(min(row.x[a], row.x[b]), max(row.x[a], row.x[b]), text) for (a, b), text in wanted.items() if text]
    for left, right, text in sorted(spans, key=lambda span: span[1] - span[0]):
        tier = next((tier for tier in tiers if all(right <= a or b <= left for a, b, _ in tier)), None)
        if tier is None:
            tiers.append(tier := [])
        tier.append((left, right, text))
    # A dimension stops at a gear whose mate is on this side, rather than pass beyond the mate.
    blocked = {row.x[gear.station] for gear in row.gears if side in gear.mates}
    feet = {x: sheet.clearing(x - 0.6, x + 0.6, row.y, side, 2.0) for x in row.x.values() if x not in blocked}
    for tier in tiers:
        places = sorted({x for span in tier for x in span[:2]})
        left, right = (x + way * (7.5 if x in blocked else -1) for x, way in ((places[0], 1), (places[-1], -1)))
        depth = max(sheet.size(text)[1] for _, _, text in tier) / 2 + 1
        start = side * max([side * row.y + (11.5 if row.gears else 7), *(side * feet[x] for x in places if x in feet)])
        y = sheet.clearing(left, right, start, side, 2 * depth) + side * (2.7 if plan.upright else depth)
        for x in places:
            if x in feet:
                extension(sheet, (x, feet[x]), (x, y))
        for left, right, text in tier:
            dimension(sheet, text, (left, y), (right, y), side, beside=plan.upright)


def _gear_radius(sheet: Sheet, plan: Plan, row: Row, gear: Gear) -> None:
    if gear.station in plan.notes:
        return
    x, outward, reading = row.gear_x(gear), row.outward(gear.station), plan.reading
    single = reading.single(gear.formula)
    is_diameter = single is not None and single[1] == 0.5
    text = reading.name(single[0]) if single and is_diameter else reading.text(gear.formula)
    if not text:
        return
    face = WHEEL_WIDTH / 2 + SQUASH * (gear.radius + 1)
    for side in (row.side, -row.side) if outward and not is_diameter else ():
        at, (width, _) = x + outward * (face + 5.5), sheet.size(text)
        pitch = row.y + side * gear.radius
        low, high = sorted((row.y, pitch))
        reach = sorted((at - outward, at + outward * (width + 2)))
        if sheet.is_clear((reach[0], low - 0.2, reach[1], high + 0.2)) and high - low > 5:
            axis, rim = (at - outward * 3.5, row.y), (x + outward * WHEEL_WIDTH / 2, pitch)
            if sheet.misses_labels(rim, (at, pitch)):
                upright_dimension(sheet, text, *((axis, rim) if side > 0 else (rim, axis)), at)
                return
    _point_at_gear(sheet, row, gear, text)


def _point_at_gear(sheet: Sheet, row: Row, gear: Gear, text: str) -> None:
    way, side = row.outward(gear.station) or 1, row.side
    target = row.gear_x(gear) + way * WHEEL_WIDTH / 2, row.y + side * 0.85 * gear.radius
    sheet.callout(
        text,
        target,
        [90 * (1 - way) + way * side * angle for angle in (25, 0, 45, -25)],
        Tip.DOT,
        f"Gear {station_text(gear.station)}: {text}",
    )


def _note(sheet: Sheet, plan: Plan, row: Row, station: str, text: str) -> None:
    x, side = row.x[station], -row.side
    if gear := next((gear for gear in row.gears if gear.station == station), None):
        _point_at_gear(sheet, row, gear, text)
    elif has_motor(plan, row, station):
        middle = x + row.outward(station) * MOTOR_LENGTH / 2
        sheet.label(text, _beyond(middle, row.y + side * MOTOR_RADIUS, side))
    else:
        half = sheet.size(text)[0] / 2 + 1
        sheet.label(text, [(x, sheet.clearing(x - half, x + half, row.y, side, DIMENSION_ROOM), 0, side)])


def _diameters(sheet: Sheet, plan: Plan, row: Row) -> None:
    segments = plan.model.segments
    in_section = {row.axis.spans[place] for each in plan.drawn_sections for on, place in each.spans if on is row}
    shown = {number for span in in_section for number in span}
    runs: list[tuple[str, list[int]]] = []
    for number in row.axis.numbers:
        if segments[number].diameter_end:
            _taper(sheet, plan, row, number)
        text = _size_text(plan, number) if number not in shown else ""
        if runs and runs[-1][0] == text:
            runs[-1][1].append(number)
        else:
            runs.append((text, [number]))
    outermost = {span[0] for span in row.axis.spans}
    for text, numbers in (run for run in runs if run[0]):
        reaches = [(row.x[segments[number].start], row.x[segments[number].end], number) for number in numbers]
        reaches.sort(key=lambda each: -abs(each[1] - each[0]))
        places = [(a + (b - a) * share, n) for share in (0.5, 0.62, 0.38, 0.74, 0.26) for a, b, n in reaches]
        (x, number), side = places[0], -row.side if len(plan.rows) == 1 else row.side
        size = sizes.outer_size(plan, number)
        if size.text and not size.is_radius and number in outermost and not segments[number].diameter_end:
            tries = ((x, n, each) for each in (side, -side) for x, n in places)
            if any(pinch(sheet, text, (x, row.y), plan.radius(row, n, x), each) for x, n, each in tries):
                continue
            if segments[number].distributed and _past_the_end(sheet, plan, row, number, text):
                continue
        if segments[number].distributed:
            x = 0.15 * reaches[0][0] + 0.85 * reaches[0][1]
        names = ", ".join(span_text(segments[each].start, segments[each].end) for each in numbers)
        target = x, row.y + side * 0.75 * plan.radius(row, number, x)
        sheet.callout(text, target, (90 * side, 60 * side, 120 * side), Tip.DOT, f"{names}: {text}")


def _past_the_end(sheet: Sheet, plan: Plan, row: Row, number: int, text: str) -> bool:
    """A diameter beyond a bare right-hand end, for a segment that is covered in arrows."""
    segment, x = plan.model.segments[number], row.right
    radius = plan.radius(row, number, x)
    room = x + 6.5, row.y - radius, x + 10 + sheet.size(text)[0], row.y + radius
    if x not in (row.x[segment.start], row.x[segment.end]) or sheet.box[2] > x + 6 or not sheet.is_clear(room):
        return False
    if any(row.x.get(station) == x for station in plan.walls):
        return False
    upright_dimension(sheet, text, (x, row.y - radius), (x, row.y + radius), x + 8)
    return True


def _size_text(plan: Plan, number: int) -> str:
    outer = "" if plan.model.segments[number].diameter_end else sizes.outer_size(plan, number).text
    bore, wall = sizes.bore_size(plan, number).text, sizes.wall_size(plan, number)
    lines = plan.materials[number], outer, bore and f"bore {bore}", wall and f"wall {wall}"
    return "\n".join(filter(None, lines))


def _taper(sheet: Sheet, plan: Plan, row: Row, number: int) -> None:
    segment, side = plan.model.segments[number], -row.side
    for station, diameter, inward in ((segment.start, segment.diameter, 1), (segment.end, segment.diameter_end, -1)):
        text, x = sizes.across(plan, diameter).text, row.x[station]
        if text and not sheet.has_label(text):
            lean = inward * plan.forward
            angles = [side * (90 - lean * angle) for angle in (40, 25, 55)]
            sheet.callout(
                text,
                (x, row.y + side * plan.radius(row, number, x)),
                angles,
                Tip.HEAD,
                f"At {station_text(station)} in {span_text(segment.start, segment.end)}: {text}",
            )
