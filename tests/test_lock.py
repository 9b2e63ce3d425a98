"""requirements.lock pins all that pyproject.toml asks for. `make lock` renews it."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
LISTS = [
    SETTINGS["build-system"]["requires"],
    SETTINGS["project"]["dependencies"],
    *SETTINGS["project"]["optional-dependencies"].values(),
]
ASKED = {line for lines in LISTS for line in lines if "mbwoa_edu" not in line}
LINES = (ROOT / "requirements.lock").read_text("utf-8").splitlines()
PINS = [Requirement(line) for line in LINES if not line.startswith("#")]


def test_every_line_is_one_exact_version_from_no_particular_host():
    assert {(len(pin.specifier), pin.url) for pin in PINS} == {(1, None)}
    assert {each.operator for pin in PINS for each in pin.specifier} == {"=="}


@pytest.mark.parametrize("asked", [Requirement(r) for r in sorted(ASKED)], ids=str)
def test_it_is_locked_within_its_range(asked):
    pins = [pin for pin in PINS if pin.name == canonicalize_name(asked.name)]
    versions = [each.version for pin in pins for each in pin.specifier]
    assert versions and all(v in asked.specifier for v in versions), "Run make lock."
