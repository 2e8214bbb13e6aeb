"""Figures: a problem's model becomes a scene of lines, fills and labels, which is written for LaTeX, Typst or HTML."""

from grader.figures.collisions import collisions
from grader.figures.latex import to_pict2e
from grader.figures.scene import Scene
from grader.figures.svg import to_svg
from grader.figures.typst import to_typst
from grader.figures.views import diagrams, figure

__all__ = ["Scene", "collisions", "diagrams", "figure", "to_pict2e", "to_svg", "to_typst"]
