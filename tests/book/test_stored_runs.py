"""A chapter's stored runs are used only for the code that made them."""

import linecache
import re
from pathlib import Path

import numpy as np
import pytest

from mbwoa_course import stored
from mbwoa_course.fingerprint import fingerprint

BOOK = Path(__file__).parents[2] / "book"
CELL = """
from mbwoa_edu import MBWOA, optimize
from mbwoa_edu.problems import mirror
BUDGET, unused = 40, 1
problem = mirror("F5")
class Mine(MBWOA):
    share = 0.5
    def jump(self, moves, jumping):
        return super().jump(moves, ~jumping)
rules = {"mine": Mine(pop_size=20), "theirs": "SMPSO"}
def front(algorithm, seed):
    return optimize(problem, algorithm, evaluations=5 * BUDGET, seed=seed).F
def experiment(seed):
    return {(name, "F"): front(a, seed)[:2] for name, a in rules.items()}
"""


def experiment_of(cell):
    """As a kernel defines it."""
    name, names = f"cell {hash(cell)}", {"__name__": "__main__"}
    linecache.cache[name] = (len(cell), None, cell.splitlines(True), name)
    exec(compile(cell, name, "exec"), names)
    return names["experiment"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(stored, "DATA", tmp_path)
    monkeypatch.delenv("MBWOA_STORED", raising=False)
    return tmp_path


@pytest.mark.parametrize(
    ("old", "new", "matters"),
    [
        ("[:2]", "[:3]", True),
        ("5 * BUDGET", "6 * BUDGET", True),
        ("= 40", "= 60", True),
        ("~jumping", "jumping", True),
        ("0.5", "0.6", True),
        ("pop_size=20", "pop_size=10", True),
        ("SMPSO", "LMOCSO", True),
        ('"F5"', '"F6"', True),
        ("40, 1", "40, 2", False),
        ("5 * BUDGET", "5*BUDGET", False),
    ],
)
def test_an_edit_changes_the_fingerprint_if_it_can_change_a_run(old, new, matters):
    before, after = (
        fingerprint(experiment_of(c)) for c in (CELL, CELL.replace(old, new))
    )
    assert (before != after) == matters


def test_runs_are_saved_read_and_made_again(folder, monkeypatch, capsys):
    def table(mode, cell=CELL):
        monkeypatch.setenv("MBWOA_STORED", mode)
        return stored.stored_runs("00-test", experiment_of(cell), runs=2)

    made = table("write")
    assert np.allclose(made["mine", "F"][1], experiment_of(CELL)(1)["mine", "F"], 1e-4)
    path = folder / "00-test.json"
    path.write_text(path.read_text("utf-8").replace("mine", "read"), "utf-8")
    saved = path.read_bytes()
    assert "read" in table("") and "read" in table("write") and "mine" in table("rerun")
    assert not capsys.readouterr().err

    edited = table("", CELL.replace("[:2]", "[:1]"))
    assert len(edited["mine", "F"][0]) == 1 and path.read_bytes() == saved
    assert "are being run now" in capsys.readouterr().err
    with pytest.raises(ValueError, match="rerun or write, not 'yes'"):
        table("yes")


def test_every_stored_file_is_of_its_chapter():
    named = {
        (path.name[:2], name)
        for path in BOOK.glob("*.ipynb")
        for name in re.findall(r'\\"(\d\d-[\w-]+)\\"', path.read_text("utf-8"))
    }
    assert named == {(path.name[:2], path.stem) for path in stored.DATA.iterdir()}
