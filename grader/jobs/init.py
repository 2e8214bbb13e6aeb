"""`grader init`: an exam file and a roster to start from."""

import secrets
from pathlib import Path

from grader.errors import InputError
from grader.files.shipped import TEMPLATES
from grader.files.transaction import write_file

STARTER = TEMPLATES / "starter"


def starter_exam(seed: str) -> str:
    return (STARTER / "exam.toml").read_text(encoding="utf-8").replace("SEED", seed)


def init(folder: Path) -> tuple[list[Path], list[Path]]:
    """The files written, and those that were already there and so were kept."""
    # A seed that everyone shared would let any student with this tool print their own paper early.
    contents = {
        folder / "exam.toml": starter_exam(secrets.token_hex(8)),
        folder / "roster.csv": (STARTER / "roster.csv").read_text(encoding="utf-8"),
    }
    if (folder / "exam.toml").exists():
        raise InputError(f"{folder / 'exam.toml'}: is already there, and was left alone. Give a new folder to init.")
    kept = [path for path in contents if path.exists()]
    for path, content in contents.items():
        if path not in kept:
            write_file(path, content)
    return [path for path in contents if path not in kept], kept
