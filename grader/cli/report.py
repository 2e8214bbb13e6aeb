from pathlib import Path

import click


@click.command("report")
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
def command(folder: Path) -> None:
    """Write the class report for a graded exam.

    It shows what to teach again, whether the exam was fair, and whose answers fit another paper.
    """
    from grader.jobs.report import REPORT, SIMILAR, report

    summary = report(folder)
    click.echo(f"Wrote {folder / REPORT}: {summary.students} graded, {summary.to_review} to review.")
    if summary.similar:
        click.echo(f"Answers that fit another paper: {summary.similar}, in {folder / SIMILAR}.")
        click.echo("That is a reason to look, not proof, and no mark was changed.")
