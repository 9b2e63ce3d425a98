"""An edit runs again the notebooks that it can affect, and no others."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from mbwoa_course.site.build import JUPYTER_BOOK, find_chapter
from mbwoa_course.site.built_pages import BOOK, ROOT, PublishError
from mbwoa_course.site.dependencies import digest, files_used


def code_of(path):
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "code")


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, "utf-8")


FILES = {
    "mbwoa_edu/__init__.py": "",
    "mbwoa_edu/used/__init__.py": "",
    "mbwoa_edu/used/first.py": "def later():\n    from mbwoa_edu.used import second",
    "mbwoa_edu/used/second.py": "import mbwoa_edu.used.first",
    "mbwoa_edu/used/web/player.js": "",
    "mbwoa_edu/used/other.py": "",
    "mbwoa_edu/marking/__init__.py": "",
    "mbwoa_edu/marking/masters/1.ipynb": "",
    "mbwoa_course/__init__.py": "",
    "mbwoa_course/data/08-mine.json": "",
    "mbwoa_course/data/09-theirs.json": "",
}
CODE = "%time import mbwoa_course\nimport mbwoa_course\n"
CODE += "from mbwoa_edu.used.first import later\nstored_runs('08-mine')"


@pytest.mark.parametrize("name", FILES)
def test_a_file_counts_if_the_code_can_reach_it(tmp_path, name):
    write(tmp_path, FILES)
    before = digest(CODE, tmp_path)
    write(tmp_path, {name: FILES[name] + "\n# edited"})
    is_unused = re.search("other|marking|theirs", name)
    assert (digest(CODE, tmp_path) == before) == bool(is_unused)


def test_other_rounding_counts(monkeypatch):
    before = digest("1")
    monkeypatch.setenv("MBWOA_ROUNDING", "99")
    assert digest("1") != before


def test_no_chapter_depends_on_marking_or_on_every_chapters_pictures():
    used = {path.stem: files_used(code_of(path)) for path in BOOK.glob("*.ipynb")}
    folders = {part for files in used.values() for f in files for part in f.parts}
    assert not folders & {"marking", "masters"}
    pictures = ROOT / "mbwoa_course/figures/pheromone.py"
    assert pictures in used["08-pheromone"] - used["01-dominance"]


def test_no_module_that_a_chapter_uses_is_imported_by_a_computed_name():
    """The build could not follow it.

    One exception imports only libraries. The other names its modules plainly too.
    """
    used = set().union(*(files_used(code_of(path)) for path in BOOK.glob("*.ipynb")))
    modules = {path for path in used if path.suffix == ".py"}
    computed = re.compile("import_module|__import__")
    found = {m for m in modules if computed.search(m.read_text("utf-8"))}
    assert found == {
        ROOT / f"mbwoa_edu/{m}.py" for m in ("support/libraries", "__init__")
    }


def test_a_chapter_is_found_by_its_number():
    assert find_chapter("8") == find_chapter("08-pheromone") == "08-pheromone"
    for wrong in ("", "99", "eight"):
        with pytest.raises(PublishError, match="Choose one of: 1, 2, "):
            find_chapter(wrong)


class SmallBook:
    """Two chapters that count their runs, with a copy of the build's own code."""

    def __init__(self, root):
        self.root = root
        shutil.copytree(ROOT / "mbwoa_course/site", root / "mbwoa_course/site")
        settings = "execute: {execute_notebooks: cache}\n"
        settings += "sphinx: {extra_extensions: [mbwoa_course.site.extensions.rebuild]}"
        toc = "format: jb-book\nroot: one\nchapters: [file: two]"
        write(root, {"book/_config.yml": settings, "book/_toc.yml": toc})
        write(
            root, {"mbwoa_course/__init__.py": "", "mbwoa_course/word.py": "A = 'oak'"}
        )
        self.write("one", "First.", "from mbwoa_course.word import A\nprint(A)")
        self.write("two", "Second.", "print('ash')")

    def write(self, name, prose, code):
        count = f"with open('../runs.txt', 'a') as runs: runs.write('{name} ')\n"
        cells = [
            v4.new_markdown_cell(f"# {name}\n{prose}"),
            v4.new_code_cell(count + code),
        ]
        kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
        notebook = v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, self.root / f"book/{name}.ipynb")

    def ran(self, *command):
        """Whether the command succeeds, and which chapters it runs."""
        write(self.root, {"runs.txt": ""})
        folders = os.pathsep.join([str(self.root), str(ROOT / "tests")])
        variables = os.environ | {"PYTHONPATH": folders, "PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run(command, cwd=self.root, env=variables)
        runs = (self.root / "runs.txt").read_text("utf-8")
        return done.returncode == 0, sorted(runs.split())

    def build(self):
        options = ["--path-output", ".", "-W", "--keep-going"]
        return self.ran(*JUPYTER_BOOK, "build", "book", *options)

    def page(self, name):
        return Path(self.root, f"_build/html/{name}.html").read_text("utf-8")


@pytest.mark.slow
def test_an_authors_day(tmp_path):
    book = SmallBook(tmp_path)
    nbval = [sys.executable, "-m", "pytest", "--nbval-lax", "--nbval-current-env"]
    assert book.ran(*nbval, "-p", "nbval_outputs", "book/one.ipynb") == (True, ["one"])
    assert book.build() == (True, ["two"])
    assert "oak" in book.page("one")

    book.write("two", "Other words.", "print('ash')")
    write(tmp_path, {"mbwoa_course/word.py": "A = 'elm'"})
    assert book.build() == (True, ["one"])
    assert "elm" in book.page("one") and "Other words." in book.page("two")

    book.write("two", "[A link](absent.md)", "print('ash')")
    assert book.build() == book.build() == (False, [])

    book.write("two", "Second.", "assert False")
    assert book.ran(*nbval, "-p", "nbval_outputs", "book/two.ipynb") == (False, ["two"])
    assert book.build() == (False, ["two"])
