from contextlib import ExitStack, closing

import pytest

from grader.practice.catalogue import open_catalogue
from grader.practice.database import Database
from grader.practice.web.app import create_app
from tests.practice.rod import Student, write_bank


@pytest.fixture(scope="session")
def whole_bank():
    return open_catalogue()


@pytest.fixture
def bank(tmp_path):
    return write_bank(tmp_path)


@pytest.fixture
def start(tmp_path):
    """Starts a site. Each one of a test has the same data folder, as after a restart."""
    with ExitStack() as stack:
        yield lambda catalogue: create_app(catalogue, stack.enter_context(closing(Database(tmp_path / "data"))))


@pytest.fixture
def app(start, bank):
    return start(open_catalogue(folders=[bank]))


@pytest.fixture
def student(app):
    return Student(app)
