from pathlib import Path

import click

_SHOWN_FOR_A_SHAFT = ("rotation", "reaction", "torque", "max_shear", "tooth_force")


@click.command("solve")
@click.argument("model", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON, in SI.")
def command(model: Path, as_json: bool) -> None:
    """Solve a shaft, coupling or spring model.

    MODEL is a .toml or .json file.
    """
    import json

    from grader.bank.models import ShaftModel
    from grader.jobs.solve import solve_file
    from grader.notation.numbers import FIGURES, quantity_text

    solved = solve_file(model)
    if as_json:
        click.echo(json.dumps(solved.as_json()))
        return
    groups: dict[str, list[str]] = {}
    for full_name, quantity in solved.quantities().items():
        name, _, member = full_name.partition(".")
        if isinstance(solved.model, ShaftModel):
            if name not in _SHOWN_FOR_A_SHAFT:
                continue
            if name == "tooth_force":
                member = " with ".join(solved.model.meshes[int(member)].gears)
            elif name in ("torque", "max_shear"):
                segment = solved.model.segments[int(member)]
                member = f"{segment.start} to {segment.end}"
        groups.setdefault(name, []).append(f"  {member:<10} {quantity_text(quantity, FIGURES)}")
    for name, lines in groups.items():
        click.echo("\n".join([name.replace("_", " ").capitalize(), *lines]))
