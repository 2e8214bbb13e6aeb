from pathlib import Path
from typing import Literal

import click

from grader.cli.terminal import warn

USUAL_VARIANTS = 20
_NEXT = {
    "canvas": "In Canvas: Settings > Import Course Content > QTI .zip file.",
    "moodle": "In Moodle: Question bank > Import > Moodle XML format. Then add the questions to a quiz.",
}


@click.command("export")
@click.argument("exam", type=click.Path(path_type=Path), metavar="EXAM.toml")
@click.option("--to", type=click.Choice(["canvas", "moodle"], case_sensitive=False), required=True)
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), required=True, help="A .zip or an .xml file.")
@click.option("--variants", type=click.IntRange(1, 1000), help=f"Pools that the LMS marks ({USUAL_VARIANTS}).")
@click.option("--collect", is_flag=True, help="Text boxes for the answers to a printed paper.")
def command(exam: Path, to: Literal["canvas", "moodle"], out: Path, variants: int | None, collect: bool) -> None:
    """Write a quiz for Canvas or Moodle."""
    if collect and variants:
        raise click.UsageError("--variants and --collect make different quizzes. Give only one of them.")
    from grader.jobs.export import export

    count = None if collect else variants or USUAL_VARIANTS
    summary = export(exam, to, out, count)
    warn(summary.warnings)
    what = "a text box" if collect else f"{count} variants"
    click.echo(f"Wrote {out}, with {what} for each of {summary.parts} parts.\n{_NEXT[to]}")
