from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from grader.cli import BAD_INPUT, CHECK_FAILED

if TYPE_CHECKING:
    from grader.checking import Audit, SystemSummary


@click.command("check")
@click.argument("names", nargs=-1, metavar="[ID_OR_PATH]...")
@click.option("--variants", type=click.IntRange(1, 100_000), default=2000, help="Variants in each unit system (2000).")
@click.pass_context
def command(context: click.Context, names: tuple[str, ...], variants: int) -> None:
    """Test problem files before they are used.

    Give ids, topics, files or folders, or nothing for the whole built-in bank.
    """
    from grader.jobs.check import check

    audits = []
    for audit in check(names, variants):
        audits.append(audit)
        if audit.is_unreadable:
            click.echo(f"Error: {audit.path}: {audit.faults[0]}", err=True)
        else:
            click.echo("\n".join(_lines(audit)))
    failed = sum(bool(audit.faults) for audit in audits)
    click.echo(f"Checked {len(audits)}: {len(audits) - failed} ok, {failed} with faults.")
    if failed:
        context.exit(BAD_INPUT if any(audit.is_unreadable for audit in audits) else CHECK_FAILED)


def _lines(audit: "Audit") -> Iterator[str]:
    verdict = click.style("FAILED", fg="red") if audit.faults else click.style("ok", fg="green")
    yield f"{click.style(audit.path.stem, bold=True)}: {verdict}"
    yield from (f"  Fault: {audit.path}: {fault}" for fault in audit.faults)
    for summary in audit.summaries:
        yield from _summary_lines(summary)
    yield from (f"  Advice: {advice}" for advice in audit.advice)
    yield ""


def _summary_lines(summary: "SystemSummary") -> Iterator[str]:
    count = f"{'about ' * summary.is_estimate}{summary.variants:,} variants"
    yield f"  {summary.system.upper()}: {count}; {summary.require_met:.0%} of draws meet the requirements"
    width = max(len(part.name) for part in summary.parts)
    for part in summary.parts:
        chance = "" if part.neighbour is None else f"a neighbour's answer passes {part.neighbour:.1%}"
        yield f"    {part.name:<{width}}  {part.answers:<30} {chance}".rstrip()
    for name, shares in summary.governing.items():
        yield f"    {name} is " + ", ".join(f"{value} in {share:.0%}" for value, share in shares.items())
