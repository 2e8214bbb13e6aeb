"""`grader mark`."""

import click


# Unknown options are let through because an answer such as "-45 N*m" looks like one. So would "-2 hp", to -h.
@click.command("mark", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("key")
@click.argument("typed")
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON.")
def command(key: str, typed: str, as_json: bool) -> None:
    """Mark one typed answer against a key.

    For example: grader mark "75.5 MPa" "7.55e7 Pa". The tolerance is 1 %, and the sign counts. A key that is a whole
    number with no unit is a count, and is marked exactly.
    """
    import json
    from dataclasses import asdict

    from grader.marking import mark

    result = mark(key, typed)
    if as_json:
        click.echo(json.dumps(asdict(result)))
        return
    click.echo(result.verdict)
    review = "" if result.review == result.note else result.review
    for heading, text in (("Read as", result.read_as), ("Note", result.note), ("For review", review)):
        if text:
            click.echo(f"{heading}: {text}")
