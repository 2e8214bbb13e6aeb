"""Where each axis lies on the sheet: gears touch where they mesh, and no shaft runs through another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from grader.bank.models import Input, ShaftModel
from grader.figures.paths import Box, overlap
from grader.figures.pieces import WHEEL_WIDTH
from grader.figures.shaft.network import Axis

APART = 28.0
"""The room for labels between rows that do not mesh."""


@dataclass
class Gear:
    """One that meshes."""

    station: str
    radius: float
    formula: Input
    shift: float
    """From its station, if that has other gears too."""
    mates: set[int] = field(default_factory=set)
    """The sides on which it touches another: 1 above, -1 below."""
    tooth_on_top: bool = True


@dataclass
class Row:
    axis: Axis
    x: dict[str, float]
    gears: list[Gear] = field(default_factory=list)
    y: float = 0.0
    side: int = -1
    """Where its letters and lengths go: 1 above, -1 below."""

    @property
    def left(self) -> float:
        return min(self.x.values())

    @property
    def right(self) -> float:
        return max(self.x.values())

    def outward(self, station: str) -> int:
        """-1 at the left end, 1 at the right, and 0 between."""
        return 1 if self.x[station] == self.right else -(self.x[station] == self.left)

    def gear_x(self, gear: Gear) -> float:
        return self.x[gear.station] + gear.shift

    def move(self, across: float, y: float) -> None:
        self.x, self.y = {station: x + across for station, x in self.x.items()}, y

    def boxes(self) -> Iterator[Box]:
        yield self.left - 4, self.y - 4, self.right + 4, self.y + 4
        for gear in self.gears:
            x, reach = self.gear_x(gear), gear.radius - 0.01
            yield x - 1.7, self.y - reach, x + 1.7, self.y + reach


def arrange(
    model: ShaftModel,
    axes: Sequence[Axis],
    lengths: Sequence[Sequence[float]],
    radii: Sequence[tuple[float, float]],
) -> tuple[list[Row], list[tuple[str, str]]]:
    """The rows, and the meshes whose gears could not be drawn touching."""
    rows = [
        Row(axis, dict(zip(axis.stations, accumulate(each, initial=0.0), strict=True)))
        for axis, each in zip(axes, lengths, strict=True)
    ]
    meshes = [
        [_mounted(rows, *each) for each in zip(mesh.gears, pair, mesh.radii, strict=True)]
        for mesh, pair in zip(model.meshes, radii, strict=True)
    ]
    placed, waiting = rows[:1], rows[1:]
    while waiting:
        row = _mesh_next(meshes, placed) or _set_apart(waiting, placed)
        placed.append(row)
        waiting = [each for each in waiting if each is not row]
    untouching = []
    for (row, gear), (other, mate) in meshes:
        rise = other.y - row.y
        if abs(row.gear_x(gear) - other.gear_x(mate)) + abs(abs(rise) - gear.radius - mate.radius) < 0.5:
            gear.mates.add(1 if rise > 0 else -1)
            mate.mates.add(-1 if rise > 0 else 1)
        else:
            untouching.append((gear.station, mate.station))
    top = max(rows, key=lambda row: row.y)
    if any(gear.mates for gear in top.gears):
        top.side = 1
    return rows, untouching


def _mounted(rows: Sequence[Row], station: str, radius: float, formula: Input) -> tuple[Row, Gear]:
    row = next(row for row in rows if station in row.x)
    there = [gear for gear in row.gears if gear.station == station]
    if not (gear := next((gear for gear in there if gear.formula.text == formula.text), None)):
        row.gears.append(gear := Gear(station, radius, formula, WHEEL_WIDTH * len(there)))
    return row, gear


def _mesh_next(meshes: Sequence[Sequence[tuple[Row, Gear]]], placed: Sequence[Row]) -> Row | None:
    done = {id(row) for row in placed}
    for (row, gear), (other, mate) in (pair for mesh in meshes for pair in (mesh, mesh[::-1])):
        if id(row) in done and id(other) not in done:
            for side in (-1, 1):
                other.move(row.gear_x(gear) - other.gear_x(mate), row.y + side * (gear.radius + mate.radius))
                if not any(overlap(a, b) for a in other.boxes() for each in placed for b in each.boxes()):
                    mate.tooth_on_top = not gear.tooth_on_top
                    return other
    return None


def _set_apart(waiting: Sequence[Row], placed: Sequence[Row]) -> Row:
    """Under the rest, and in line with a station that it shares with them, if there is one."""
    row = waiting[0]
    shifts = (each.x[station] - row.x[station] for each in placed for station in row.x if station in each.x)
    bottom = min(box[1] for each in placed for box in each.boxes())
    row.move(next(shifts, placed[0].left - row.left), bottom - APART - max([4.0, *(g.radius for g in row.gears)]))
    return row
