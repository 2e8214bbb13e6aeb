import pytest

from tests.grading.sample_exam import SampleExam


@pytest.fixture
def exam(tmp_path):
    return SampleExam(tmp_path)
