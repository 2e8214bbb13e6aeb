"""A rubber ring between a shaft and a fixed rim."""

from grader.bank.models import AnnulusModel
from grader.bank.variants import Variant
from grader.figures import pieces
from grader.figures.dimensions import level_dimension, radius_dimension
from grader.figures.layout import Drawing
from grader.figures.loads import TORQUE_CLEARANCE, torque_arrow
from grader.figures.paths import circle, polar, rectangle
from grader.figures.plots import Layer, scale_of, stress_plot
from grader.figures.reading import Reading, facts
from grader.figures.scene import EDGE, HEAVY
from grader.figures.sheet import Sheet, Tip
from grader.mechanics.annulus import solve_annulus
from grader.units.dimension import LENGTH, STRESS

OUTER, RIM, RUBBER = 14.0, 3.2, 0.74
STRIPS = 20


def draw_annulus(model: AnnulusModel, reading: Reading) -> Drawing:
    inner = OUTER * min(max(reading.ratio(model.inner_radius, model.outer_radius, 0.45), 0.12), 0.9)
    half = OUTER * min(max(reading.ratio(model.height, model.outer_radius, 1.0), 0.3), 2.4) / 2
    texts = [reading.text(each) for each in (model.inner_radius, model.outer_radius, model.height)]
    sense, torque = reading.load(model.torque, "$T$", symbol=True)

    face = Sheet()
    pieces.cut_disk(face, OUTER + RIM, pieces.SUPPORT, edged=False)
    face.detail(circle(0, 0, OUTER), HEAVY, RUBBER)
    face.detail(circle(0, 0, inner), EDGE, 0.95)
    pieces.centre_cross(face, OUTER + RIM + 1.5)
    radius_dimension(face, texts[0], inner, 35)
    radius_dimension(face, texts[1], OUTER, -35)
    face.callout("Rubber", polar(0, 0, (inner + OUTER) / 2, 205), (205,), Tip.DOT)
    face.callout("Fixed rim", polar(0, 0, OUTER + RIM / 2, 150), (150,), Tip.DOT)

    side = Sheet()
    for way in (1, -1):
        low, high = sorted((way * OUTER, way * (OUTER + RIM)))
        pieces.hatched(side, (-half - 3, low, half + 3, high))
        side.draw(rectangle(-half, 0, half, way * OUTER), EDGE, RUBBER)
    pieces.cylinder(side, (-half - 5, half + 22), 0, (inner, inner))
    pieces.centre_line(side, -half - 11, half + 28)
    torque_arrow(side, (half + 15, 0), inner, inner + TORQUE_CLEARANCE, sense or 1)
    level_dimension(side, texts[2], (-half, -OUTER - RIM), (half, -OUTER - RIM), -1)
    side.label(torque, [(half + 9, inner + TORQUE_CLEARANCE + 0.3, 1, 1)])

    sizes = facts({"Inner radius": texts[0], "Outer radius": texts[1], "Length": texts[2], "Torque": torque})
    return Drawing(
        [face, side], f"A rubber ring bonded between a shaft and a fixed rim, from the end and cut open. {sizes}"
    )


def annulus_diagram(model: AnnulusModel, variant: Variant) -> Drawing:
    inputs = model.inner_radius, model.outer_radius, model.height, model.G, model.torque
    inner, outer, *rest = map(variant.value_of, inputs)
    largest = float(solve_annulus(inner, outer, *rest).max_shear) or 1e-30
    radii = (inner + (outer - inner) * step / STRIPS for step in range(STRIPS + 1))
    layer = Layer([(radius, largest * (inner / radius) ** 2) for radius in radii])
    sheet, values = stress_plot([layer], scale_of(variant, LENGTH, "r"), scale_of(variant, STRESS, r"\tau"))
    caption = "Shear stress in the rubber against radius"
    return Drawing([sheet], f"{caption}: {values}.", caption)
