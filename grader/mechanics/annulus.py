"""A ring bonded between a shaft and a fixed rim, sheared on cylindrical surfaces."""

from dataclasses import dataclass

import numpy as np

from grader.errors import InputError
from grader.mechanics.arrays import Array, Value, require_positive

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


@dataclass(frozen=True)
class AnnulusSolution:
    max_shear: Array
    min_shear: Array
    rotation: Array


def solve_annulus(inner_radius: Value, outer_radius: Value, height: Value, G: Value, torque: Value) -> AnnulusSolution:
    """Add up the shear strain of thin shells: each turns the next by its strain times dr / r."""
    require_positive(inner_radius=inner_radius, outer_radius=outer_radius, height=height, G=G)
    if np.any(inner_radius >= outer_radius):
        raise InputError("inner_radius must be less than outer_radius.")

    def shear(radius: Value) -> Array:
        force, area = torque / radius, 2 * np.pi * radius * height
        return np.asarray(force / area)

    span = np.log(outer_radius / inner_radius) / 2
    shells = zip(_NODES, _WEIGHTS, strict=True)
    rotation = sum(shear(inner_radius * np.exp(span * (node + 1))) / G * span * weight for node, weight in shells)
    return AnnulusSolution(np.abs(shear(inner_radius)), np.abs(shear(outer_radius)), np.asarray(rotation))
