from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from grader.cli.terminal import warn


def practice_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """What `serve` and `practice` share: which problems, and where progress is kept."""
    folder = click.Path(file_okay=False, path_type=Path)
    for decorate in (
        click.option(
            "--bank", "banks", type=folder, multiple=True, metavar="DIR", help="A folder of your own problems."
        ),
        click.option("--data", type=folder, metavar="DIR", help="Where progress is kept. [default: your data folder]"),
        click.argument("names", nargs=-1, metavar="[ID_OR_TOPIC]..."),
    ):
        command = decorate(command)
    return command


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other machines in.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@practice_options
def command(names: tuple[str, ...], host: str, port: int, data: Path | None, banks: tuple[Path, ...]) -> None:
    """Start the practice site."""
    import signal
    from contextlib import closing, suppress

    from grader.practice.catalogue import open_catalogue
    from grader.practice.database import Database
    from grader.practice.web.app import create_app
    from grader.practice.web.server import serve

    def announce(address: str) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        click.echo(f"The practice site is at {address}")
        click.echo(f"Problems: {len(catalogue.problems)}. Progress: {database.folder}. Ctrl-C stops it.", err=True)

    catalogue = open_catalogue(names, banks)
    warn(catalogue.warnings)
    with closing(Database(data)) as database, suppress(KeyboardInterrupt):
        serve(create_app(catalogue, database), host, port, announce)
