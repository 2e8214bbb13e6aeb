from pathlib import Path
from typing import Any

import click

from grader.cli.terminal import progress_bar, warn


def _pairs(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    if any("=" not in value for value in values):
        raise click.BadParameter("write what the file has, =, and the student's id, as in 1O01=1001.")
    return {found: student for found, _, student in (value.rpartition("=") for value in values)}


@click.command("grade")
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
@click.argument("responses", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "--attempt",
    type=click.Choice(["last", "first", "best"], case_sensitive=False),
    help="Which of a student's attempts is marked. (last)",
)
@click.option(
    "--lms",
    type=click.Choice(["canvas", "moodle", "blackboard", "brightspace", "plain"], case_sensitive=False),
    help="Write the gradebook for this LMS. (the roster's)",
)
@click.option("--assignment", metavar="NAME", help="The gradebook's column. (the exam's title)")
@click.option("--feedback", is_flag=True, help="Write each student a PDF of their marks and the worked solution.")
@click.option("--add", is_flag=True, help="Grade RESPONSES together with the last run's files.")
@click.option("--columns", metavar="1a,-,1b", help="The part of each question in turn, if they have no labels.")
@click.option(
    "--match",
    multiple=True,
    callback=_pairs,
    metavar="FOUND=ID",
    help="Say who an unknown student is. FOUND=- leaves them out, and FOUND= forgets it.",
)
@click.option("--drop", multiple=True, metavar="PART", help="Take a part, or a whole problem, out of the exam.")
@click.option("--give", multiple=True, metavar="PART", help="Give everyone who was graded its points.")
@click.option("--restore", multiple=True, metavar="PART", help="Undo --drop or --give.")
@click.option("--never-lower/--allow-lower", default=None, help="Keep any earlier mark that is higher, or undo that.")
def command(folder: Path, responses: tuple[Path, ...], **options: Any) -> None:
    """Mark a class's answers, and write the gradebook.

    RESPONSES are tables of answers, or exports from an LMS or a form. With none, the last run's files are graded again.
    """
    from grader.grading.result_tables import CHANGES, FEEDBACK, GRADEBOOK, GRADES, MARKS, REVIEW
    from grader.jobs.grade import grade

    with progress_bar() as progress:
        done = grade(folder, responses, progress=progress, **options)
    warn(done.warnings)
    click.echo(f"Graded {done.graded}, absent {done.absent}, unknown {done.unknown}, to review {done.to_review}.")
    places = {
        "To review": REVIEW if done.to_review else None,
        f"{done.changed} changed": CHANGES if done.changed else None,
        "Grades": GRADES,
        "Each mark": MARKS,
        "Gradebook" if done.lms == "plain" else f"For {done.lms.title()}": GRADEBOOK,
        "Feedback": FEEDBACK if options["feedback"] else None,
    }
    for purpose, name in places.items():
        if name:
            click.echo(f"  {purpose:<15} {folder / name}")
