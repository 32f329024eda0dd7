"""The package as pip builds it from a git URL, run away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = ("wavederive", "derivations", "generated", "templates")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for file in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, source)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    pip = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "--no-index"]
    for command in (
        [*git, "init"],
        [*git, "add", "."],
        [*git, "commit", "-m", "Source"],
        [*pip, f"git+{source.as_uri()}"],
    ):
        subprocess.run(command, cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("*.whl"))) as archive:
        yield archive


def test_every_file_is_there_under_one_name(wheel):
    packed = {name for name in wheel.namelist() if ".dist-info/" not in name}
    files = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*") if path.is_file())
    assert packed == {
        "wavederive/" + path.relative_to(ROOT).as_posix().removeprefix("wavederive/")
        for path in files
        if "__pycache__" not in path.parts
    }


def test_it_generates_and_audits_elsewhere(wheel, tmp_path):
    site = tmp_path / "site"
    wheel.extractall(site)
    # -S keeps the editable install out, since only `site` would set it up.
    libraries = [path for path in sys.path if path.endswith("site-packages")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(site), *libraries])}
    environment["PATH"] += os.pathsep + str(Path(sys.executable).parent)
    for command in ("generate slit --out here", "new .", "audit"):
        done = subprocess.run(
            [sys.executable, "-S", "-m", "wavederive", *command.split()],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
    assert (tmp_path / "here/slit.py").read_bytes() == (ROOT / "generated/slit.py").read_bytes()
