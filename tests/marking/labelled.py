"""The tables of model-labelled answers."""

from pathlib import Path

SAMPLES = Path(__file__).with_name("samples")
VERDICTS = {"+": "correct", "-": "incorrect", "?": "unreadable"}


def lines(name):
    return [line for line in (SAMPLES / name).read_text(encoding="utf-8").split("\n") if line]


def labelled(name):
    """The label and text of each answer, under the heading of its key."""
    answers = {}
    for line in lines(name):
        label, text = line.split(" ", 1)
        if label == "==":
            current = answers.setdefault(text, [])
        elif label != "#":
            current.append((label, text))
    return answers
