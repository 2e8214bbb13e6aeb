"""The internal torque along each shaft in which it varies."""

from collections.abc import Iterator
from itertools import groupby

from grader.figures.layout import Drawing
from grader.figures.paths import Point, line
from grader.figures.plots import PLOT_HEIGHT, Scale, axes, relative_scale, scale_of, shade
from grader.figures.reading import station_text
from grader.figures.scene import GUIDE
from grader.figures.shaft.network import Axis
from grader.figures.shaft.plan import Plan, span_text
from grader.figures.shaft.proportions import fit_lengths
from grader.figures.sheet import Sheet, Spot
from grader.figures.solved import SolvedShaft, solved_shaft
from grader.units.dimension import TORQUE

WIDTH = 100.0
STRIPS = 16
_CAPTION = "Internal torque, positive when its vector points out of the cut face"


def torque_diagrams(plan: Plan) -> Iterator[Drawing]:
    variant = plan.reading.variant
    for axis in (row.axis for row in plan.rows if row.axis.spans):
        solved = solved_shaft(plan.model, variant)
        curves = [_curve(solved, axis, place) for place in range(len(axis.spans))]
        torques = [torque for curve in curves for _, torque in curve]
        largest = max(map(abs, torques))
        if max(torques) - min(torques) > 1e-6 * largest > 1e-12:
            # The solver's rounding would print as a tiny torque, and split a level stretch in two.
            curves = [[(s, round(torque / largest, 9) * largest) for s, torque in curve] for curve in curves]
            scale = scale_of(variant, TORQUE, "T") if plan.is_real else relative_scale(largest, "T", r"T_{\max}")
            yield Drawing([_plot(axis, curves, scale)], _describe(axis, curves, scale), _CAPTION)


def _curve(solved: SolvedShaft, axis: Axis, place: int) -> list[Point]:
    """The torque through all the span's segments, at shares of its length."""
    left, right = axis.places[place : place + 2]
    members = [(solved.segment(number), solved.start_torque(number)) for number in axis.spans[place]]
    first, last = (sum(float(segment.distributed[end]) for segment, _ in members) for end in (0, 1))
    shares = {step / STRIPS for step in range(STRIPS + 1)} if first or last else {0.0, 1.0}
    if first * last < 0:
        shares.add(first / (first - last))

    def torque(x: float) -> float:
        return sum(
            start - float(segment.applied((x - axis.places[axis.stations.index(segment.start)]) / segment.length))
            for segment, start in members
        )

    return [(share, torque(left + share * (right - left))) for share in sorted(shares)]


def _plot(axis: Axis, curves: list[list[Point]], scale: Scale) -> Sheet:
    sheet, torques = Sheet(), [0.0, *(torque for curve in curves for _, torque in curve)]
    up = PLOT_HEIGHT / (max(torques) - min(torques))
    lengths = fit_lengths([[b - a for a, b in zip(axis.places, axis.places[1:], strict=False)]], WIDTH, WIDTH)[0]
    places = [sum(lengths[:place]) for place in range(len(lengths) + 1)]
    drawn = [
        [(x + s * length, T * up) for s, T in curve] for x, length, curve in zip(places, lengths, curves, strict=False)
    ]
    shade(sheet, [point for curve in drawn for point in curve])
    low, high = min(torques) * up, max(torques) * up
    axes(sheet, places[-1] + 7, (low, high + 7), ("$x$", scale.title))
    foot = low - (5.5 if low else 1.5)
    for station, x in zip(axis.stations, places, strict=True):
        sheet.draw(line(x, 0, x, foot), GUIDE)
    for station, x in zip(axis.stations, places, strict=True):
        sheet.label(station_text(station), [(x, foot, 0, -1)])
    for is_level, run in groupby(drawn, key=lambda curve: len(curve) == 2 and (curve[0][1],)):
        points = [point for curve in run for point in curve]
        (left, y), (right, _) = points[0], points[-1]
        turning = [
            b for a, b, c in zip(points, points[1:], points[2:], strict=False) if (b[1] - a[1]) * (c[1] - b[1]) < 0
        ]
        marks = (
            [((left + right) / 2, y, 0)] if is_level else [(left, y, 1), (*points[-1], -1), *((*p, 0) for p in turning)]
        )
        for x, y, way in marks:
            side = -1 if y < 0 else 1
            spots: list[Spot] = [
                (x + dx, y + side * dy, way, side) for dy in (0, 1.5) for dx in (0, -7, 7)[: 1 if way else 3]
            ]
            if way:
                spots.insert(1, (x, y, -way, side))
            if is_level or (y and not sheet.has_label(scale.text(y / up))):
                sheet.label(scale.text(y / up), spots)
    return sheet


def _describe(axis: Axis, curves: list[list[Point]], scale: Scale) -> str:
    spans = []
    for start, end, curve in zip(axis.stations, axis.stations[1:], curves, strict=False):
        first, last = scale.words(curve[0][1]), scale.words(curve[-1][1])
        spans.append(f"{first if len(curve) == 2 else f'from {first} to {last}'} in {span_text(start, end)}")
    return f"The internal torque along the shaft, as {scale.title}: {'; '.join(spans)}."
