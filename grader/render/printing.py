"""Printing whatever an exam's folder lacks. A paper that is already there is never printed again."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from grader.errors import InputError
from grader.exam.record import Paper, Record
from grader.files.progress import Progress
from grader.files.transaction import Transaction
from grader.render.batches import Shortfalls, batches, in_parallel
from grader.render.engines import Engine, choose_typesetter
from grader.render.key import VOLUME, key_document
from grader.render.latex import Latex
from grader.render.paper import holders, masthead, paper_document, printed_problems
from grader.render.pdf import Pages, bind, bound_count, is_whole, ranges, split
from grader.render.solution import solutions_of
from grader.render.typesetter import Body, Document, Run, Typesetter

PAPER, TEX, SOLUTION = "students/{}.pdf", "instructor/tex/{}.tex", "instructor/solutions/{}.pdf"
PRINT, ADDED, KEY = "instructor/print.pdf", "instructor/print-added-{}.pdf", "instructor/key.pdf"


@dataclass(frozen=True)
class Printed:
    engine: Engine
    warnings: tuple[str, ...]
    added: Path | None


def print_exam(
    files: Transaction, record: Record, new: Sequence[Paper], engine: Engine, solutions: bool, progress: Progress
) -> Printed:
    exam = record.exam
    typesetter = choose_typesetter(engine, _all_text(record), exam.paper, exam.templates)
    with TemporaryDirectory(prefix="grader-") as scratch:
        press = _Press(files, record, new, typesetter, solutions, Path(scratch))
        tasks, done = press.tasks(), 0
        progress("Printing papers", done, total := len(press.waiting) + 1)
        for count in in_parallel(tasks):
            progress("Printing papers", done := done + count, total)
        press.bind_key()
        added = press.bind_papers()
        progress("Printing papers", total, total)
    return Printed(Engine(typesetter.name), tuple(press.warnings()), added)


def _all_text(record: Record) -> str:
    exam = record.exam
    people = (f"{holder.id} {holder.name}" for holder in holders(record).values())
    return " ".join([exam.title, exam.course, exam.date, exam.instructions, *people]) + " ".join(
        line for question in exam.questions for line in question.problem.text.split("\n") if not line.startswith("#")
    )


class _Press:
    def __init__(
        self,
        files: Transaction,
        record: Record,
        new: Sequence[Paper],
        typesetter: Typesetter,
        solutions: bool,
        scratch: Path,
    ) -> None:
        self.files, self.record, self.typesetter, self.scratch = files, record, typesetter, scratch
        exam = record.exam
        self.latex = typesetter if isinstance(typesetter, Latex) else Latex(exam.paper, exam.templates)
        self.head, self.holders = masthead(exam), holders(record)
        self.shortfalls = Shortfalls(typesetter.title, typesetter.mend_for_fonts)
        self.tex_shortfalls = Shortfalls("in instructor/tex only, LaTeX", "The PDFs do not come from those files.")
        self.earlier = len(record.papers) - len(new)
        kinds = (PAPER, TEX, SOLUTION) if solutions else (PAPER, TEX)
        missing = {paper: {kind for kind in kinds if self._lacks(paper, kind)} for paper in record.papers}
        self.waiting = {paper: kinds for paper, kinds in missing.items() if kinds}
        self.composing = Lock()
        self.fresh: dict[Paper, Pages] = {}
        self.volumes = batches(record.papers, VOLUME)

    def _lacks(self, paper: Paper, kind: str) -> bool:
        return paper.row >= self.earlier or not (self.files.folder / kind.format(paper.file_name)).is_file()

    def tasks(self) -> list[Callable[[], int]]:
        """Each returns how many papers it printed."""
        groups = batches(list(self.waiting), self.typesetter.batch)
        if len(groups) > 2:  # Nothing overlaps the last run of the engine, so it is a short one.
            groups[-1:] = batches(groups[-1], self.typesetter.batch // 2)
        papers = [(batch[0].row, partial(self._print, batch)) for batch in groups]
        keys = [(volume[0].row, partial(self._print_key, volume)) for volume in self.volumes]
        # Typst holds its recent runs in memory, so the key's large ones are spread among the papers' small ones.
        return [task for _, task in sorted([*papers, *keys], key=itemgetter(0))]

    def _print(self, batch: Sequence[Paper]) -> int:
        # One batch at a time, so that the engine sets the last while Python writes the next.
        with self.composing:
            papers, solutions = self._compose(batch)
        # Papers and solutions never share a run, so that nothing of one can be left in the other's file.
        if papers:
            run = self._write(PAPER, papers, "{title}: {id}")
            path = self.scratch / f"papers-{batch[0].row}.pdf"
            path.write_bytes(run.pdf)
            self.fresh.update(zip(papers, (Pages(path, *span) for span in ranges(run.page_counts)), strict=True))
        if solutions:
            self._write(SOLUTION, solutions, "{title}: solutions for {id}")
        return len(batch)

    def _compose(self, batch: Sequence[Paper]) -> tuple[dict[Paper, Body], dict[Paper, Body]]:
        """The papers and the solutions to set. Each paper's LaTeX is saved on the way."""
        record, papers, solutions = self.record, {}, {}
        for paper in batch:
            missing, holder, problems = self.waiting[paper], self.holders[paper.id], printed_problems(record, paper)
            document = paper_document(self.head, holder, problems, record.exam.paper)
            tex = self.latex.body(document)
            if TEX in missing:
                self.files.write(TEX.format(paper.file_name), self.latex.standalone(tex))
                self.tex_shortfalls.note([tex])
            if PAPER in missing:
                papers[paper] = tex if self.typesetter is self.latex else self.typesetter.body(document)
            if SOLUTION in missing:
                content = {"exam": self.head, "solutions": solutions_of(record, paper, problems)}
                solutions[paper] = self.typesetter.body(Document("solution", holder, content))
        return papers, solutions

    def _write(self, kind: str, bodies: dict[Paper, Body], title: str) -> Run:
        run = self._run(list(bodies.values()))
        titles = [title.format(title=self.head.title, id=paper.id) for paper in bodies]
        for paper, pdf in zip(bodies, split(run.pdf, run.page_counts, titles), strict=True):
            self.files.write(kind.format(paper.file_name), pdf)
        return run

    def _run(self, bodies: Sequence[Body]) -> Run:
        run = self.typesetter.run(bodies)
        self.shortfalls.note(bodies, run)
        return run

    def _print_key(self, papers: Sequence[Paper]) -> int:
        named = {}
        for paper in papers:
            holder = self.holders[paper.id]
            named[paper.id] = holder if self.typesetter.can_print(holder.name) else replace(holder, name="")
        run = self._run([self.typesetter.body(key_document(self.record, self.head, papers, named))])
        self._key_path(papers).write_bytes(run.pdf)
        return 0

    def _key_path(self, volume: Sequence[Paper]) -> Path:
        return self.scratch / f"key-{volume[0].row}.pdf"

    def bind_key(self) -> None:
        bind([Pages(self._key_path(each)) for each in self.volumes], self.files.path(KEY), f"{self.head.title}: key")

    def bind_papers(self) -> Path | None:
        """Bring print.pdf up to date. If it already held papers, the added ones also get a file of their own."""
        papers, title, bound = self.record.papers, self.head.title, self.files.folder / PRINT
        held = bound_count(bound)
        held = held if held <= self.earlier else 0
        if held == len(papers):
            return None
        documents = [Pages(bound)] * bool(held) + [self._pages(paper) for paper in papers[held:]]
        bind(documents, self.files.path(PRINT), title, two_sided=True, count=len(papers))
        added = papers[held:] if held else [paper for paper in papers if paper in self.fresh]
        if not 0 < len(added) < len(papers):
            return None
        name = ADDED.format("-".join(dict.fromkeys(str(paper.row + 1) for paper in (added[0], added[-1]))))
        bind([self._pages(paper) for paper in added], self.files.path(name), title, two_sided=True)
        return self.files.folder / name

    def _pages(self, paper: Paper) -> Pages:
        if paper in self.fresh:
            return self.fresh[paper]
        path = self.files.folder / PAPER.format(paper.file_name)
        if not is_whole(path):
            raise InputError(f"{path}: is damaged. Delete it, and build again to print the same paper afresh.")
        return Pages(path)

    def warnings(self) -> Iterator[str]:
        yield from self.shortfalls.warnings()
        if self.typesetter is not self.latex:
            yield from self.tex_shortfalls.warnings()
        if self.record.exam.templates and not self.typesetter.is_customised:
            yield f"the exam has no templates for {self.typesetter.title}, so the built-in ones were used."
