import os
import runpy
import subprocess
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

browser = runpy.run_path(ROOT / "tests/book/conftest.py")["browser"]


@pytest.fixture
def unlocked():
    """The start of the name of each library whose version a test sets itself."""
    return ()


@pytest.fixture(autouse=True)
def locked_versions(unlocked, tmp_path, monkeypatch):
    """So that a library's next release cannot stop a fork from publishing."""
    if lock := os.environ.get("LOCK"):  # set by make
        lines = (ROOT / lock).read_text("utf-8").splitlines(keepends=True)
        pins = tmp_path / "pins.txt"
        pins.write_text(
            "".join(x for x in lines if not x.startswith(unlocked)), "utf-8"
        )
        monkeypatch.setenv("PIP_CONSTRAINT", pins.as_uri())


@pytest.fixture
def run():
    def output_of(*command, cwd):
        done = subprocess.run(
            command, cwd=cwd, stdout=subprocess.PIPE, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout
        return done.stdout

    return output_of


@pytest.fixture
def clone(run, tmp_path):
    run("git", "clone", "--quiet", ROOT, "clone", cwd=tmp_path)
    return tmp_path / "clone"


@pytest.fixture
def scripts(tmp_path, monkeypatch):
    venv.create(tmp_path / "env", with_pip=True)
    folder = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    return folder
