import click


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="One JSON line a problem.")
def command(as_json: bool) -> None:
    """List the built-in problems."""
    import json

    from grader.bank.library import Bank

    problems = sorted(Bank().select(), key=lambda problem: (problem.topic, problem.level, problem.id))
    rows = [{field: getattr(problem, field) for field in ("id", "topic", "level", "title")} for problem in problems]
    if as_json:
        click.echo("\n".join(map(json.dumps, rows)))
        return
    table = [[field.capitalize() for field in rows[0]], *([str(cell) for cell in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for line in table:
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip())
