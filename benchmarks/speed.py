"""Each job's time as a ratio to a baseline measured in the same run. Needs pdflatex, on Linux or macOS.

Name the benchmarks to run (build, profile, grade, scale, help), or none for all. The answers are simulated.
"""

import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

GRADER = [str(Path(sys.executable).with_name("grader"))]
REPEATS, BUILDS = 3, 5
PAPERS, BASELINE_PAPERS = 300, 30
SMALL, LARGE = 1_000, 10_000

STOCK_PINT = """
import csv, sys, pint
registry = pint.UnitRegistry()
with open(sys.argv[1], encoding="utf-8") as file:
    units = {row["part"]: row["unit"] for row in csv.DictReader(file)}
with open(sys.argv[2], encoding="utf-8") as file:
    for row in csv.DictReader(file):
        for part, unit in units.items():
            try:
                row[part] and registry.Quantity(row[part]).to(unit)
            except Exception:
                pass
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(*command: object, folder: Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def median(measure: Callable[[int], Cost], repeats: int = REPEATS) -> Cost:
    return Cost(*map(statistics.median, zip(*map(measure, range(repeats)), strict=True)))


def build(folder: Path, students: int, engine: str, out: str) -> Cost:
    rows = "".join(f"{100_000 + n},Student {n}\n" for n in range(students))
    (folder / "roster.csv").write_text(f"student_id,name\n{rows}")
    return cost(
        *GRADER, "build", "exam.toml", "--roster", "roster.csv", "--out", out, "--engine", engine, folder=folder
    )


def simulate(out: Path) -> None:
    from grader.exam.storage import load_record
    from grader.jobs.simulation import simulated_answers
    from grader.lms import csv_text

    record, random = load_record(out), Random(1)
    labels = [asked.label for asked in record.exam.parts]
    answers = {paper.id: simulated_answers(record, paper, random) for paper in record.papers}
    rows = ([student, *map(typed.get, labels)] for student, typed in answers.items())
    (out / "answers.csv").write_text(csv_text(["student_id", *labels], rows), encoding="utf-8")


def answers(folder: Path, out: str) -> str:
    """In a process of its own, since a child's peak memory starts from its parent's."""
    cost(sys.executable, Path(__file__).resolve(), "--simulate", out, folder=folder)
    return f"{out}/answers.csv"


def building(folder: Path) -> None:
    """A shared machine's speed drifts, so each build is followed at once by its own sample of the baseline."""
    for engine in ("latex", "typst"):
        costs, baselines = [], []
        for repeat in range(BUILDS):
            costs.append(build(folder, PAPERS, engine, f"{engine}{repeat}"))
            sample = sorted((folder / f"{engine}{repeat}/instructor/tex").iterdir())[:BASELINE_PAPERS]
            runs = (cost("pdflatex", "-interaction=batchmode", tex, folder=folder).seconds for tex in sample)
            baselines.append(PAPERS * statistics.mean(runs))
        seconds, megabytes = median(costs.__getitem__, BUILDS)
        ratios = [baseline / each.seconds for baseline, each in zip(baselines, costs, strict=True)]
        print(
            f"Build {PAPERS} with {engine}: {seconds:.1f} s, {megabytes:.0f} MB; one pdflatex run a paper: "
            f"{statistics.median(baselines):.0f} s; {statistics.median(ratios):.1f} times faster "
            f"({min(ratios):.1f} to {max(ratios):.1f})"
        )


def grading(folder: Path) -> None:
    build(folder, LARGE, "none", "class")
    typed = answers(folder, "class")

    def afresh(repeat: int) -> Cost:
        subprocess.run(["cp", "-R", "class", f"class{repeat}"], cwd=folder, check=True)
        return cost(*GRADER, "grade", f"class{repeat}", typed, folder=folder)

    ours = median(afresh)
    pint = median(lambda _: cost(sys.executable, "-c", STOCK_PINT, "class/instructor/key.csv", typed, folder=folder))
    ratio = pint.seconds / ours.seconds
    print(f"Stock pint on the answers of {LARGE:,}: {pint.seconds:.1f} s")
    print(f"Grade {LARGE:,}: {ours.seconds:.1f} s, {ours.megabytes:.0f} MB; {ratio:.1f} times faster")


def scaling(folder: Path) -> None:
    def whole_job(students: int, engine: str) -> dict[str, Cost]:
        out = f"{engine}-{students}"
        return {
            f"build with {engine}": build(folder, students, engine, out),
            "grade": cost(*GRADER, "grade", out, answers(folder, out), folder=folder),
            "report": cost(*GRADER, "report", out, folder=folder),
        }

    small, large = (whole_job(students, "latex") for students in (SMALL, LARGE))
    for costs, students in ((small, SMALL), (large, LARGE)):
        costs["build with typst"] = build(folder, students, "typst", f"typst-{students}")
    for job, before in small.items():
        after = large[job]
        print(
            f"{SMALL:,} to {LARGE:,}, {job}: {before.seconds:.1f} to {after.seconds:.1f} s "
            f"({after.seconds / before.seconds:.1f} times), {before.megabytes:.0f} to {after.megabytes:.0f} MB "
            f"({after.megabytes / before.megabytes:.1f} times)"
        )


def profiling(folder: Path) -> None:
    """Where a paper's time goes, with one stage at a time on one core."""
    from grader.exam.storage import load_record
    from grader.jobs.collector import collecting_seldom
    from grader.render.latex import Latex
    from grader.render.paper import holders, masthead, paper_document, printed_problems
    from grader.render.pdf import split
    from grader.render.typst import Typst

    print(f"Starting, drawing and the tables: {build(folder, PAPERS, 'none', 'class').seconds:.1f} s")
    record = load_record(folder / "class")
    head, people = masthead(record.exam), holders(record)

    def timed(stage: str, work: Iterable[object]) -> list:
        start = sum(os.times()[:4])
        with collecting_seldom():
            done = list(work)
        print(f"{stage}: {1000 * (sum(os.times()[:4]) - start) / PAPERS:.1f} ms of processor time a paper")
        return done

    papers = (paper_document(head, people[each.id], printed_problems(record, each), "a4") for each in record.papers)
    documents = timed("Figures and wording", papers)
    for engine in (Latex(), Typst()):
        bodies = timed(f"{engine.title} source", map(engine.body, documents))
        groups = (bodies[start : start + engine.batch] for start in range(0, PAPERS, engine.batch))
        runs = timed(f"{engine.title} itself", map(engine.run, groups))
        timed(
            "Splitting",
            (len(pdf) for run in runs for pdf in split(run.pdf, run.page_counts, [""] * len(run.page_counts))),
        )


def starting(folder: Path) -> None:
    ours = median(lambda _: cost(*GRADER, "--help", folder=folder), 31).seconds
    click = median(lambda _: cost(sys.executable, "-c", "import click", folder=folder), 31).seconds
    print(f"grader --help: {1000 * ours:.0f} ms; {ours / click:.2f} times the {1000 * click:.0f} ms of importing click")


def main(names: list[str]) -> None:
    benchmarks = {"build": building, "profile": profiling, "grade": grading, "scale": scaling, "help": starting}
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names or benchmarks:
        with TemporaryDirectory() as scratch:
            cost(*GRADER, "init", folder=Path(scratch))
            exam = Path(scratch, "exam.toml")
            lines = exam.read_text().splitlines()
            exam.write_text("\n".join('seed = "benchmark"' if line.startswith("seed") else line for line in lines))
            benchmarks[name](Path(scratch))


if __name__ == "__main__":
    simulate(Path(sys.argv[2])) if sys.argv[1:2] == ["--simulate"] else main(sys.argv[1:])
