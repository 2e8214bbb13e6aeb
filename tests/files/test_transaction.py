import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import InputError
from grader.files.names import file_names
from grader.files.transaction import transaction


def write_both(folder, text):
    with transaction(folder) as files:
        files.write("a.txt", text)
        files.write("deep/b.txt", text)


def both(folder):
    return [(folder / name).read_text() for name in ("a.txt", "deep/b.txt")]


def test_a_run_that_fails_changes_nothing(tmp_path):
    write_both(tmp_path, "old")
    with pytest.raises(InputError, match="No space"), transaction(tmp_path) as files:
        files.write("a.txt", "new")
        files.remove("deep/b.txt")
        raise OSError(28, "No space left on device")
    assert both(tmp_path) == ["old", "old"]


def test_a_run_stopped_after_its_commit_is_finished_by_the_next(tmp_path, monkeypatch):
    write_both(tmp_path, "old")
    replace = Path.replace

    def stop_at_b(path, target):
        if path.name == "b.txt":
            raise KeyboardInterrupt
        return replace(path, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", stop_at_b)
        write_both(tmp_path, "new")
    with transaction(tmp_path):
        assert both(tmp_path) == ["new", "new"]


def test_two_runs_cannot_hold_one_folder(tmp_path):
    with transaction(tmp_path), pytest.raises(InputError, match="another grader command"):
        write_both(tmp_path, "new")


def test_a_file_held_by_excel_gets_a_message(tmp_path, monkeypatch):
    write_both(tmp_path, "old")
    real_open = Path.open

    def held(path, mode="r", *args, **kwargs):
        if path == tmp_path / "deep/b.txt" and mode == "r+b":
            raise PermissionError(13, "Sharing violation")
        return real_open(path, mode, *args, **kwargs)

    monkeypatch.setattr(Path, "open", held)
    with pytest.raises(InputError, match=r"b\.txt: is open in another program"):
        write_both(tmp_path, "new")
    assert both(tmp_path) == ["old", "old"]


def test_ordinary_ids_are_their_own_file_names():
    ids = ["007", "1e5", "student1@example.edu", "A"]
    assert file_names(ids) == dict(zip(ids, ids, strict=True))


@given(
    st.sets(st.sampled_from(["a", "A", "a/b", "a_b", "CON", "nul.x", "..", "é", "e", "x" * 300]) | st.text(max_size=4))
)
def test_file_names_are_safe_and_distinct(ids):
    names = list(file_names(ids).values())
    assert len({name.lower() for name in names}) == len(ids)
    for name in names:
        assert re.fullmatch(r"[\w@+][\w@.+-]{0,99}", name, re.ASCII)
        assert name.split(".")[0].upper() not in ("CON", "NUL")
