import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture(scope="session")
def calls():
    return SimpleNamespace(**runpy.run_path(str(Path(__file__).with_name("calls.py"))))


@pytest.fixture(scope="session")
def needs():
    def require(*programs):
        for program in programs:
            if not shutil.which(program):
                pytest.skip(f"{program} is not installed")

    return require
