"""The `[shaft]` table."""

import re
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from grader.bank.models.base import Length, Model, Modulus, Torque, TorquePerLength, ValueOf, for_each
from grader.bank.models.hints import ShaftHints
from grader.errors import InputError
from grader.files.schema import Table, parsed_by
from grader.mechanics.arrays import Array
from grader.mechanics.segment import Segment, polar_moment
from grader.mechanics.shaft import Mesh, Shaft
from grader.mechanics.stiffness import solve_shaft
from grader.units import Dimension
from grader.units.dimension import ANGLE, FORCE, LENGTH, STRESS, TORQUE

MAX_SEGMENTS = 500

_OF_A_SEGMENT = {
    "max_shear": STRESS,
    "bore_shear": STRESS,
    "torque": TORQUE,
    "twist": ANGLE,
    "area": LENGTH**2,
    "polar_moment": LENGTH**4,
    "energy": TORQUE,
}


def _station(name: str) -> str:
    if not re.fullmatch(r"\w[\w' -]{0,39}", name):
        raise InputError(f"'{name[:60]}' cannot name a station. Use a letter, such as A.")
    return name


Station = Annotated[str, parsed_by(_station)]


class SegmentTable(Table):
    start: Station = Field(alias="from")
    end: Station = Field(alias="to")
    length: Length
    diameter: Length
    G: Modulus
    bore: Length | None = None
    diameter_end: Length | None = None
    distributed: tuple[TorquePerLength, TorquePerLength] | None = None

    def build(self, value: ValueOf) -> Segment:
        return Segment(
            self.start,
            self.end,
            value(self.length),
            value(self.diameter),
            value(self.G),
            value(self.bore) if self.bore else 0.0,
            value(self.diameter_end) if self.diameter_end else None,
            (value(self.distributed[0]), value(self.distributed[1])) if self.distributed else (0.0, 0.0),
        )


class MeshTable(Table):
    gears: tuple[Station, Station]
    radii: tuple[Length, Length]


class ShaftModel(Model):
    table = "shaft"

    segments: tuple[SegmentTable, ...] = Field(max_length=MAX_SEGMENTS)
    torques: dict[Station, Torque] = {}  # noqa: RUF012
    fixed: tuple[Station, ...] = ()
    meshes: tuple[MeshTable, ...] = Field((), max_length=MAX_SEGMENTS)
    figure: ShaftHints = ShaftHints()

    @model_validator(mode="after")
    def _check_figure(self) -> Self:
        ends = [name for segment in self.segments for name in (segment.start, segment.end)]
        stations = dict.fromkeys(ends + [gear for mesh in self.meshes for gear in mesh.gears])
        self.figure.check(stations, [*self.torques, *self.fixed], len(self.segments))
        return self

    def build(self, value: ValueOf) -> Shaft:
        return Shaft(
            tuple(segment.build(value) for segment in self.segments),
            {station: value(torque) for station, torque in self.torques.items()},
            self.fixed,
            tuple(Mesh(mesh.gears, (value(mesh.radii[0]), value(mesh.radii[1]))) for mesh in self.meshes),
        )

    def result_dimensions(self) -> dict[str, Dimension]:
        stations = [name for segment in self.segments for name in (segment.start, segment.end)]
        return (
            for_each(stations + [gear for mesh in self.meshes for gear in mesh.gears], {"rotation": ANGLE})
            | for_each(self.fixed, {"reaction": TORQUE})
            | for_each(range(len(self.segments)), _OF_A_SEGMENT)
            | for_each(range(len(self.meshes)), {"tooth_force": FORCE})
        )

    def results(self, value: ValueOf) -> dict[str, Array]:
        shaft = self.build(value)
        solution = solve_shaft(shaft)
        results = {f"rotation.{name}": angle for name, angle in solution.rotation.items()}
        results |= {f"reaction.{name}": torque for name, torque in solution.reaction.items()}
        results |= {f"tooth_force.{i}": force for i, force in enumerate(solution.tooth_force)}
        for i, segment in enumerate(shaft.segments):
            results |= {
                f"max_shear.{i}": solution.max_shear[i],
                f"bore_shear.{i}": solution.max_shear[i] * segment.bore / segment.diameter,
                f"torque.{i}": segment.peak_torque(solution.start_torque[i]),
                f"twist.{i}": solution.rotation[segment.end] - solution.rotation[segment.start],
                f"area.{i}": np.asarray(np.pi * ((segment.diameter / 2) ** 2 - (segment.bore / 2) ** 2)),
                f"polar_moment.{i}": polar_moment(segment.diameter, segment.bore),
                f"energy.{i}": segment.energy(solution.start_torque[i]),
            }
        return results
