"""Figures as PNG files, since an LMS strips SVG from a question."""

import hashlib
from dataclasses import dataclass

from grader.figures import Scene
from grader.render.typst import scene_png

SCREEN_PIXELS_PER_MM = 4.2


@dataclass(frozen=True)
class Picture:
    name: str
    """From its content, so that a student cannot guess the address of a solution's diagram."""
    png: bytes
    width: int
    description: str


def picture(scene: Scene) -> Picture:
    png = scene_png(scene)
    name = f"{hashlib.sha256(png).hexdigest()[:16]}.png"
    return Picture(name, png, round(scene.width * SCREEN_PIXELS_PER_MM), scene.description)
