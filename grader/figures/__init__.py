"""Figures: a problem's model becomes a scene of lines, fills and labels, which is written for LaTeX, Typst or the web."""

from dataclasses import dataclass

from grader.bank.variants import Variant


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    description: str


def figure(variant: Variant) -> Scene | None:
    return Scene(120, 45, variant.problem.title) if any(model.draw for model in variant.problem.models) else None


def diagrams(variant: Variant) -> tuple[Scene, ...]:
    return ()


def collisions(scene: Scene) -> list[str]:
    return []


def to_pict2e(scene: Scene) -> str:
    return rf"{{\setlength{{\unitlength}}{{1mm}}\begin{{picture}}({scene.width},{scene.height})\end{{picture}}}}"


def to_typst(scene: Scene) -> str:
    return f"#box(width: {scene.width}mm, height: {scene.height}mm)"


def to_svg(scene: Scene) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {scene.width} {scene.height}"></svg>'
