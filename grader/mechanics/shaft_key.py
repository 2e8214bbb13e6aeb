"""A rectangular key, sunk half its height into a shaft, with its force taken at the shaft's surface."""

from dataclasses import dataclass

import numpy as np

from grader.errors import InputError
from grader.mechanics.arrays import Array, Value, require_positive


@dataclass(frozen=True)
class KeySolution:
    force: Array
    shear: Array
    bearing: Array


def solve_key(shaft_diameter: Value, width: Value, height: Value, length: Value, torque: Value) -> KeySolution:
    require_positive(shaft_diameter=shaft_diameter, width=width, height=height, length=length)
    if np.any(np.maximum(width, height) >= shaft_diameter):
        raise InputError("the key is as large as the shaft. Make its width and height less than shaft_diameter.")
    force = np.asarray(np.abs(torque) / (shaft_diameter / 2))
    return KeySolution(force, force / (width * length), force / (height / 2 * length))
