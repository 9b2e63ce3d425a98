"""Each way to install, in a new environment outside the checkout: make test-install

These test the last commit, and not changes made since.
"""

import csv
import re
import shutil
import sys

import pytest

pytestmark = pytest.mark.install


OLD_ADDRESSES = """
from typing import TYPE_CHECKING
from mbwoa_edu.history import Generation
from mbwoa_edu.plots.dominance import draw_crowding
from mbwoa_edu.plots.swarm import RunView
print(Generation.__name__)
if TYPE_CHECKING:
    reveal_type(Generation)
"""


@pytest.mark.parametrize("way", ["wheel", "sdist", "git"])
def test_the_plain_install(way, run, clone, scripts, tmp_path):
    source = f"git+{clone.as_uri()}"
    if way != "git":
        run(sys.executable, "-m", "build", f"--{way}", "--outdir", "../dist", cwd=clone)
        (source,) = (tmp_path / "dist").iterdir()
    run(scripts / "pip", "install", "--no-compile", source, cwd=tmp_path)

    printed = run(scripts / "mbwoa", "run", "ZDT1", "--plot", "a.png", cwd=tmp_path)
    assert re.search(r"IGD +[\d.]+ +0\.005", printed)
    readme = (clone / "README.md").read_text("utf-8")
    examples = re.findall(r"```python\n(.*?)```", readme, re.DOTALL)
    assert run(scripts / "python", "-c", "\n".join(examples), cwd=tmp_path)
    (tmp_path / "old.py").write_text(OLD_ADDRESSES)
    assert run(scripts / "python", "old.py", cwd=tmp_path).split() == ["Generation"]
    mypy = [sys.executable, "-m", "mypy", "--python-executable", scripts / "python"]
    assert "-> mbwoa_edu.run.history.Generation" in run(*mypy, "old.py", cwd=tmp_path)
    (package,) = (tmp_path / "env").rglob("site-packages/mbwoa_edu")
    for needed in ("py.typed", "film/web/player.js", "study/data/paper.csv.gz"):
        assert (package / needed).is_file()
    assert list(package.parent.glob("mbwoa_course/data/*.json"))
    installed = run(scripts / "pip", "freeze", cwd=tmp_path).lower()
    assert not re.search("^(jupyter|sphinx|pytest|nbval|nbgrader)", installed, re.M)


def test_a_lecturer_needs_no_clone(run, clone, scripts, tmp_path):
    run(sys.executable, "-m", "build", "--wheel", "--outdir", "../dist", cwd=clone)
    (wheel,) = (tmp_path / "dist").iterdir()
    run(scripts / "pip", "install", "--no-compile", f"{wheel}[course]", cwd=tmp_path)
    (tmp_path / "in").mkdir()
    handed_in = tmp_path / "in/Li Wei_88_assignsubmission_file_work.ipynb"
    shutil.copy(clone / "mbwoa_course/masters/1-judging-sets.ipynb", handed_in)
    shutil.rmtree(clone)
    course = [scripts / "mbwoa", "course"]
    run(*course, "release", cwd=tmp_path)
    assert (tmp_path / "assignments/1-judging-sets.ipynb").is_file()
    printed = run(*course, "mark", "1", "in", cwd=tmp_path)
    assert "Students: 1. Waiting for you: 1. Marks to give: 1." in printed
    with (tmp_path / "course/marks/1-judging-sets/marks.csv").open() as sheet:
        assert next(csv.DictReader(sheet))["automatic"] == "15"
