"""A Canvas QTI 1.2 package.

Canvas draws each question group on its own, and has no tolerance in multi-blank questions. So each part is a group of
numerical questions, and each of those stands alone with its full statement.
"""

import io
import zipfile
from collections.abc import Iterable, Sequence
from fractions import Fraction

from grader.bank.grid import digest
from grader.exam.record import Record
from grader.exam.spec import Exam
from grader.export.collecting import Box
from grader.export.markup import fill
from grader.export.pictures import Picture
from grader.export.pools import PoolVariant, pools
from grader.notation.numbers import points_text

FILES = "%24IMS-CC-FILEBASE%24/images/"
KEPT_DECIMALS = 4
POINTS_PLACES = 4


def collecting_quiz(exam: Exam, boxes: Sequence[Box]) -> bytes:
    ident = _ident(exam, "collect")
    items = [(f"{ident}_{box.name}", box.name, fill("collect.html", box=box)) for box in boxes]
    title = f"{exam.title}: your answers"
    return _package(ident, title, fill("canvas-collect.xml", ident=ident, title=title, items=items), None, ())


def marking_quiz(record: Record) -> bytes:
    ident = _ident(record.exam, f"pools of {len(record.papers)}")
    groups, total = [], Fraction()
    images: dict[str, Picture] = {}
    for pool in pools(record, KEPT_DECIMALS):
        images |= {each.name: each for variant in pool.variants for each in (*variant.figure, *variant.diagrams)}
        for place, part in enumerate(pool.variants[0].parts):
            items = [_item(ident, variant, place) for variant in pool.variants]
            groups.append((part.asked.label, points_text(part.asked.points, POINTS_PLACES), items))
            total += part.asked.points
    assessment = fill("canvas-pools.xml", ident=ident, title=record.exam.title, groups=groups)
    return _package(ident, record.exam.title, assessment, total, images.values())


def _ident(exam: Exam, form: str) -> str:
    """Canvas overwrites an earlier import that has the same identifier."""
    return f"g{digest(exam.text, form):016x}"


def _item(ident: str, variant: PoolVariant, place: int) -> dict[str, object]:
    part = variant.parts[place]
    return {
        "ident": f"{ident}_{part.asked.label}_{variant.name}",
        "title": f"{part.asked.label}, variant {variant.name}",
        "text": fill("canvas-question.html", variant=variant, part=part, earlier=variant.parts[:place], files=FILES),
        "bands": part.accepted,
        "solution": fill("solution.html", steps=part.steps, diagrams=variant.diagrams, files=FILES),
        # Canvas imports every numeric answer as right, so a mistake cannot be one. They are listed in the feedback.
        "mistakes": fill("canvas-mistakes.html", part=part) if part.slips else "",
    }


def _package(ident: str, title: str, assessment: str, points: Fraction | None, images: Iterable[Picture]) -> bytes:
    """With no `points`, the quiz only collects, and hides the marks that Canvas gives it."""
    pictures = {f"images/{image.name}": image.png for image in images}
    meta = fill("canvas-meta.xml", ident=ident, title=title, collects=points is None, points=points_text(points or 0))
    files = {
        "imsmanifest.xml": fill("canvas-manifest.xml", ident=ident, images=list(pictures)).encode(),
        f"{ident}/{ident}.xml": assessment.encode(),
        f"{ident}/assessment_meta.xml": meta.encode(),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as package:
        for name, content in (files | pictures).items():
            entry = zipfile.ZipInfo(name)  # With no date, the same exam gives the same bytes.
            entry.external_attr = 0o644 << 16
            package.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
