"""Finding problems: in an instructor's folders first, then in the built-in bank."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from pathlib import Path

from grader.bank.loading import load_problem
from grader.bank.materials import MATERIALS_FILE, Material, read_materials
from grader.bank.problem import Problem
from grader.errors import InputError, suggest
from grader.files.shipped import PROBLEM_BANK


@cache
def _built_in_materials() -> dict[str, Material]:
    return read_materials(PROBLEM_BANK / MATERIALS_FILE)


def open_problem(path: Path) -> Problem:
    """A problem, with the built-in materials and those of any materials.toml in its folder or the one above."""
    materials = dict(_built_in_materials())
    folder = path.resolve().parent
    for file in (folder.parent / MATERIALS_FILE, folder / MATERIALS_FILE):
        if file.parent != PROBLEM_BANK and file.is_file():
            materials |= read_materials(file)
    return load_problem(path, materials)


def problem_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise InputError(f"{folder}: is not a folder. Check its name.")
    return sorted(
        path
        for path in folder.rglob("*.[tT][oO][mM][lL]")
        if path.name.lower() != MATERIALS_FILE
        and not any(name.startswith(".") for name in path.relative_to(folder).parts)
    )


class Bank:
    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self.folders = tuple(folders)
        self._loaded: dict[Path, Problem] = {}

    @cached_property
    def own_files(self) -> dict[str, Path]:
        files: dict[str, Path] = {}
        for path in (path for folder in self.folders for path in problem_files(folder)):
            if not files.setdefault(path.stem, path).samefile(path):
                raise InputError(f"{path}: has the same id as {files[path.stem]}. Rename one of the files.")
        return files

    @cached_property
    def files(self) -> dict[str, Path]:
        """Each problem's file, by id."""
        return {path.stem: path for path in problem_files(PROBLEM_BANK)} | self.own_files

    def problem(self, problem_id: str) -> Problem:
        if problem_id not in self.files:
            raise self._unknown(problem_id)
        return self._open(self.files[problem_id])

    def locate(self, names: Iterable[str]) -> list[Path]:
        """The files meant by ids, topics, file names and folders. No names at all mean the whole bank."""
        paths = [path for name in names for path in self._locate(name)]
        return list(dict.fromkeys(paths or self.files.values()))

    def select(self, names: Iterable[str] = ()) -> list[Problem]:
        return [self._open(path) for path in self.locate(names)]

    def _open(self, path: Path) -> Problem:
        if path not in self._loaded:
            self._loaded[path] = open_problem(path)
        return self._loaded[path]

    def _locate(self, name: str) -> list[Path]:
        if name in self.files:
            return [self.files[name]]
        path = Path(name)
        if path.suffix.lower() == ".toml":
            return [path]
        if name and path.is_dir() and (found := problem_files(path)):
            return found
        if found := [file for file in self.files.values() if self._open(file).topic == name]:
            return found
        if name and path.is_dir():
            raise InputError(f"{path}: holds no problem files. Their names end in .toml.")
        raise self._unknown(name, {self._open(file).topic for file in self.files.values()})

    def _unknown(self, name: str, topics: Iterable[str] = ()) -> InputError:
        hint = suggest(name, [*self.files, *sorted(topics)])
        return InputError(f"there is no problem '{name}'.{hint} `grader list` shows them all.")
