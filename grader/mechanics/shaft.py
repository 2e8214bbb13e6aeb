"""A network of shafts and gears, and whether it can stand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from grader.errors import InputError, at, suggest
from grader.mechanics.arrays import Value, require_positive
from grader.mechanics.segment import Segment

BALANCE = 1e-6
"""With nothing fixed, the net torque may be this share of the torques applied."""


@dataclass(frozen=True)
class Mesh:
    """Two gears in contact, which turn opposite ways through the same arc."""

    gears: tuple[str, str]
    radii: tuple[Value, Value]


@dataclass(frozen=True)
class Shaft:
    """Torques and rotations are signed about one +x axis, along which each segment runs from start to end."""

    segments: tuple[Segment, ...]
    torques: Mapping[str, Value] = field(default_factory=dict)
    fixed: tuple[str, ...] = ()
    meshes: tuple[Mesh, ...] = ()

    @cached_property
    def stations(self) -> tuple[str, ...]:
        ends = [name for segment in self.segments for name in (segment.start, segment.end)]
        return tuple(dict.fromkeys(ends + [gear for mesh in self.meshes for gear in mesh.gears]))

    def check(self) -> None:
        if not self.segments:
            raise InputError("segments: the list is empty. Add at least one segment.")
        for number, segment in enumerate(self.segments, 1):
            with at(f"segment #{number} ({segment.start} to {segment.end})"):
                segment.check()
        for key, names in (("torques", self.torques), ("fixed", self.fixed)):
            for name in names:
                if name not in self.stations:
                    raise InputError(f"{key}: no segment ends at '{name}'.{suggest(name, self.stations)}")
        if not all(np.all(np.isfinite(torque)) for torque in self.torques.values()):
            raise InputError("torques: one is not a finite number. Check its value.")
        self._check_meshes()
        if apart := [name for name in self.stations if name not in self._turns]:
            raise InputError(
                f"the model is disconnected: nothing joins {', '.join(apart)} to {self.stations[0]}. "
                "Add a segment or a mesh between them, or check the stations' names."
            )
        if self.turns_freely:
            self._check_balance()

    @cached_property
    def turns_freely(self) -> bool:
        """Nothing is fixed, and no loop of gears locks the train."""
        return not self.fixed and all(
            np.allclose(self._turns[a] * ratio, self._turns[b], rtol=1e-9, atol=0) for a, b, ratio in self._links
        )

    @cached_property
    def _links(self) -> list[tuple[str, str, Value]]:
        links: list[tuple[str, str, Value]] = [(segment.start, segment.end, 1.0) for segment in self.segments]
        return links + [(*mesh.gears, -mesh.radii[0] / mesh.radii[1]) for mesh in self.meshes]

    @cached_property
    def _turns(self) -> dict[str, Value]:
        """How far each station that can be reached turns, without twist, for one turn of the first."""
        turns: dict[str, Value] = {self.stations[0]: 1.0}
        for _ in self.stations:
            for a, b, ratio in self._links:
                if a in turns and b not in turns:
                    turns[b] = turns[a] * ratio
                elif b in turns and a not in turns:
                    turns[a] = turns[b] / ratio
        return turns

    def _check_meshes(self) -> None:
        on_shafts = {name for segment in self.segments for name in (segment.start, segment.end)}
        gears = [gear for mesh in self.meshes for gear in mesh.gears]
        for number, mesh in enumerate(self.meshes, 1):
            with at(f"mesh #{number}"):
                require_positive(**{f"the radius of {gear}": r for gear, r in zip(mesh.gears, mesh.radii, strict=True)})
                if mesh.gears[0] == mesh.gears[1]:
                    raise InputError("a gear cannot mesh with itself. Name two stations.")
                for gear in mesh.gears:
                    if gear not in {*on_shafts, *self.torques, *self.fixed} and gears.count(gear) == 1:
                        raise InputError(f"no segment ends at '{gear}'.{suggest(gear, sorted(on_shafts))}")

    def _check_balance(self) -> None:
        loads = [torque * self._turns[name] for name, torque in self.torques.items()]
        for segment in self.segments:
            loads += [t * segment.length / 2 * self._turns[segment.start] for t in segment.distributed]
        net = np.ravel(sum(loads))
        unbalanced = np.abs(net) > BALANCE * sum(np.abs(load) for load in loads)
        if np.any(unbalanced):
            excess = np.broadcast_to(net, unbalanced.shape)[unbalanced][0]
            raise InputError(
                f"nothing is fixed and the torques do not balance: {excess:.6g} N*m is left over, "
                f"as felt at {self.stations[0]}. Fix a station, or add the balancing torque."
            )
