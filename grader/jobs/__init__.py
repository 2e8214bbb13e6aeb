"""Whole jobs from files to files: what the commands and the public functions run."""

from os import PathLike

AnyPath = str | PathLike[str]
