"""What the two engines share: documents, the templates that turn them into source, and what comes back."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from pathlib import Path
from traceback import extract_tb
from typing import ClassVar

from jinja2 import FileSystemLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from grader.errors import GraderError, InputError
from grader.figures import Scene
from grader.files.shipped import TEMPLATES
from grader.notation.prose import Prose, Span, paragraphs
from grader.render.text import curled, tidy

_ASCII = bytes(range(128))
_TEXTS_KEPT = 4096
_PLACE = re.compile(r"\s*(?:%|//) place: (.*)")
_LEAST_LIKENESS = 0.6


@dataclass(frozen=True)
class Holder:
    """Whose document it is. A lettered version has only its letter, and a key has nothing."""

    id: str = ""
    name: str = ""
    version: str = ""


@dataclass(frozen=True)
class Document:
    """Pages that are numbered together. Its content is plain data, so a template can reach nothing else."""

    template: str
    holder: Holder
    content: Mapping[str, object]


@dataclass(frozen=True)
class Body:
    """A document in an engine's language."""

    source: str
    document: Document
    lacks_name: bool
    lacking: frozenset[str]
    """Characters that are printed as their code points."""


@dataclass(frozen=True)
class Run:
    """Several documents, set as one PDF."""

    pdf: bytes
    page_counts: tuple[int, ...]
    overflows: tuple[tuple[int, str], ...] = ()
    """The number of a document in the run, and what is too large in it."""


class TypesettingError(InputError):
    """An engine refused its source."""


class Typesetter(ABC):
    name: ClassVar[str]
    """As in `--engine`, and the folder of its templates."""
    title: ClassVar[str]
    suffix: ClassVar[str]
    batch: ClassVar[int]
    """How many papers to set in one run."""
    mend_for_fonts: ClassVar[str]

    def __init__(self, paper: str = "a4", templates: Path | None = None) -> None:
        self.paper = paper
        self.folders = [folder / self.name for folder in (templates, TEMPLATES) if folder]
        # Most words are the same on every paper.
        remembered = lru_cache(maxsize=_TEXTS_KEPT)
        self._words = remembered(lambda text: Markup(self.text(tidy(text))))
        self._spans = remembered(self._span)
        self._jinja = SandboxedEnvironment(
            loader=FileSystemLoader(self.folders, encoding="utf-8-sig"),
            # Braces, per cent signs and hashes belong to the engines.
            block_start_string="<%",
            block_end_string="%>",
            variable_start_string="<<",
            variable_end_string=">>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=StrictUndefined,
            auto_reload=False,
            # Every value is escaped for the engine by `finalize`; with autoescape, what a macro returns is not.
            autoescape=True,
            finalize=self._escaped,
        )
        self._jinja.filters.update(
            prose=remembered(self._prose),
            maths=remembered(lambda latex: Markup(self.maths(latex))),
            drawn=lambda scene: Markup(self.drawing(scene)),
            comment=lambda text: Markup(re.sub(r"[^\w .,()-]", "?", text, flags=re.ASCII)),
        )

    @abstractmethod
    def text(self, text: str) -> str:
        """Source that prints exactly this text."""

    @abstractmethod
    def maths(self, latex: str) -> str:
        """The source that goes between dollar signs."""

    @abstractmethod
    def drawing(self, scene: Scene) -> str: ...

    @abstractmethod
    def lacking(self, text: str) -> frozenset[str]:
        """The characters of `text` that this engine has no font for."""

    @abstractmethod
    def spelt(self, character: str) -> str:
        """The source for a character outside ASCII, or for its code point if it is lacking."""

    @abstractmethod
    def _run(self, bodies: Sequence[Body]) -> Run: ...

    @property
    def is_customised(self) -> bool:
        return any(any(folder.glob("*.jinja")) for folder in self.folders[:-1])

    def can_print(self, text: str) -> bool:
        return not self.lacking(self.text(tidy(text)))

    @cached_property
    def preamble(self) -> str:
        return self._render("preamble", {"paper": self.paper})

    def body(self, document: Document) -> Body:
        """A name that would lose a letter is left out whole, and the id stands for it."""
        holder = document.holder
        lacks_name = not self.can_print(holder.name)
        content = {**document.content, "holder": replace(holder, name="") if lacks_name else holder}
        source = self._render(document.template, content)
        unusual = "".join(sorted(unusual_characters(source)))
        lacking = self.lacking(unusual)
        for character in unusual:
            source = source.replace(character, self.spelt(character))
        return Body(source + "\n", document, lacks_name, lacking)

    def run(self, bodies: Sequence[Body]) -> Run:
        run = self._run(bodies)
        if len(run.page_counts) != len(bodies) or not all(run.page_counts):
            raise TypesettingError(
                f"{self.folders[0]}: each template must print one sheet, with a page or more. See docs/printing.md."
            )
        return run

    def locate(self, lines: Sequence[str], bodies: Sequence[Body], index: int) -> tuple[int | None, str]:
        """For a line of a run that ends with `bodies`: which of them it is in, and its place in words."""
        start = len(lines)
        for number in reversed(range(len(bodies))):
            start -= bodies[number].source.count("\n")
            if start <= index:
                marks = (_PLACE.match(line) for line in reversed(lines[start : index + 1]))
                place = next((f"{mark[1]} of " for mark in marks if mark), "")
                document = bodies[number].document
                owner = document.holder.id or document.holder.version
                return number, f"{place}the {document.template}" + (f" for {owner}" if owner else "")
        return None, "the preamble"

    def failure(self, reason: str, source: str, bodies: Sequence[Body], line: int | None) -> TypesettingError:
        """`source` ends with `bodies`, and `line` counts from 1."""
        lines = source.split("\n")[:-1]
        if line is None or not 0 < line <= len(lines):
            return TypesettingError(f"{self.title} stopped: {reason} Check the exam's templates, or change --engine.")
        text = lines[line - 1].strip()
        origin = self._origin(text)
        mend = f"It comes from {origin}. Mend that" if origin else "Mend the problem or the template"
        return TypesettingError(
            f"{self.title} stopped in {self.locate(lines, bodies, line - 1)[1]}, at line {line} of its source: "
            f"{reason}\n    {text[:200]}\n{mend}, or change --engine."
        )

    def _origin(self, text: str) -> str | None:
        """The line of the exam's own templates that is most like a line of source."""
        likeness = {
            f"{path}, line {number}": SequenceMatcher(None, re.sub("<<.*?>>", "", line).strip(), text[:400]).ratio()
            for folder in self.folders[:-1]
            for path in sorted(folder.glob("*.jinja"))
            for number, line in enumerate(path.read_text(encoding="utf-8", errors="replace").splitlines(), 1)
        }
        best = max(likeness, key=likeness.__getitem__, default=None)
        return best if best and likeness[best] >= _LEAST_LIKENESS else None

    def _render(self, template: str, content: Mapping[str, object]) -> str:
        name = f"{template}.{self.suffix}.jinja"
        try:
            return self._jinja.get_template(name).render(content)
        except TemplateSyntaxError as error:
            place = f"{error.filename or self.folders[0] / name}: line {error.lineno}"
            raise InputError(f"{place}: {(error.message or '').rstrip('.')}. Mend the template.") from error
        except GraderError:
            raise
        except Exception as error:  # A template can raise whatever Python can.
            frames = [frame for frame in extract_tb(error.__traceback__) if frame.filename.endswith(".jinja")]
            place = f"{frames[-1].filename}: line {frames[-1].lineno}" if frames else str(self.folders[0] / name)
            raise InputError(f"{place}: {error}. Mend the template.") from error

    def _escaped(self, value: object) -> Markup:
        if isinstance(value, Markup):
            return value
        return Markup(value) if isinstance(value, int | float) else self._words(str(value))

    def _prose(self, prose: Prose) -> Markup:
        return Markup("\n\n".join("".join(map(self._spans, spans)) for spans in paragraphs(prose)))

    def _span(self, span: Span) -> str:
        if span.is_maths:
            return f"${self.maths(span.text)}$"
        return self.text(curled(tidy(span.text)).replace(" = ", "\u00a0=\u00a0"))


def unusual_characters(text: str) -> set[str]:
    return set(text.encode(errors="surrogatepass").translate(None, _ASCII).decode(errors="surrogatepass"))
