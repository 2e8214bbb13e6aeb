"""What the solution's diagrams share: the unit of their values, their shaded curves, and stress against radius."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.bank.variants import Variant
from grader.figures.paths import Point, line, polygon
from grader.figures.scene import GUIDE, HEAVY, THIN
from grader.figures.sheet import Sheet, Spot, Tip
from grader.notation.numbers import FIGURES, number_text, rounded, unit_text
from grader.units import Dimension, System, Unit, parse_unit
from grader.units.dimension import LENGTH, STRESS, TORQUE

PLOT_WIDTH, PLOT_HEIGHT = 62.0, 20.0
_CUSTOMARY = {
    TORQUE: (("T",), {System.SI: "N*m", System.US: "lbf*ft"}),
    STRESS: (("tau",), {System.SI: "MPa", System.US: "ksi"}),
    LENGTH: (("d", "r"), {System.SI: "mm", System.US: "in"}),
}


class Scale(NamedTuple):
    """How values are printed along one axis."""

    unit: Unit
    title: str

    def text(self, value: float) -> str:
        shown = value / self.unit.factor
        is_exact = math.isclose(shown, float(rounded(shown, FIGURES)), rel_tol=1e-6)
        return number_text(float(rounded(shown, FIGURES)) + 0.0) if is_exact else number_text(shown, FIGURES)

    def words(self, value: float) -> str:
        return f"{self.text(value)} {unit_text(self.unit)}".strip()


def scale_of(variant: Variant, dimension: Dimension, symbol: str) -> Scale:
    """In the unit that the solution gives such values in, which a stress's name tells from a modulus's."""
    start, otherwise = _CUSTOMARY[dimension]
    names = (name for name in (*variant.problem.steps, *variant.problem.printed_givens) if name.startswith(start))
    units = (unit for name in names if (unit := variant.quantity(name).unit).dimension == dimension)
    unit = next(units, None) or parse_unit(otherwise[variant.system])
    return Scale(unit, f"${symbol}$ ({unit_text(unit)})")


def relative_scale(largest: float, symbol: str, of: str) -> Scale:
    """For a model whose own numbers are arbitrary."""
    return Scale(Unit("", largest, Dimension()), f"${symbol}/{of}$")


def shade(sheet: Sheet, curve: Sequence[Point], grey: float = 0.87) -> None:
    """The area between a curve and the level axis."""
    (left, _), (right, _), xy = curve[0], curve[-1], [each for point in curve for each in point]
    sheet.detail(polygon(left, 0, *xy, right, 0), THIN, grey)
    sheet.detail(line(*xy), HEAVY)
    # In strips, so that a label may come close to a sloping curve.
    for (x0, y0), (x1, y1) in pairwise(curve):
        sheet.taken.append((x0, min(y0, y1, 0), x1, max(y0, y1, 0)))


def axes(sheet: Sheet, right: float, heights: tuple[float, float], titles: tuple[str, str]) -> None:
    sheet.arrow((0, 0), (right, 0))
    sheet.arrow((0, heights[0]), (0, heights[1]))
    sheet.write(titles[0], (right, 0, 1, 0))
    sheet.write(titles[1], (0, heights[1] - 0.5, -1, 0))


class Layer(NamedTuple):
    """One material's stress, from its inside to its outside."""

    curve: Sequence[Point]
    name: str = ""
    tone: float = 0.0


def stress_plot(layers: Sequence[Layer], radii: Scale, stresses: Scale) -> tuple[Sheet, str]:
    """The plot, and its values in words."""
    sheet, points = Sheet(), [point for layer in layers for point in layer.curve]
    across, up = PLOT_WIDTH / max(r for r, _ in points), PLOT_HEIGHT / max(tau for _, tau in points)
    curves = [[(r * across, tau * up) for r, tau in layer.curve] for layer in layers]
    for layer, curve in zip(layers, curves, strict=True):
        if curve[0][0] and curve[0][1] < curve[-1][1]:
            sheet.detail(line(0, 0, *curve[0]), GUIDE)
            sheet.trace((0, 0), curve[0])
        shade(sheet, curve, 0.9 - layer.tone)
    axes(sheet, PLOT_WIDTH + 16, (0, PLOT_HEIGHT + 6), (radii.title, stresses.title))
    for radius in sorted({0.0, *(layer.curve[end][0] for layer in layers for end in (0, -1))}, reverse=True):
        x = radius * across
        sheet.draw(line(x, 0, x, -1), THIN)
        if not sheet.has_label(radii.text(radius)):
            lean = 1 if x > PLOT_WIDTH - 0.01 else -1
            sheet.label(radii.text(radius), [(x - lean * 1.5, -1, lean, -1)] * bool(x) + [(x, -1, 0, -1)])
    marked: set[tuple[float, str]] = set()
    for layer, curve in zip(layers, curves, strict=True):
        for end, way in ((-1, 1), (0, -1)):
            (x, y), stress = curve[end], layer.curve[end][1]
            spots: list[Spot] = [
                (x, y, way, 1),
                (x, y, 0, 1),
                (x, y, way, 0),
                (x, y + 1.5, -way, 1),
                (x, y + 3, way, 1),
            ]
            if stress and (x, text := stresses.text(stress)) not in marked:
                marked.add((x, text))
                sheet.label(text, spots)
    for layer, curve in zip(layers, curves, strict=True):
        x, y = curve[len(curve) // 2]
        if layer.name:
            is_outermost = curve[-1][0] > PLOT_WIDTH - 0.01
            sheet.callout(layer.name, (x, y / 2), (0, 15) if is_outermost else (120, 100), Tip.DOT)
    words = [
        f"{layer.name and f'{layer.name}: '}{stresses.words(inner)} at the radius {radii.words(a)} "
        f"to {stresses.words(outer)} at {radii.words(b)}"
        for layer in layers
        for (a, inner), (b, outer) in [(layer.curve[0], layer.curve[-1])]
    ]
    return sheet, "; ".join(words)
