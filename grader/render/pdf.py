"""Cutting a run of documents apart, and binding runs together."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from io import BytesIO
from itertools import accumulate, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, Pdf

MOST_OPEN_FILES = 100
_DOCUMENTS = "/GraderDocuments"


@dataclass(frozen=True)
class Pages:
    """One document of a PDF file, or the whole of it."""

    path: Path
    start: int = 0
    stop: int | None = None


def ranges(page_counts: Sequence[int]) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(page_counts, initial=0)))


def split(pdf: bytes, page_counts: Sequence[int], titles: Sequence[str]) -> Iterator[bytes]:
    """Each document as a new file, which holds its own pages and the fonts that they use, and nothing else."""
    with Pdf.open(BytesIO(pdf)) as source:
        pages = [page.obj for page in source.pages]
        for (start, stop), title in zip(ranges(page_counts), titles, strict=True):
            with Pdf.new() as target:
                content = BytesIO()
                _finish(target, [target.copy_foreign(page) for page in pages[start:stop]], title, content)
                yield content.getvalue()


def bind(documents: Sequence[Pages], path: Path, title: str, *, two_sided: bool = False, count: int = 0) -> None:
    """With `two_sided`, each document starts on a fresh sheet. `count` is kept for `bound_count`."""
    paths = list(dict.fromkeys(document.path for document in documents))
    if len(paths) > MOST_OPEN_FILES:
        with TemporaryDirectory(prefix="grader-") as folder:
            halves = documents[: len(documents) // 2], documents[len(documents) // 2 :]
            volumes = [Pages(Path(folder, f"{number}.pdf")) for number in (1, 2)]
            for half, volume in zip(halves, volumes, strict=True):
                bind(half, volume.path, title, two_sided=two_sided)
            bind(volumes, path, title, count=count)
        return
    with ExitStack() as stack:
        target = stack.enter_context(Pdf.new())
        sources = {each: [page.obj for page in stack.enter_context(Pdf.open(each)).pages] for each in paths}
        pages: list[Object] = []
        for document in documents:
            pages += map(target.copy_foreign, sources[document.path][document.start : document.stop])
            if two_sided and len(pages) % 2:
                blank = Dictionary(Type=Name.Page, MediaBox=Array(pages[-1].MediaBox.as_list()), Resources=Dictionary())
                pages.append(target.make_indirect(blank))
        if count:
            target.docinfo[_DOCUMENTS] = str(count)
        _finish(target, pages, title, path)


def bound_count(path: Path) -> int:
    """The `count` that a file was bound with. Zero if it is gone or damaged, or if another program has rewritten it."""
    try:
        with Pdf.open(path, attempt_recovery=False, inherit_page_attributes=False) as pdf:
            return int(str(pdf.docinfo.get(_DOCUMENTS, 0)))
    except (OSError, ValueError, pikepdf.PdfError, pikepdf.PasswordError):
        return 0


def is_whole(path: Path) -> bool:
    try:
        with Pdf.open(path) as pdf:
            return bool(len(pdf.pages))
    except (OSError, pikepdf.PdfError, pikepdf.PasswordError):
        return False


def _finish(pdf: Pdf, pages: list[Object], title: str, destination: Path | BytesIO) -> None:
    # The tree is written directly, since appending to `pdf.pages` takes time in proportion to its length.
    tree = pdf.Root.Pages
    for page in pages:
        page.Parent = tree
    tree.Kids, tree.Count = Array(pages), len(pages)
    pdf.docinfo[Name.Title] = title
    pdf.save(
        destination,
        min_version="1.7",
        deterministic_id=True,
        fix_metadata_version=False,
        stream_decode_level=pikepdf.StreamDecodeLevel.none,
    )


def bookmarks(pdf: bytes) -> tuple[list[tuple[str, int]], int]:
    """The title and the page of each top-level bookmark, and the count of pages."""
    with Pdf.open(BytesIO(pdf)) as source:
        numbers = {page.obj.objgen: number for number, page in enumerate(source.pages)}
        marks = []
        item = source.Root.get(Name.Outlines, Dictionary()).get(Name.First)
        while item is not None:
            marks.append((str(item.Title), numbers[item.Dest[0].objgen]))
            item = item.get(Name.Next)
        return marks, len(numbers)


def pages_with_missing_glyphs(pdf: bytes) -> set[int]:
    """In the two-byte fonts that Typst writes, glyph 0 is the empty box."""
    missing = set()
    with Pdf.open(BytesIO(pdf)) as source:
        for number, page in enumerate(source.pages):
            for instruction in pikepdf.parse_content_stream(page, "Tj TJ"):
                (shown,) = instruction.operands
                runs = (run for run in (shown if isinstance(shown, Array) else [shown]))
                codes = b"".join(bytes(run) for run in runs if isinstance(run, pikepdf.String))
                if any(codes[at : at + 2] == b"\0\0" for at in range(0, len(codes), 2)):
                    missing.add(number)
    return missing
