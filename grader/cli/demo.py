from pathlib import Path

import click

from grader.cli.terminal import progress_bar, warn


@click.command("demo")
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), default="demo", metavar="DIR", help="(demo)")
def command(out: Path) -> None:
    """Build, grade and report on an exam for a simulated class."""
    from grader.jobs.demo import ANSWERS, STUDENTS, demo

    with progress_bar() as progress:
        summary = demo(out, progress)
    warn([*summary.built.warnings, *summary.graded.warnings])
    graded, first = summary.graded, summary.first_student
    click.echo(f"Printed papers for {STUDENTS} placeholder students, and graded their simulated answers.")
    click.echo(
        f"Graded {graded.graded}, absent {graded.absent}, unknown {graded.unknown}, to review {graded.to_review}."
    )
    click.echo("\nOpen these:")
    files = {
        f"students/{first}.pdf": "one student's paper",
        "instructor/key.pdf": "everyone's key",
        ANSWERS: "their answers, as Canvas exports them",
        f"results/feedback/{first}.pdf": "marks, reasons and a worked solution",
        "results/review.csv": "what needs a person",
        "results/gradebook.csv": "ready to upload to Canvas",
        "results/report.html": "the class report",
    }
    width = max(len(str(out / name)) for name in files)
    for name, what in files.items():
        click.echo(f"  {out / name!s:<{width}}  {what}")
    click.echo("\nFor an exam of your own: grader init")
