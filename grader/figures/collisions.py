"""Whether any label touches a line, another label or the edge. It reads the scene alone, not how it was laid out."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise

from grader.figures.paths import Path, Point, crosses, overlap
from grader.figures.scene import WHITE, Scene

_ALONG_A_CURVE = [step / 6 for step in range(1, 7)]


def collisions(scene: Scene) -> list[str]:
    boxes = [(f"'{label.line.text}'", label.box) for label in scene.labels]
    found = [f"the labels {a} and {b} touch" for (a, one), (b, other) in combinations(boxes, 2) if overlap(one, other)]
    for name, (left, bottom, right, top) in boxes:
        if left < 0 or bottom < 0 or right > scene.width or top > scene.height:
            found.append(f"the label {name} runs off the figure")
    for path, half, fill in _on_the_page(scene):
        extent = path.box
        for name, (left, bottom, right, top) in boxes:
            box = left - half, bottom - half, right + half, top + half
            if not overlap(box, extent):
                continue
            edges = list(_edges(path))
            if any(crosses(start, end, box) for start, end in edges):
                found.append(f"the label {name} touches a line")
            elif fill not in (None, WHITE) and _inside((left, bottom), edges):
                found.append(f"the label {name} lies on a shaded part")
    return list(dict.fromkeys(found))


def _on_the_page(scene: Scene) -> Iterator[tuple[Path, float, float | None]]:
    """Each path, half the width of its line, and its fill."""
    for shapes, (a, b, c, d, e, f) in scene.views:
        for (ops, xy), pen, fill in shapes:
            points = zip(xy[::2], xy[1::2], strict=True)
            moved = tuple(each for x, y in points for each in (a * x + c * y + e, b * x + d * y + f))
            yield Path(ops, moved), pen.width * math.hypot(a, b) / 2 if pen else 0.0, fill


def _edges(path: Path) -> Iterator[tuple[Point, Point]]:
    points = iter(zip(path.xy[::2], path.xy[1::2], strict=True))
    start = here = (0.0, 0.0)
    for op in path.ops:
        if op == "M":
            start = here = next(points)
            continue
        if op == "C":
            controls = here, next(points), next(points), next(points)
            onward = [_on_curve(controls, t) for t in _ALONG_A_CURVE]
        else:
            onward = [start if op == "Z" else next(points)]
        yield from pairwise([here, *onward])
        here = onward[-1]


def _on_curve(controls: tuple[Point, ...], t: float) -> Point:
    weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
    x, y = (sum(weight * point[axis] for weight, point in zip(weights, controls, strict=True)) for axis in (0, 1))
    return x, y


def _inside(point: Point, edges: list[tuple[Point, Point]]) -> bool:
    x, y = point
    return (
        sum((y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in edges) % 2 == 1
    )
