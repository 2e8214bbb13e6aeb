"""The internal torque along each shaft in which it varies."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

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
        return sum(start - float(segment.applied(axis.share_of(segment, x))) for segment, start in members)

    return [(share, torque(left + share * (right - left))) for share in sorted(shares)]


def _plot(axis: Axis, curves: list[list[Point]], scale: Scale) -> Sheet:
    sheet, torques = Sheet(), [0.0, *(torque for curve in curves for _, torque in curve)]
    up = PLOT_HEIGHT / (max(torques) - min(torques))
    (lengths,) = fit_lengths([[b - a for a, b in pairwise(axis.places)]], WIDTH, WIDTH)
    places = list(accumulate(lengths, initial=0.0))
    drawn = [
        [(left + share * (right - left), torque * up) for share, torque in curve]
        for (left, right), curve in zip(pairwise(places), curves, strict=True)
    ]
    shade(sheet, [point for curve in drawn for point in curve])
    low, high = min(torques) * up, max(torques) * up
    axes(sheet, places[-1] + 7, (low, high + 7), ("$x$", scale.title))
    foot = low - (5.5 if low else 1.5)
    for x in places:
        sheet.draw(line(x, 0, x, foot), GUIDE)
    for station, x in zip(axis.stations, places, strict=True):
        sheet.label(station_text(station), [(x, foot, 0, -1)])
    for y, spots in _marks(drawn):
        sheet.label(scale.text(y / up), spots)
    return sheet


def _marks(curves: list[list[Point]]) -> Iterator[tuple[float, list[Spot]]]:
    """Once for each level stretch, then each curve's ends and its turning point."""
    marked = {0.0}
    for level, run in groupby(curves, key=lambda curve: curve[0][1] if len(curve) == 2 else None):
        if level is not None:
            spans, side = list(run), -1 if level < 0 else 1
            middles = [(spans[0][0][0] + spans[-1][1][0]) / 2, *((a + b) / 2 for (a, _), (b, _) in spans)]
            marked.add(level)
            yield level, [(x, level, 0, side) for x in middles]
    for curve in (curve for curve in curves if len(curve) > 2):
        for (x, y), way in ((curve[0], 1), (curve[-1], -1), *((pick(curve, key=_height), 0) for pick in (min, max))):
            if y not in marked:
                marked.add(y)
                side = -1 if y < 0 else 1
                yield y, [(x, y + side * off, across, side) for off in (0, 1.5) for across in (way, -way)]


def _height(point: Point) -> float:
    return point[1]


def _describe(axis: Axis, curves: list[list[Point]], scale: Scale) -> str:
    spans = []
    for start, end, curve in zip(axis.stations, axis.stations[1:], curves, strict=False):
        first, last = scale.words(curve[0][1]), scale.words(curve[-1][1])
        spans.append(f"{first if len(curve) == 2 else f'from {first} to {last}'} in {span_text(start, end)}")
    return f"The internal torque along the shaft, as {scale.title}: {'; '.join(spans)}."
