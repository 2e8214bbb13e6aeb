import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

PROGRAMS = {"latex": ("pdflatex",), "browser": ("chromium", "chromium-browser", "google-chrome")}


def pytest_configure(config):
    for marker, programs in PROGRAMS.items():
        config.addinivalue_line("markers", f"{marker}: needs {programs[0]}")


def pytest_runtest_setup(item):
    for marker, programs in PROGRAMS.items():
        if item.get_closest_marker(marker) and not any(map(shutil.which, programs)):
            pytest.skip(f"{programs[0]} is not installed")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("GRADER_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, and GRADER_NO_SKIPS is set: {report.longrepr}"
    return report
