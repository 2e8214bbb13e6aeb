"""The grid of a problem's variants, and the hash that picks a point on it.

numpy's random streams may change between versions, so a pick is SplitMix64 over SHA-256 of the seed, the student, the
problem, the try and the given. Changing anything here changes every seed's papers.
"""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from grader.bank.problem import Problem
from grader.bank.variants import Column, Indices, Stored, Variants
from grader.units import Quantity, System

Hashes = NDArray[np.uint64]


def digest(*texts: str) -> int:
    return int.from_bytes(hashlib.sha256(json.dumps(texts).encode()).digest()[:8], "big")


def _mix(state: Hashes) -> Hashes:
    state = state + np.uint64(0x9E3779B97F4A7C15)
    state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state ^ (state >> np.uint64(31))


@dataclass(frozen=True, eq=False)
class Grid:
    problem: Problem
    system: System
    fixed: Mapping[str, Quantity] = field(default_factory=dict)
    """Givens taken as they are."""

    @cached_property
    def axes(self) -> dict[str, int]:
        """How many choices each role and each free given has."""
        free = (given for given in self.problem.givens.values() if not given.role and given.name not in self.fixed)
        sizes = {given.name: len(given.choices[self.system]) for given in free}
        return sizes | {role: len(materials) for role, materials in self.problem.materials.items()}

    @property
    def size(self) -> int:
        return math.prod(self.axes.values())

    def streams(self, seed: str, names: Sequence[str]) -> Hashes:
        return np.array([digest(seed, name, self.problem.id) for name in names], dtype=np.uint64)

    def pick(self, streams: Hashes, tries: range) -> Indices:
        """Points for each stream's tries in turn: one row a point, one column an axis."""
        state = _mix(streams[:, None] ^ _mix(np.arange(tries.start, tries.stop, dtype=np.uint64))).reshape(-1, 1)
        salts = np.array([digest(name) for name in self.axes], dtype=np.uint64)
        return (_mix(state ^ salts) % np.array(list(self.axes.values()), dtype=np.uint64)).astype(np.intp)

    def every_point(self) -> Indices:
        return np.indices(tuple(self.axes.values()), dtype=np.intp).reshape(len(self.axes), self.size).T

    def at(self, points: Indices) -> Variants:
        along = dict(zip(self.axes, points.T, strict=True))
        columns = {
            name: Column((self.fixed[name],), np.zeros(len(points), dtype=np.intp))
            if name in self.fixed
            else Column(given.choices[self.system], along[given.role or name])
            for name, given in self.problem.givens.items()
        }
        return Variants(self.problem, self.system, len(points), columns, {r: along[r] for r in self.problem.materials})

    def locate(self, rows: Sequence[Stored]) -> set[tuple[int, ...]]:
        """The points of stored variants. One that is off the grid gets -1 there, and so equals no pick."""
        places = {
            axis: [material.id for material in self.problem.materials[axis]]
            if axis in self.problem.materials
            else [str(choice) for choice in self.problem.givens[axis].choices[self.system]]
            for axis in self.axes
        }
        index = {axis: {text: i for i, text in enumerate(texts)} for axis, texts in places.items()}
        return {tuple(index[axis].get(row.get(axis, ""), -1) for axis in self.axes) for row in rows}
