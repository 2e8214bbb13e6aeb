"""Which drawings each kind of model gets."""

from collections.abc import Iterator
from dataclasses import replace

from grader.bank.models import AnnulusModel, CouplingModel, KeyModel, Model, ShaftModel, SpringModel
from grader.bank.variants import Variant
from grader.figures.annulus import annulus_diagram, draw_annulus
from grader.figures.coupling import draw_coupling
from grader.figures.layout import Drawing, compose
from grader.figures.reading import Reading
from grader.figures.scene import Scene
from grader.figures.shaft import draw_shaft, shaft_diagrams
from grader.figures.shaft_key import draw_key
from grader.figures.spring import draw_springs
from grader.notation.prose import as_prose


def figure(variant: Variant) -> Scene | None:
    """For the question. It shows no answer."""
    drawings = [_captioned(_drawing(variant, model), model) for model in variant.problem.models if model.draw]
    return compose(drawings) if drawings else None


def diagrams(variant: Variant) -> tuple[Scene, ...]:
    """For the worked solution alone, since they show answers."""
    drawn = (model for model in variant.problem.models if model.draw)
    return tuple(compose([_captioned(each, model)]) for model in drawn for each in _diagrams(variant, model))


def _drawing(variant: Variant, model: Model) -> Drawing:
    match model:
        case ShaftModel():
            return draw_shaft(model, Reading(variant, model.figure))
        case SpringModel():
            return draw_springs(model, Reading(variant, model.figure))
        case CouplingModel():
            return draw_coupling(model, Reading(variant, model.figure))
        case KeyModel():
            return draw_key(model, Reading(variant, model.figure))
    assert isinstance(model, AnnulusModel)
    return draw_annulus(model, Reading(variant, model.figure))


def _diagrams(variant: Variant, model: Model) -> Iterator[Drawing]:
    if isinstance(model, ShaftModel):
        yield from shaft_diagrams(model, Reading(variant, model.figure))
    elif isinstance(model, AnnulusModel):
        yield annulus_diagram(model, variant)


def _captioned(drawing: Drawing, model: Model) -> Drawing:
    if not model.caption:
        return drawing
    caption = as_prose(model.caption)
    both = f"{caption}. {drawing.caption}" if drawing.caption else caption
    return replace(drawing, description=f"{caption}: {drawing.description}", caption=both)
