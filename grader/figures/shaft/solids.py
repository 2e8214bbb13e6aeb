"""The side view's bodies: shafts, and the wheels, bearings, motors and walls on them."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from grader.figures import pieces
from grader.figures.paths import Path, ellipse, join, line
from grader.figures.pieces import BEARING_WIDTH, FACE, MOTOR_LENGTH, SQUASH, WALL_THICKNESS, WHEEL_WIDTH
from grader.figures.scene import EDGE, HIDDEN
from grader.figures.shaft.plan import Plan, ends
from grader.figures.shaft.rows import Row
from grader.figures.sheet import Sheet

BESIDE = 9.5
"""From a wheel to the bearing or the arrow next to it."""
DISK_WIDTH, DISK_RIM = 2.4, 2.4
BORE_GREY = 0.42
SOIL_REACH = 9.0


class _Fitting(NamedTuple):
    x: float
    half_width: float
    """0 for one that caps the shaft, if it is at an end."""
    draw: Callable[[], None]


def draw_solids(sheet: Sheet, plan: Plan) -> None:
    if plan.upright and (ground := plan.model.figure.soil):
        row = plan.rows[0]
        pieces.soil(sheet, row.left - 5, row.x[ground], plan.outside(row, row.x[ground]) + SOIL_REACH)
    for row in plan.rows:
        _draw_row(sheet, plan, row)


def wheel_radius(plan: Plan, row: Row, station: str) -> float:
    """Of the gear, pulley or disk that meshes with nothing, or 0 if there is none."""
    hints, shaft = plan.model.figure, plan.outside(row, row.x[station])
    if any(gear.station == station for gear in row.gears):
        return 0.0
    if station in hints.propellers:
        return shaft + 9.0
    if station in hints.gears or station in hints.pulleys or (hints.tooth and station == hints.tooth.gear):
        return shaft + 5.0
    return shaft + DISK_RIM if _needs_disk(plan, row, station) else 0.0


def is_disk(plan: Plan, row: Row, station: str) -> bool:
    return wheel_radius(plan, row, station) == plan.outside(row, row.x[station]) + DISK_RIM


def has_motor(plan: Plan, row: Row, station: str) -> bool:
    return station in plan.model.figure.motors and bool(row.outward(station)) and station not in plan.walls


def _needs_disk(plan: Plan, row: Row, station: str) -> bool:
    """Whether a tube and what lies loose inside it are joined here."""
    place, segments = row.axis.stations.index(station), plan.model.segments
    for span in row.axis.spans[max(place - 1, 0) : place + 1]:
        joined = [plan.radii[number] for number in span if station in (segments[number].start, segments[number].end)]
        if len(joined) > 1 and joined[0].bore > 1.01 * joined[1].start:
            return station not in plan.walls
    return False


def _draw_row(sheet: Sheet, plan: Plan, row: Row) -> None:
    y, spans = row.y, row.axis.spans
    end_of = {side: station for station in row.x for side in (-1, 1) if row.outward(station) == side}
    walled = {side for side, station in end_of.items() if station in plan.walls and not _is_geared(row, station)}
    motored = {side for side, station in end_of.items() if has_motor(plan, row, station)}
    fittings = sorted([*_wheels(sheet, plan, row), *_supports(sheet, plan, row)], key=lambda each: each.x)
    left = min([row.left, *(each.x - each.half_width - 2.2 for each in fittings if each.x < row.left)])
    past = [each for each in fittings if each.x >= row.right]
    right = max([row.right, *(each.x + each.half_width + 1.6 for each in past if each.half_width)])
    for side, station in end_of.items():
        if _is_geared(row, station) and station in plan.torques:
            left, right = (left, max(right, row.right + BESIDE + 2)) if side > 0 else (row.left - BESIDE - 3, right)

    outermost = dict.fromkeys(span[0] for span in spans)
    lengths = sorted(run for number in outermost for run in _stretches(row, number))
    first, last = (lengths[0][2], lengths[-1][2]) if lengths else (None, None)
    runs: list[tuple[float, float, int | None]] = [(left, row.left, first), *lengths, (row.right, right, last)]
    runs = [run for run in runs if run[0] < run[1]]
    if -1 in walled:
        pieces.wall(sheet, row.left, y, _wall_reach(plan, row, row.left), -1)
    if -1 in motored:
        pieces.motor(sheet, row.left - MOTOR_LENGTH, y)

    def radius(number: int | None, x: float) -> float:
        return plan.outside(row, x) if number is None else plan.radius(row, number, x)

    here = left
    for place, (start, stop, number) in enumerate(runs):
        tone, here = plan.tones[number or 0], max(here, start)
        while here < stop:
            fitting = fittings.pop(0) if fittings and fittings[0].x <= stop else None
            to = fitting.x if fitting else stop
            if here < to:
                is_last = place == len(runs) - 1
                shows = 1 not in walled | motored if is_last else radius(runs[place + 1][2], to) < radius(number, to)
                radii, square = (radius(number, here), radius(number, to)), here == row.left and -1 in walled
                pieces.cylinder(sheet, (here, to), y, radii, tone, square_left=square, face=shows and not fitting)
            here = max(here, to)
            if fitting:
                fitting.draw()
                here = max(here, fitting.x + fitting.half_width)
    is_capped = bool(past) and right == row.right
    if spans and 1 not in walled | motored and not is_capped:
        _open_end(sheet, plan, row, right)
    _hidden_lines(sheet, plan, row, {row.left: left, row.right: right - 4 * is_capped})
    if 1 in motored:
        pieces.motor(sheet, right, y)
    if 1 in walled:
        pieces.wall(sheet, row.right, y, _wall_reach(plan, row, row.right), 1)
    overhang = SQUASH * plan.outside(row, left) + 2.5
    stops = walled | motored
    pieces.centre_line(sheet, left - overhang * (-1 not in stops), right + overhang * (1 not in stops), y)


def _stretches(row: Row, number: int) -> Iterator[tuple[float, float, int]]:
    """Where a segment is outermost, from left to right."""
    for is_outermost, places in groupby(range(len(row.axis.spans)), key=lambda i: row.axis.spans[i][0] == number):
        if is_outermost:
            xs = [x for place in places for x in ends(row, place)]
            yield min(xs), max(xs), number


def _is_geared(row: Row, station: str) -> bool:
    return any(gear.station == station for gear in row.gears)


def _wall_reach(plan: Plan, row: Row, x: float) -> float:
    return plan.outside(row, x) + 5.5


def _wheels(sheet: Sheet, plan: Plan, row: Row) -> Iterator[_Fitting]:
    hints = plan.model.figure
    for gear in row.gears:
        x = row.gear_x(gear)
        draw = partial(pieces.gear, sheet, x, row.y, gear.radius, tooth_on_top=gear.tooth_on_top)
        yield _Fitting(x, WHEEL_WIDTH / 2, draw)
    for station, x in row.x.items():
        if not (radius := wheel_radius(plan, row, station)) or (station in plan.walls and row.outward(station)):
            continue
        if is_disk(plan, row, station):
            span = x - DISK_WIDTH / 2, x + DISK_WIDTH / 2
            yield _Fitting(x, 0.0, partial(pieces.cylinder, sheet, span, row.y, (radius, radius), 0.15))
        elif station in hints.propellers:
            yield _Fitting(x, 0.0, partial(pieces.propeller, sheet, x, row.y, plan.outside(row, x), radius))
        else:
            wheel = pieces.pulley if station in hints.pulleys else pieces.gear
            yield _Fitting(x, WHEEL_WIDTH / 2, partial(wheel, sheet, x, row.y, radius))


def _supports(sheet: Sheet, plan: Plan, row: Row) -> Iterator[_Fitting]:
    for station, x in row.x.items():
        is_geared, outward = _is_geared(row, station), row.outward(station)
        if station in plan.walls and (is_geared or not outward):
            x += (outward or 1) * (WHEEL_WIDTH + 2) * is_geared
            yield _Fitting(x, WALL_THICKNESS / 2, partial(pieces.clamp, sheet, x, row.y, plan.outside(row, x)))
    for x in _bearing_places(plan, row):
        yield _Fitting(x, BEARING_WIDTH / 2, partial(pieces.bearing, sheet, x, row.y, plan.outside(row, x), row.side))


def _bearing_places(plan: Plan, row: Row) -> Iterator[float]:
    hints = plan.model.figure
    has_wheels = bool(row.gears) or any(station in row.x for station in (*hints.gears, *hints.pulleys))
    at_ends = [station for station in row.x if row.outward(station) and has_wheels and row.axis.spans]
    for station in at_ends if hints.bearings is None else hints.bearings:
        if station not in row.x or station in plan.walls or has_motor(plan, row, station):
            continue
        x, outward = row.x[station], row.outward(station) or 1
        if wheel_radius(plan, row, station):
            yield x + outward * (BESIDE + 2.5 * (outward < 0))
        elif _is_geared(row, station) or station in plan.torques:
            yield x - outward * BESIDE
        else:
            yield x


def _open_end(sheet: Sheet, plan: Plan, row: Row, x: float) -> None:
    for place, number in enumerate(row.axis.spans[0 if plan.upright else -1]):
        outer, bore = plan.radius(row, number, x), plan.radii[number].bore
        if place:
            sheet.detail(ellipse(x, row.y, SQUASH * outer, outer), EDGE, FACE - 1.5 * plan.tones[number])
        if bore:
            sheet.detail(ellipse(x, row.y, SQUASH * bore, bore), EDGE, BORE_GREY)


def _hidden_lines(sheet: Sheet, plan: Plan, row: Row, overhangs: dict[float, float]) -> None:
    edges: list[set[tuple[float, float]]] = []
    for place, span in enumerate(row.axis.spans):
        left, right = ends(row, place)
        inner = [(plan.radius(row, number, left), plan.radius(row, number, right)) for number in span[1:]]
        bores = [(bore, bore) for number in span if (bore := plan.radii[number].bore)]
        edges.append({(round(a, 3), round(b, 3)) for a, b in inner + bores})
    lines: list[Path] = []
    for place, each in enumerate(edges):
        left, right = (overhangs.get(x, x) for x in ends(row, place))
        for a, b in sorted(each):
            lines += [line(left, row.y + side * a, right, row.y + side * b) for side in (1, -1)]
            for step, x, reach in ((-plan.forward, left, a), (plan.forward, right, b)):
                if 0 <= place + step < len(edges) and (a, b) not in edges[place + step]:
                    lines.append(line(x, row.y - reach, x, row.y + reach))
    sheet.detail(join(lines), HIDDEN)
