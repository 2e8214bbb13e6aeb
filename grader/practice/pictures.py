"""Figures as SVG, drawn once for each exercise."""

from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup

from grader.figures import Scene, diagrams, figure, to_svg
from grader.practice.exercise import Exercise


@dataclass(frozen=True)
class Picture:
    svg: Markup
    description: str


@lru_cache(maxsize=1024)
def figure_of(exercise: Exercise) -> Picture | None:
    scene = figure(exercise.variant)
    return _picture(scene) if scene else None


@lru_cache(maxsize=256)
def diagrams_of(exercise: Exercise) -> tuple[Picture, ...]:
    """They belong to the solution, and show answers."""
    return tuple(map(_picture, diagrams(exercise.variant)))


def _picture(scene: Scene) -> Picture:
    return Picture(Markup(to_svg(scene)), scene.description)
