"""The `grader` command. Each module here is one command, and imports nothing heavy until it runs."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from grader import __version__

COMMANDS = (
    "demo",
    "init",
    "build",
    "grade",
    "report",
    "export",
    "list",
    "show",
    "check",
    "solve",
    "mark",
    "practice",
    "serve",
)
CHECK_FAILED, BAD_INPUT = 1, 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"grader.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        from grader.errors import CheckError, GraderError

        try:
            return super().invoke(ctx)
        except GraderError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(CHECK_FAILED if isinstance(error, CheckError) else BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="grader")
def main() -> None:
    """Individual exam papers, keys and fair marks for torsion and springs. Start with `grader demo`."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows, or under the C locale, would otherwise fail on the first τ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
