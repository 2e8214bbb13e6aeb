"""The stiffness method: one rotation a station, and one unknown force for each support and each mesh."""

from dataclasses import dataclass

import numpy as np

from grader.errors import InputError
from grader.mechanics.arrays import Array, Value
from grader.mechanics.shaft import Shaft


@dataclass(frozen=True)
class ShaftSolution:
    rotation: dict[str, Array]
    reaction: dict[str, Array]
    """The torque that each support puts on the shaft."""
    start_torque: tuple[Array, ...]
    """The internal torque at the start of each segment."""
    max_shear: tuple[Array, ...]
    tooth_force: tuple[Array, ...]


def solve_shaft(shaft: Shaft) -> ShaftSolution:
    with np.errstate(all="ignore"):
        shaft.check()
        held = tuple(dict.fromkeys(shaft.stations[:1] if shaft.turns_freely else shaft.fixed))
        constraints: list[dict[str, Value]] = [{name: 1.0} for name in held]
        constraints += [dict(zip(mesh.gears, mesh.radii, strict=True)) for mesh in shaft.meshes]
        unknowns = iter(_solve(shaft, constraints))
        rotation = {name: next(unknowns) * (name not in held) + 0.0 for name in shaft.stations}
        reaction = {name: 0.0 - next(unknowns) for name in held}
        torques = tuple(each.start_torque(rotation[each.end] - rotation[each.start]) for each in shaft.segments)
        return ShaftSolution(
            rotation=rotation,
            reaction=reaction if shaft.fixed else {},
            start_torque=torques,
            max_shear=tuple(segment.max_shear(T) for segment, T in zip(shaft.segments, torques, strict=True)),
            tooth_force=tuple(np.abs(force) for force in unknowns),
        )


def _solve(shaft: Shaft, constraints: list[dict[str, Value]]) -> Array:
    """Rotations, then constraint forces, along the first axis."""
    index = {name: i for i, name in enumerate(shaft.stations)}
    count, size = len(index), len(index) + len(constraints)
    inputs = [segment.integrals[0] for segment in shaft.segments] + [np.asarray(T) for T in shaft.torques.values()]
    shape = np.broadcast_shapes(*map(np.shape, inputs), *(np.shape(r) for row in constraints for r in row.values()))
    matrix, loads = np.zeros((*shape, size, size)), np.zeros((*shape, size))

    for name, torque in shaft.torques.items():
        loads[..., index[name]] += torque
    for segment in shaft.segments:
        ends = index[segment.start], index[segment.end]
        for i in ends:
            for j in ends:
                matrix[..., i, j] += (1 if i == j else -1) / segment.integrals[0]
        clamped = segment.start_torque(0.0)
        loads[..., ends[0]] += clamped
        loads[..., ends[1]] += segment.applied(1.0) - clamped
    if not (np.all(np.isfinite(matrix)) and np.all(np.isfinite(loads))):
        raise InputError("the sizes are too large or too small to compute with. Check their units.")

    # Stiffnesses may be a million times the radii beside them, so the constraints are brought to their scale.
    scale = np.abs(matrix).max(axis=(-1, -2))
    for row, constraint in enumerate(constraints, count):
        for name, coefficient in constraint.items():
            matrix[..., row, index[name]] = matrix[..., index[name], row] = coefficient * scale
    if shaft.meshes and np.any(np.linalg.matrix_rank(matrix[..., count:, :count]) < len(constraints)):
        raise InputError(
            "meshes: rigid gears and supports hold the same motion twice, so the tooth forces cannot be found. "
            "Remove a mesh or free a gear."
        )
    try:
        unknowns = np.linalg.solve(matrix, loads[..., None])[..., 0]
    except np.linalg.LinAlgError as error:
        raise InputError("the segments' stiffnesses differ too much to compute with. Check their units.") from error
    unknowns[..., count:] *= scale[..., None]
    return np.moveaxis(unknowns.astype(np.float64), -1, 0)
