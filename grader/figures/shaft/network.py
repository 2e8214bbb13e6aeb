"""Which segments share an axis, and in what order. What cannot lie on one axis is split among several."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from grader.bank.models import ShaftModel
from grader.formula import Formula
from grader.mechanics.segment import Segment

Value = Callable[[Formula], float]


@dataclass(frozen=True)
class Axis:
    stations: tuple[str, ...]
    """Along +x."""
    places: tuple[float, ...]
    """The true x of each."""
    spans: tuple[tuple[int, ...], ...]
    """Between each station and the next, the numbers of the segments there, outermost first."""

    @property
    def numbers(self) -> list[int]:
        return list(dict.fromkeys(number for span in self.spans for number in span))

    def share_of(self, segment: Segment, x: float) -> float:
        """How far along the segment x is, from 0 to 1."""
        return (x - self.places[self.stations.index(segment.start)]) / float(segment.length)


def find_axes(model: ShaftModel, value: Value) -> list[Axis]:
    """A gear that is on no segment, such as an idler, has an axis of its own."""
    axes = []
    for group in _connected(model):
        whole = _axis(model, group, value)
        axes += [whole] if whole else _split(model, group, value)
    on_shafts = {station for axis in axes for station in axis.stations}
    idlers = dict.fromkeys(gear for mesh in model.meshes for gear in mesh.gears if gear not in on_shafts)
    return axes + [Axis((gear,), (0.0,), ()) for gear in idlers]


def _connected(model: ShaftModel) -> list[list[int]]:
    """In each group, every segment shares a station with one before it."""
    waiting, groups = dict(enumerate(model.segments)), []
    while waiting:
        group: list[int] = []
        reached = {next(iter(waiting.values())).start}
        while joined := [n for n, each in waiting.items() if each.start in reached or each.end in reached]:
            for number in joined:
                segment = waiting.pop(number)
                reached |= {segment.start, segment.end}
            group += joined
        groups.append(group)
    return groups


def _split(model: ShaftModel, group: list[int], value: Value) -> list[Axis]:
    runs: list[tuple[list[int], Axis]] = []
    for number in group:
        segment = model.segments[number]
        for place, (numbers, _) in enumerate(runs):
            if longer := _axis(model, [*numbers, number], value):
                runs[place] = [*numbers, number], longer
                break
        else:
            runs.append(([number], Axis((segment.start, segment.end), (0.0, value(segment.length)), ((number,),))))
    return [axis for _, axis in runs]


def _axis(model: ShaftModel, numbers: Sequence[int], value: Value) -> Axis | None:
    places = {model.segments[numbers[0]].start: 0.0}
    for segment in (model.segments[number] for number in numbers):
        length = value(segment.length)
        if segment.start not in places and segment.end not in places:
            return None
        start = places.setdefault(segment.start, places.get(segment.end, 0.0) - length)
        if not math.isclose(places.setdefault(segment.end, start + length) - start, length, rel_tol=1e-6):
            return None
    stations = sorted(places, key=places.__getitem__)
    if not all(places[b] - places[a] > 1e-9 for a, b in pairwise(stations)):
        return None
    order = {station: place for place, station in enumerate(stations)}
    spans: list[list[int]] = [[] for _ in stations[1:]]
    for number in numbers:
        for span in spans[order[model.segments[number].start] : order[model.segments[number].end]]:
            span.append(number)
    if not all(len(span) == 1 or _nest(model, span, value) for span in spans):
        return None
    # What acts on a station inside a tube would seem to act on the tube.
    acted_on = {*model.torques, *model.fixed, *(gear for mesh in model.meshes for gear in mesh.gears)}
    if any(
        a[0] == b[0] and between in acted_on for (a, b), between in zip(pairwise(spans), stations[1:], strict=False)
    ):
        return None
    return Axis(tuple(stations), tuple(places[station] for station in stations), tuple(map(tuple, spans)))


def _nest(model: ShaftModel, span: list[int], value: Value) -> bool:
    """Sort the span's segments from the outside in, and say whether each fits in the one before."""
    bores = {number: value(bore) if (bore := model.segments[number].bore) else 0.0 for number in span}
    span.sort(key=lambda number: -bores[number])
    return all(
        value(diameter) <= bores[outer] * (1 + 1e-6)
        for outer, inner in pairwise(span)
        for diameter in (model.segments[inner].diameter, model.segments[inner].diameter_end)
        if diameter
    )
