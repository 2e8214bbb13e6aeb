from pathlib import Path

import click


@click.command("init")
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path), metavar="[DIR]")
def command(folder: Path) -> None:
    """Write an exam file and a roster to start from."""
    from grader.jobs.init import init

    written, kept = init(folder)
    click.echo("\n".join([*(f"Wrote {path}" for path in written), *(f"Kept your {path}" for path in kept)]))
    click.echo(
        "Edit the exam, and replace the roster with your own or your LMS's gradebook export. Then, in that folder:"
    )
    click.echo("  grader build exam.toml --roster roster.csv --out midterm")
