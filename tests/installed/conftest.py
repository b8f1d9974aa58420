"""These tests use what packaging/build.py made, installed as a user would. .ci/run builds and installs it."""
import os
import shutil
from pathlib import Path

import pytest


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An awkwardly named working folder that holds two of the examples."""
    here = tmp_path / "Zoë's 病例 data"
    here.mkdir()
    examples = Path(__file__).parents[2] / "examples"
    shutil.copy(examples / "sars-hong-kong-2003.csv", here / "sars.csv")
    shutil.copy(examples / "simulated-regions-weekly.csv", here / "regions.csv")
    monkeypatch.chdir(here)
    return here


@pytest.fixture(scope="session")
def download():
    """The folder into which a download was unpacked."""
    return Path(os.environ["KERMACK_DOWNLOAD"])
