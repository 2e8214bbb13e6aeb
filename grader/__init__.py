"""Individual exam papers, keys and fair marks for torsion and springs.

The names in `__all__` are the public interface. The modules inside the package may change in any release.
"""

from importlib import import_module

from grader.errors import CheckError, GraderError, InputError

TYPE_CHECKING = False  # Type checkers take this as typing's own, which is slow to import.
if TYPE_CHECKING:
    from grader.jobs.build import build
    from grader.jobs.grade import grade
    from grader.jobs.solve import solve
    from grader.marking import mark

__version__ = "0.1.0"
__all__ = ["CheckError", "GraderError", "InputError", "build", "grade", "mark", "solve"]

_HOMES = {"build": "jobs.build", "grade": "jobs.grade", "solve": "jobs.solve", "mark": "marking"}


def __getattr__(name: str) -> object:
    """Import a function when it is first used, so that `grader --help` does not wait for numpy."""
    if name not in _HOMES:
        raise AttributeError(f"module 'grader' has no attribute '{name}'")
    return getattr(import_module(f"grader.{_HOMES[name]}"), name)
