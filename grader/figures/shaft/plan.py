"""Everything that a shaft's drawing, its description and its diagrams have to agree on."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from grader.bank.models import ShaftModel
from grader.figures.pieces import TONES
from grader.figures.reading import Load, Reading, can_be_negative, station_text
from grader.figures.shaft.network import find_axes
from grader.figures.shaft.proportions import Radii, gear_radii, segment_radii, span_lengths
from grader.figures.shaft.rows import Row, arrange
from grader.figures.solved import solved_shaft
from grader.notation.prose import as_prose

MOST_SECTIONS = 2


class Section(NamedTuple):
    numbers: tuple[int, ...]
    """Its segments, outermost first."""
    spans: list[tuple[Row, int]]
    """Where it occurs."""


@dataclass
class Plan:
    model: ShaftModel
    reading: Reading
    rows: list[Row]
    radii: dict[int, Radii]
    upright: bool
    """A post is drawn from its foot up, against +x, so that it is seen from above."""
    remarks: list[str]
    """What the drawing cannot show."""

    @property
    def forward(self) -> int:
        return -1 if self.upright else 1

    def radius(self, row: Row, number: int, x: float) -> float:
        segment, (start, end, _) = self.model.segments[number], self.radii[number]
        share = (x - row.x[segment.start]) / (row.x[segment.end] - row.x[segment.start])
        return start + (end - start) * min(max(share, 0.0), 1.0)

    def outside(self, row: Row, x: float) -> float:
        """The shaft's radius at x: the larger, at a step."""
        x = min(max(x, row.left), row.right)
        there = (span[0] for place, span in enumerate(row.axis.spans) if _within(x, *ends(row, place)))
        return max((self.radius(row, number, x) for number in there), default=1.6)

    @cached_property
    def walls(self) -> list[str]:
        return [station for station in self.model.fixed if station not in self.model.figure.torques]

    @cached_property
    def symbols(self) -> bool:
        return self.reading.needs_symbols(self.model.torques.values())

    @cached_property
    def torques(self) -> dict[str, Load]:
        """Each arrow's sense about +x, and its label."""
        model, reading, loads = self.model, self.reading, {}
        for station, torque in model.torques.items():
            otherwise = "$T$" if len(model.torques) == 1 else _torque_symbol(station)
            loads[station] = reading.load(torque, otherwise, symbol=self.symbols)
        for station, words in model.figure.torques.items():
            sense = loads[station].sense if station in loads else self._reaction_sense(station)
            loads[station] = Load(sense if words else 0, reading.variant.say(words))
        return {station: load for station, load in loads.items() if load.sense}

    def _reaction_sense(self, station: str) -> int:
        if self.reading.signed:
            return 1
        reaction = solved_shaft(self.model, self.reading.variant).reaction(station)
        return -1 if reaction < 0 else 1

    @cached_property
    def _load_names(self) -> list[str]:
        loads = [*self.model.torques.values(), *(t for each in self.model.segments for t in each.distributed or ())]
        return [name for load in loads for name in load.names]

    @property
    def is_real(self) -> bool:
        """False if the loads are constants, put in only so that the model can be solved."""
        return bool(self._load_names)

    @property
    def shows_axis(self) -> bool:
        return bool(self.reading.signed) or any(can_be_negative(self.reading.problem, n) for n in self._load_names)

    @cached_property
    def notes(self) -> dict[str, str]:
        return {station: self.reading.variant.say(words) for station, words in self.model.figure.notes.items()}

    @cached_property
    def _substances(self) -> list[str]:
        """For each segment, its material's role, or else its G as written."""
        givens = self.reading.problem.givens
        roles = (
            next((givens[name].role for name in segment.G.names if name in givens), None)
            for segment in self.model.segments
        )
        return [role or f"={segment.G.text}" for role, segment in zip(roles, self.model.segments, strict=True)]

    @cached_property
    def tones(self) -> list[float]:
        outer_first = (self._substances[number] for row in self.rows for number in row.axis.numbers)
        order = list(dict.fromkeys(outer_first))
        return [TONES[order.index(each) % len(TONES)] for each in self._substances]

    @cached_property
    def materials(self) -> list[str]:
        variant, hint = self.reading.variant, self.model.figure.materials
        if hint:
            names: list[str] = [variant.say(words) for words in hint]
        elif hint is None and len(set(self._substances)) > 1:
            choices, picks = variant.problem.materials, variant.variants.picks
            names = [
                as_prose(choices[role][int(picks[role][variant.row])].name) if role in choices else ""
                for role in self._substances
            ]
        else:
            names = [""] * len(self.model.segments)
        return [name[:1].upper() + name[1:] for name in names]

    @cached_property
    def sections(self) -> list[Section]:
        """Each different section that is hollow or composite, or has a radius to mark."""
        found: dict[object, Section] = {}
        for row, place, span in ((own, *each) for own in self.rows for each in enumerate(own.axis.spans)):
            segments = [self.model.segments[number] for number in span]
            if self.radii[span[0]].bore or (self.model.figure.radius and not found):
                sizes = [each and each.text for s in segments for each in (s.diameter, s.diameter_end, s.bore, s.G)]
                found.setdefault(tuple(sizes), Section(span, [])).spans.append((row, place))
        return list(found.values())

    @cached_property
    def drawn_sections(self) -> list[Section]:
        uniform = (each for each in self.sections if not any(self.model.segments[n].diameter_end for n in each.numbers))
        return list(uniform)[:MOST_SECTIONS]

    def where(self, section: Section) -> str:
        """` in BC`, or nothing if the whole shaft has this section."""
        if len(section.spans) == sum(len(row.axis.spans) for row in self.rows):
            return ""
        names = [span_text(*row.axis.stations[place : place + 2]) for row, place in section.spans]
        return f" in {', '.join(names)}"


def plan_shaft(model: ShaftModel, reading: Reading) -> Plan:
    axes, hints = find_axes(model, reading.value), model.figure
    upright = hints.soil is not None and len(axes) == 1
    is_hollow = any(segment.bore for segment in model.segments)
    has_wheels = bool(hints.gears or hints.pulleys or hints.motors)
    largest = 2.9 if model.meshes else 4.0 if upright else 3.6 + is_hollow if has_wheels else 5.6 + 0.6 * is_hollow
    beside = 14 * bool(hints.gears or hints.pulleys) + 14 * bool(hints.motors) + 28 * bool(hints.tooth)
    room = 44.0 if upright else 114.0 - beside - 14 * bool(is_hollow or hints.radius)
    if (drawn := sum(each.draw for each in reading.problem.models)) > 1:
        room = max(30.0, 72.0 / drawn)
    lengths, gears = span_lengths(model, reading, axes, room), gear_radii(model, reading)
    rows, untouching = arrange(model, axes, lengths, gears)
    if gears and any(min(a.right, b.right) - max(a.left, b.left) > 1 for a, b in combinations(rows, 2)):
        # One shaft lies over another, so larger gears make room between them.
        rows, untouching = arrange(model, axes, lengths, [(1.4 * a, 1.4 * b) for a, b in gears])
    if upright:
        rows[0].x = {station: rows[0].right / 2 - x for station, x in rows[0].x.items()}
    middle = (max(row.y for row in rows) + min(row.y for row in rows)) / 2
    for row in rows:
        row.y -= middle
    counts = Counter(station for axis in axes for station in axis.stations)
    shared = [station_text(name) for name, count in counts.items() if count > 1]
    remarks = [f"Places with the same name ({', '.join(shared)}) are joined, and turn as one."] * bool(shared)
    remarks += [f"Gear {station_text(a)} meshes with gear {station_text(b)}." for a, b in untouching]
    return Plan(model, reading, rows, segment_radii(model, reading, axes, largest), upright, remarks)


def ends(row: Row, place: int) -> tuple[float, float]:
    """The left and right of a span."""
    a, b = row.x[row.axis.stations[place]], row.x[row.axis.stations[place + 1]]
    return (a, b) if a < b else (b, a)


def span_text(start: str, end: str) -> str:
    if len(start + end) == 2 and (start + end).isascii() and (start + end).isalpha():
        return f"${start}{end}$"
    return f"{station_text(start)}–{station_text(end)}"


def _within(x: float, left: float, right: float) -> bool:
    return left <= x <= right


def _torque_symbol(station: str) -> str:
    return f"$T_{station}$" if len(station) == 1 and station.isascii() and station.isalnum() else "$T$"
