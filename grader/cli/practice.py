from pathlib import Path

import click

from grader.cli.serve import practice_options
from grader.cli.terminal import warn


@click.command("practice")
@click.option("--units", type=click.Choice(["si", "us"], case_sensitive=False), default="si")
@click.option("--seed", help="Any text. The same seed gives the same values as in `show` and on the site.")
@practice_options
def command(names: tuple[str, ...], units: str, seed: str | None, data: Path | None, banks: tuple[Path, ...]) -> None:
    """Test yourself in the terminal, with hints and saved progress."""
    from contextlib import closing, suppress

    with suppress(KeyboardInterrupt):
        from grader.practice.catalogue import open_catalogue
        from grader.practice.database import Database
        from grader.practice.terminal.session import practise
        from grader.units import System

        catalogue = open_catalogue(names, banks)
        warn(catalogue.warnings)
        with closing(Database(data)) as database:
            practise(catalogue, database, System(units), seed)
