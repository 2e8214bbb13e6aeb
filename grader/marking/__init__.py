"""One typed answer becomes a verdict."""

from grader.marking.single import mark
from grader.marking.verdict import Cause, Mark, Verdict

__all__ = ["Cause", "Mark", "Verdict", "mark"]
