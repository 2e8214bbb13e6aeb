"""What `serve` and `practice` do with their problems, their folder and their port."""

import socket
import sqlite3
from contextlib import closing

import pytest

from grader.practice.catalogue import open_catalogue
from grader.practice.database import DATABASE_FILE, FORMAT, Database
from tests.problems import run


def change(folder, statement):
    with closing(sqlite3.connect(folder / DATABASE_FILE, isolation_level=None)) as sql:
        sql.execute(statement)


def newer(folder):
    Database(folder).close()
    change(folder, f"PRAGMA user_version = {FORMAT + 1}")


@pytest.mark.parametrize("command", ["serve", "practice"])
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (newer, "from a newer torsion-grader"),
        (lambda folder: change(folder, "CREATE TABLE other (x)"), "is not a practice database"),
        (lambda folder: (folder / DATABASE_FILE).write_text("some notes\n" * 50), "could not be used"),
    ],
)
def test_a_database_that_is_not_ours_is_refused_and_left_alone(bank, tmp_path, command, spoil, message):
    spoil(tmp_path)
    before = (tmp_path / DATABASE_FILE).read_bytes()
    result = run(command, "--bank", bank, "--data", tmp_path)
    assert result.exit_code == 2 and message in result.stderr and DATABASE_FILE in result.stderr
    assert (tmp_path / DATABASE_FILE).read_bytes() == before


def test_a_port_in_use_is_named(bank, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("serve", "--bank", bank, "--data", tmp_path, "--port", port)
    assert result.exit_code == 2 and f"127.0.0.1, port {port}" in result.stderr


def test_an_unknown_problem_makes_no_folder(tmp_path):
    result = run("practice", "geared-shaft", "--data", tmp_path / "data")
    assert result.exit_code == 2 and "Did you mean 'geared-shafts'?" in result.stderr
    assert not (tmp_path / "data").exists()


def test_a_chosen_list_may_mix_own_and_built_in_problems(bank):
    assert set(open_catalogue(["rod", "geared-shafts"], [bank]).problems) == {"rod", "geared-shafts"}


def test_a_problem_with_a_wrong_key_is_left_out(bank):
    wrong = (bank / "rod.toml").read_text(encoding="utf-8").replace("T * (d / 2) / J", "T * d / J")
    (bank / "wrong.toml").write_text(wrong, encoding="utf-8")
    catalogue = open_catalogue(folders=[bank])
    assert list(catalogue.problems) == ["rod"] and "'wrong' is left out" in catalogue.warnings[0]
