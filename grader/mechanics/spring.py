"""Helical springs under axial load, by the strain energy of the wire: no closed-form spring formula is used."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from grader.errors import InputError, at
from grader.mechanics.arrays import Array, Value, require_positive
from grader.mechanics.segment import polar_moment


class Arrangement(StrEnum):
    SERIES = "series"
    PARALLEL = "parallel"


@dataclass(frozen=True)
class Helix:
    mean_diameter: Value
    wire_diameter: Value
    coils: Value
    G: Value
    helix_angle: Value = 0.0
    E: Value | None = None
    """Needed by an open-coiled spring, whose wire bends as well as twists."""

    def check(self) -> None:
        require_positive(mean_diameter=self.mean_diameter, wire_diameter=self.wire_diameter, coils=self.coils, G=self.G)
        if np.any(self.wire_diameter >= self.mean_diameter):
            raise InputError("the wire is as thick as the coil is wide. Make wire_diameter less than mean_diameter.")
        if not np.all((np.asarray(self.helix_angle) >= 0) & (self.helix_angle < np.pi / 2)):
            raise InputError("helix_angle must be from 0 to under 90 deg.")
        if self.E is not None:
            require_positive(E=self.E)
        elif np.any(self.helix_angle):
            raise InputError("an open-coiled spring bends its wire, so it needs E. Add it.")

    @property
    def wire_length(self) -> Value:
        return self.coils * np.pi * self.mean_diameter / np.cos(self.helix_angle)

    def wire_moments(self, load: Value, couple: Value = 0.0) -> tuple[Array, Array]:
        """The wire's torque and bending moment, under an axial load and a couple that winds the spring up."""
        lever = load * self.mean_diameter / 2
        sin, cos = np.sin(self.helix_angle), np.cos(self.helix_angle)
        return np.asarray(lever * cos + couple * sin), np.asarray(couple * cos - lever * sin)

    def movement(self, load: Value, unit_load: float, unit_couple: float) -> Array:
        """By virtual work: the deflection for a unit load, or the free end's rotation for a unit couple."""
        (T, M), (t, m) = self.wire_moments(load), self.wire_moments(unit_load, unit_couple)
        J = polar_moment(self.wire_diameter)
        bending = 0.0 if self.E is None else M * m / (self.E * J / 2)
        return np.asarray(self.wire_length * (T * t / (self.G * J) + bending))


@dataclass(frozen=True)
class HelixSolution:
    load: Array
    deflection: Array
    stiffness: Array
    energy: Array
    end_rotation: Array
    wire_length: Array
    solid_length: Array
    wire_torque: Array
    wire_moment: Array
    max_shear: Array
    """From torsion alone."""
    direct_shear: Array
    wahl_shear: Array
    """At the inside of the coil, with curvature and direct shear."""
    bending_stress: Array


@dataclass(frozen=True)
class SpringSolution:
    load: Array
    deflection: Array
    stiffness: Array
    energy: Array
    springs: tuple[HelixSolution, ...]


def solve_springs(
    springs: tuple[Helix, ...], load: Value, arrangement: Arrangement = Arrangement.SERIES, drop: Value | None = None
) -> SpringSolution:
    """With `drop`, the load is a weight let fall from that height, and the results are at the lowest point."""
    for number, spring in enumerate(springs, 1):
        with at(f"spring #{number}"):
            spring.check()
    flexibilities = [spring.movement(1.0, 1.0, 0.0) for spring in springs]
    in_series = arrangement is Arrangement.SERIES
    flexibility = np.asarray(sum(flexibilities) if in_series else 1 / sum(1 / each for each in flexibilities))
    force = np.asarray(load) if drop is None else _peak_force(load, drop, flexibility)
    each = tuple(
        _solve_helix(spring, force if in_series else force * flexibility / own)
        for spring, own in zip(springs, flexibilities, strict=True)
    )
    return SpringSolution(force, force * flexibility, 1 / flexibility, np.asarray(sum(s.energy for s in each)), each)


def _peak_force(weight: Value, drop: Value, flexibility: Array) -> Array:
    """Newton's method on the balance of energy, from above, where it converges without overshoot."""
    require_positive(load=weight)
    if not np.all(np.asarray(drop) >= 0):
        raise InputError("drop cannot be negative.")
    force = np.asarray(3 * weight + 2 * drop / flexibility)
    for _ in range(60):
        surplus = flexibility * force**2 / 2 - weight * (drop + flexibility * force)
        force = force - surplus / (flexibility * (force - weight))
    return force


def _solve_helix(spring: Helix, load: Array) -> HelixSolution:
    radius, J = spring.wire_diameter / 2, polar_moment(spring.wire_diameter)
    torque, moment = (np.abs(each) for each in spring.wire_moments(load))
    deflection, torsion = spring.movement(load, 1.0, 0.0), torque * radius / J
    direct, index = np.abs(load) / (np.pi * radius**2), spring.mean_diameter / spring.wire_diameter
    return HelixSolution(
        load=load,
        deflection=deflection,
        stiffness=1 / spring.movement(1.0, 1.0, 0.0),
        energy=load * deflection / 2,
        end_rotation=spring.movement(load, 0.0, 1.0),
        wire_length=np.asarray(spring.wire_length),
        solid_length=np.asarray(spring.coils * spring.wire_diameter),
        wire_torque=torque,
        wire_moment=moment,
        max_shear=torsion,
        direct_shear=direct,
        # Wahl's factor is these two effects: curvature, and direct shear at 1.23 times its mean.
        wahl_shear=torsion * (1 + 0.75 / (index - 1)) + 1.23 * direct,
        bending_stress=moment * radius / (J / 2),
    )
