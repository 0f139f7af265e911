import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test reads or writes the real user's data."""
    folder = tmp_path / "pulseplan-home"
    monkeypatch.setenv("PULSEPLAN_HOME", str(folder))
    return folder


@pytest.fixture
def outside_data():
    folder = os.environ.get("PULSEPLAN_TEST_DATA")
    if not folder:
        pytest.skip("PULSEPLAN_TEST_DATA does not name the folder of recordings and tables")
    return Path(folder)
