from pathlib import Path

import click

from grader.cli.terminal import warn


@click.command("show")
@click.argument("names", nargs=-1, required=True, metavar="ID_OR_FILE...")
@click.option("--seed", default="1", help="Any text. The same seed gives the same values.")
@click.option("--count", type=click.IntRange(1, 100_000), default=1, help="Variants of each problem.")
@click.option("--units", type=click.Choice(["si", "us"], case_sensitive=False), default="si")
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help='Fix a given: --set "T=45 N*m".')
@click.option("--json", "as_json", is_flag=True, help="One JSON line a variant.")
@click.option("--pdf", type=click.Path(dir_okay=False, path_type=Path), help="Print to this file, with figures.")
def command(
    names: tuple[str, ...],
    seed: str,
    count: int,
    units: str,
    settings: tuple[str, ...],
    as_json: bool,
    pdf: Path | None,
) -> None:
    """Show a problem with its worked solution."""
    import json
    import shutil
    import textwrap

    from grader.jobs.show import draw_to_show, variant_json, variant_paragraphs, write_pdf
    from grader.units import System

    variants, warnings = draw_to_show(names, seed, count, System(units), settings)
    warn(warnings)
    if pdf:
        write_pdf(variants, pdf)
        click.echo(f"Wrote {pdf}", err=as_json)
    if as_json:
        click.echo("\n".join(json.dumps(variant_json(variant)) for variant in variants))
    elif not pdf:
        width = min(shutil.get_terminal_size().columns, 120)
        for variant in variants:
            click.secho(f"{variant.problem.title} ({variant.problem.id})\n", bold=True)
            for paragraph in variant_paragraphs(variant):
                for line in paragraph.split("\n"):
                    indent = "      " if line.startswith((" ", "(")) else ""
                    click.echo(textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False))
                click.echo()
