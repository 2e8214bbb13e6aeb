from pathlib import Path

import click

from grader.cli.terminal import progress_bar, warn


@click.command("build")
@click.argument("exam", type=click.Path(path_type=Path), metavar="EXAM.toml")
@click.option("--roster", type=click.Path(path_type=Path), metavar="FILE", help="A class list, or a gradebook export.")
@click.option("--versions", type=int, metavar="N", help="Lettered versions with a blank for the name, and no roster.")
@click.option("--out", type=click.Path(path_type=Path), required=True, metavar="DIR", help="The exam's folder.")
@click.option(
    "--engine",
    type=click.Choice(["auto", "latex", "typst", "none"], case_sensitive=False),
    default="auto",
    help="auto is LaTeX where it is installed, and otherwise Typst. none writes no PDF.",
)
@click.option("--solutions", is_flag=True, help="Also print each paper's worked solution.")
def command(exam: Path, roster: Path | None, versions: int | None, out: Path, engine: str, solutions: bool) -> None:
    """Print a different paper for every student, and the key.

    Run it again with a longer roster to add late students. Earlier papers stay as they are.
    """
    from grader.jobs.build import KEY_TABLE, RESPONSES, build
    from grader.render.engines import Engine

    with progress_bar() as progress:
        built = build(
            exam, out, roster=roster, versions=versions, engine=engine, solutions=solutions, progress=progress
        )
    warn(built.warnings)
    new = f", {built.new_papers} of them new" if built.new_papers < built.papers else ""
    click.echo(f"{built.papers} paper{'s' * (built.papers != 1)} in {out}{new} (engine: {built.engine}).")
    places: dict[str, Path | None] = {"Key": out / KEY_TABLE}
    if built.engine is not Engine.NONE:
        places = {
            "To print": out / "instructor/print.pdf",
            "Only the added": built.added,
            "To send": out / "students",
            "Key": out / "instructor/key.pdf",
            "Solutions": out / "instructor/solutions" if solutions else None,
        }
    for purpose, path in (places | {"For answers": out / RESPONSES}).items():
        if path:
            click.echo(f"  {purpose:<15} {path}")
