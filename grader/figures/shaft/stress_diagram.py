"""Shear stress against radius, in each hollow or composite section where it is most stressed."""

from collections.abc import Iterator

import numpy as np

from grader.figures.layout import Drawing
from grader.figures.plots import Layer, relative_scale, scale_of, stress_plot
from grader.figures.shaft.network import Axis
from grader.figures.shaft.plan import Plan, span_text
from grader.figures.solved import SolvedShaft, solved_shaft
from grader.units.dimension import LENGTH, STRESS

MOST_DIAGRAMS = 4
STRIPS = 10


def stress_diagrams(plan: Plan) -> Iterator[Drawing]:
    variant = plan.reading.variant
    for section in plan.sections[:MOST_DIAGRAMS]:
        solved = solved_shaft(plan.model, variant)
        cuts = [(row.axis, place, share) for row, place in section.spans for share in _shares(plan, row.axis, place)]
        layers, (axis, place, share) = max(((_layers(plan, solved, *cut), cut) for cut in cuts), key=_peak)
        radius, largest = layers[-1].curve[-1][0], _peak((layers, None))
        if largest < 1e-3:
            continue
        scales = scale_of(variant, LENGTH, r"\rho"), scale_of(variant, STRESS, r"\tau")
        if not plan.is_real:
            scales = relative_scale(radius, r"\rho", "c"), relative_scale(largest, r"\tau", r"\tau_{\max}")
        sheet, values = stress_plot(layers, *scales)
        where = f" in {span_text(*axis.stations[place : place + 2])}" * (len(plan.radii) > len(section.numbers))
        caption = f"Shear stress against radius{where}" + ", where it is largest" * (len(cuts) > 1)
        yield Drawing([sheet], f"{caption}: {values}.", caption)


def _shares(plan: Plan, axis: Axis, place: int) -> list[float]:
    segments = (plan.model.segments[number] for number in axis.spans[place])
    varies = any(segment.diameter_end or segment.distributed for segment in segments)
    return [0.0, 1.0] if varies else [0.0]


def _peak(cut: tuple[list[Layer], object]) -> float:
    return max(layer.curve[-1][1] for layer in cut[0])


def _layers(plan: Plan, solved: SolvedShaft, axis: Axis, place: int, share: float) -> list[Layer]:
    """From the axis outwards."""
    x, layers = axis.places[place] + share * (axis.places[place + 1] - axis.places[place]), []
    for number in reversed(axis.spans[place]):
        segment = solved.segment(number)
        along = (x - axis.places[axis.stations.index(segment.start)]) / segment.length
        inner, outer = float(segment.bore) / 2, float(segment.diameter_at(along)) / 2
        slope = float(segment.shear(np.asarray(solved.start_torque(number)), along)) / outer
        radii = (inner + (outer - inner) * step / STRIPS for step in range(STRIPS + 1))
        name = plan.materials[number] if len(axis.spans[place]) > 1 else ""
        layers.append(Layer([(radius, slope * radius) for radius in radii], name, plan.tones[number]))
    return layers
