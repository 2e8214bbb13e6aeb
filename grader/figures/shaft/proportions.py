"""The drawn sizes of a shaft. Those that the givens fix are in proportion, and the rest are the same for everyone."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from grader.bank.models import Input, ShaftModel
from grader.figures.reading import Reading
from grader.figures.shaft.network import Axis

UNKNOWN_BORE, UNKNOWN_DIAMETER = 0.65, 0.7
LEAST_RADIUS = 1.3
LEAST_SPAN, ROOMY_SPAN, MOST_SPAN = 20.0, 31.0, 72.0
GEARED_SPAN = 44.0
MESH_DISTANCE, LEAST_GEAR, MOST_GEAR = 20.0, 5.2, 17.0


class Radii(NamedTuple):
    start: float
    end: float
    bore: float


def segment_radii(model: ShaftModel, reading: Reading, axes: Sequence[Axis], largest: float) -> dict[int, Radii]:
    outsides = [each for segment in model.segments for each in (segment.diameter, segment.diameter_end) if each]
    known = {each.text: size for each in outsides if (size := reading.extent(each))}
    usual = UNKNOWN_DIAMETER * max(known.values(), default=1.0)
    guessed: list[Input] = []

    def diameter(formula: Input, otherwise: float) -> float:
        if formula.text not in known:
            related = (reading.ratio(formula, each, 0.0) * known[each.text] for each in guessed[:4])
            known[formula.text] = next(filter(None, related), otherwise)
            guessed.append(formula)
        return known[formula.text]

    sizes: dict[int, Radii] = {}
    for span in (span for axis in axes for span in axis.spans):
        room = 0.0
        for number in span:
            segment = model.segments[number]
            if number not in sizes:
                round_bore = (reading.extent(segment.bore) or 0.0) / UNKNOWN_BORE
                start = diameter(segment.diameter, 0.75 * room or round_bore or usual)
                end = diameter(segment.diameter_end, UNKNOWN_DIAMETER * start) if segment.diameter_end else start
                start, end = min(start, room or start), min(end, room or end)
                bore = 0.0
                if segment.bore:
                    share = reading.ratio(segment.bore, segment.diameter, UNKNOWN_BORE * min(1.0, end / start))
                    bore = min(known.setdefault(segment.bore.text, share * start), 0.97 * min(start, end))
                sizes[number] = Radii(start, end, max(bore, 0.0))
            room = sizes[number].bore
    scale = largest / max(max(each) for each in sizes.values())
    outermost = {span[0] for axis in axes for span in axis.spans}
    scales = {
        number: max(scale, LEAST_RADIUS / max(each)) if number in outermost else scale for number, each in sizes.items()
    }
    return {number: Radii(*(size * scales[number] for size in each)) for number, each in sizes.items()}


def span_lengths(model: ShaftModel, reading: Reading, axes: Sequence[Axis], room: float) -> list[list[float]]:
    """For each axis, the length of each span. They fill about `room`."""
    sizes = [reading.extent(segment.length) for segment in model.segments]
    usual = fmean([size for size in sizes if size] or [1.0])
    lengths = [
        [
            axis.places[place + 1] - axis.places[place] if all(sizes[number] for number in span) else usual
            for place, span in enumerate(axis.spans)
        ]
        for axis in axes
    ]
    fitted = fit_lengths(lengths, room, MOST_SPAN)
    # Beside a gear there may also be a bearing and an arrow.
    least = min(GEARED_SPAN, 1.25 * room / sum(map(len, fitted))) if model.meshes else 0.0
    return [[max(length, least) for length in each] for each in fitted]


def fit_lengths(lengths: Sequence[Sequence[float]], room: float, most: float) -> list[list[float]]:
    every = sorted(length for each in lengths for length in each)
    least = min(max(0.85 * room / len(every), LEAST_SPAN), ROOMY_SPAN)
    # Short spans are widened to hold their labels, and the rest share what room is left.
    scale = room / sum(every)
    for count, length in enumerate(every[:-1], 1):
        if length * scale < least:
            scale = (room - count * least) / sum(every[count:])
    return [[max(least, length * min(scale, most / every[-1])) for length in each] for each in lengths]


def gear_radii(model: ShaftModel, reading: Reading) -> list[tuple[float, float]]:
    """For each mesh. A pair with an unknown radius is drawn in a fixed ratio."""
    sizes = [[reading.extent(radius) for radius in mesh.radii] for mesh in model.meshes]
    widest = max((a + b for a, b in sizes if a and b), default=1.0)
    drawn: dict[tuple[str, str], float] = {}
    pairs = []
    for mesh, (a, b) in zip(model.meshes, sizes, strict=True):
        ratio = reading.ratio(*mesh.radii, 0.7)
        distance = MESH_DISTANCE * ((a + b) / widest if a and b else 1.0)
        distance = max(distance, LEAST_GEAR * (1 + max(ratio, 1 / ratio)) * (len(sizes) == 1))
        first, second = (
            drawn.setdefault((gear, radius.text), min(max(distance * share / (1 + ratio), LEAST_GEAR), MOST_GEAR))
            for gear, radius, share in zip(mesh.gears, mesh.radii, (ratio, 1.0), strict=True)
        )
        pairs.append((first, second))
    return pairs
