"""Shear stress against radius, in each hollow or composite section where it is most stressed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grader.figures.layout import Drawing
from grader.figures.plots import Layer, relative_scale, scale_of, stress_plot
from grader.figures.shaft.network import Axis
from grader.figures.shaft.plan import Plan, span_text
from grader.figures.solved import SolvedShaft, solved_shaft
from grader.units.dimension import LENGTH, STRESS

MOST_DIAGRAMS = 4
STRIPS, SAMPLES = 10, 100
NO_STRESS = 1e-3
"""In pascals: the solver's rounding, in a span that carries nothing."""


class _Cut(NamedTuple):
    axis: Axis
    place: int
    rings: list[tuple[int, float, float, float]]
    """From the axis outwards: each segment's number, its inner and outer radius, and its stress at the outer."""

    @property
    def largest(self) -> float:
        return max(stress for *_, stress in self.rings)


def stress_diagrams(plan: Plan) -> Iterator[Drawing]:
    variant = plan.reading.variant
    for section in plan.sections[:MOST_DIAGRAMS]:
        solved = solved_shaft(plan.model, variant)
        cuts = [cut for row, place in section.spans for cut in _cuts(plan, solved, row.axis, place)]
        worst = max(cuts, key=lambda cut: round(cut.largest, 3))
        (axis, place, rings), largest = worst, worst.largest
        if largest < NO_STRESS:
            continue
        layers, radius = [_layer(plan, *ring, is_named=len(rings) > 1) for ring in rings], rings[-1][2]
        scales = scale_of(variant, LENGTH, r"\rho"), scale_of(variant, STRESS, r"\tau")
        if not plan.is_real:
            scales = relative_scale(radius, r"\rho", "c"), relative_scale(largest, r"\tau", r"\tau_{\max}")
        sheet, values = stress_plot(layers, *scales)
        where = f" in {span_text(*axis.stations[place : place + 2])}" * (len(plan.radii) > len(section.numbers))
        caption = f"Shear stress against radius{where}" + ", where it is largest" * (len(cuts) > 1)
        yield Drawing([sheet], f"{caption}: {values}.", caption)


def _shares(plan: Plan, axis: Axis, place: int) -> list[float]:
    segments = [plan.model.segments[number] for number in axis.spans[place]]
    if any(segment.distributed for segment in segments):
        return [step / SAMPLES for step in range(SAMPLES + 1)]
    return [0.0, 1.0] if any(segment.diameter_end for segment in segments) else [0.0]


def _cuts(plan: Plan, solved: SolvedShaft, axis: Axis, place: int) -> Iterator[_Cut]:
    members = [(n, solved.segment(n), solved.start_torque(n)) for n in reversed(axis.spans[place])]
    left, right = axis.places[place : place + 2]
    for share in _shares(plan, axis, place):
        rings = []
        for number, segment, start_torque in members:
            along = axis.share_of(segment, left + share * (right - left))
            stress = float(segment.shear(np.asarray(start_torque), along))
            rings.append((number, float(segment.bore) / 2, float(segment.diameter_at(along)) / 2, stress))
        yield _Cut(axis, place, rings)


def _layer(plan: Plan, number: int, inner: float, outer: float, stress: float, *, is_named: bool) -> Layer:
    radii = [inner, *(inner + (outer - inner) * step / STRIPS for step in range(1, STRIPS)), outer]
    return Layer([(r, stress * r / outer) for r in radii], plan.materials[number] * is_named, plan.tones[number])
