"""Bolted flange couplings. The flanges are rigid, so a bolt's shear strain goes with its distance from the axis."""

from dataclasses import dataclass

import numpy as np

from grader.errors import InputError, at
from grader.mechanics.arrays import Array, Value, require_positive
from grader.mechanics.segment import polar_moment


@dataclass(frozen=True)
class BoltCircle:
    radius: Value
    count: Value
    bolt_diameter: Value
    G: Value | None = None
    """Needed only where the circles' bolts differ in material."""

    @property
    def modulus(self) -> Value:
        return 1.0 if self.G is None else self.G

    @property
    def bolt_area(self) -> Value:
        return np.pi * (self.bolt_diameter / 2) ** 2


@dataclass(frozen=True)
class CouplingSolution:
    bolt_force: tuple[Array, ...]
    bolt_shear: tuple[Array, ...]
    torque: tuple[Array, ...]
    """The share of each circle."""


def solve_coupling(circles: tuple[BoltCircle, ...], torque: Value) -> CouplingSolution:
    """Turn one flange against the other until the bolts' moments balance the torque."""
    if len({circle.G is None for circle in circles}) > 1:
        raise InputError("only some circles have a G. Give it for all of them, or for none.")
    for number, circle in enumerate(circles, 1):
        with at(f"circle #{number}"):
            require_positive(
                radius=circle.radius, count=circle.count, bolt_diameter=circle.bolt_diameter, G=circle.modulus
            )
            spacing = 2 * circle.radius * np.sin(np.pi / np.maximum(circle.count, 2))
            if np.any(circle.bolt_diameter >= spacing):
                raise InputError("the bolts overlap. Use fewer or thinner bolts, or a larger circle.")
    stiffness = [circle.count * circle.modulus * circle.bolt_area * circle.radius**2 for circle in circles]
    turn = np.abs(torque) / sum(stiffness)
    shear = tuple(np.asarray(circle.modulus * circle.radius * turn) for circle in circles)
    return CouplingSolution(
        bolt_force=tuple(tau * circle.bolt_area for tau, circle in zip(shear, circles, strict=True)),
        bolt_shear=shear,
        torque=tuple(np.asarray(k * turn) for k in stiffness),
    )


def shaft_shear(circles: tuple[BoltCircle, ...], shaft_diameter: Value, torque: Value) -> Array:
    """The largest stress in the solid shafts that the coupling joins."""
    require_positive(shaft_diameter=shaft_diameter)
    if any(np.any(2 * circle.radius - circle.bolt_diameter <= shaft_diameter) for circle in circles):
        raise InputError("the bolts cut into the shaft. Use a larger bolt circle.")
    return np.asarray(np.abs(torque) * shaft_diameter / 2 / polar_moment(shaft_diameter))
