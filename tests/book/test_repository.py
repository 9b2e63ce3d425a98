import shutil
import subprocess
import sysconfig
from pathlib import Path

import nbformat
import pytest

from mbwoa_course.site.extensions.repository import find_repository

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def outside_a_workflow(monkeypatch):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    monkeypatch.delenv("GITHUB_SHA", raising=False)


@pytest.mark.parametrize(
    ("remote", "address"),
    [
        ("git@github.com:owner/book.git", "https://github.com/owner/book"),
        ("ssh://git@github.com:22/owner/book", "https://github.com/owner/book"),
        ("https://me:password@gitlab.com/a/book.git/", "https://gitlab.com/a/book"),
        ("../another/folder", None),
        ("https://git.example.org/owner/book", None),
        (None, None),
    ],
)
def test_the_address_comes_from_the_remote(tmp_path, remote, address):
    subprocess.run(["git", "init", "-qb", "spring", tmp_path], check=True)
    if remote:
        subprocess.run(
            ["git", "remote", "add", "origin", remote], cwd=tmp_path, check=True
        )
    assert find_repository(tmp_path) == (address and (address, "spring"))


def test_or_from_the_workflow(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://github.com")
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/fork")
    monkeypatch.setenv("GITHUB_REF_NAME", "main")
    assert find_repository(tmp_path) == ("https://github.com/owner/fork", "main")


TASK = "coursework/assignments/1-judging-sets"


def build(folder):
    """The pages of a book with one chapter and one assignment."""
    (folder / "coursework").mkdir()
    page = nbformat.read(ROOT / "book/index.ipynb", as_version=4)
    page.cells = page.cells[:1]
    nbformat.write(page, folder / "index.ipynb")
    (folder / "_toc.yml").write_text(
        f"format: jb-book\nroot: index\nchapters:\n- file: {TASK}"
    )
    builder = shutil.which("jupyter-book", path=sysconfig.get_path("scripts"))
    command = [builder, "build", folder, "--config", "_config.yml"]
    subprocess.run(command, cwd=ROOT, check=True)
    site = folder / "_build/html"
    return [(site / f"{name}.html").read_text("utf-8") for name in ("index", TASK)]


@pytest.mark.site
def test_the_site_then_has_its_buttons(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://github.com")
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/fork")
    monkeypatch.setenv("GITHUB_REF_NAME", "main")
    monkeypatch.setenv("GITHUB_SHA", "c0ffee")
    index, assignment = build(tmp_path)
    assert (
        "mybinder.org/v2/gh/owner/fork/main?urlpath=lab/tree/book/index.ipynb" in index
    )
    assert 'href="https://github.com/owner/fork"' in assignment
    assert "mybinder.org" not in assignment

    colab = "https://colab.research.google.com/github/owner/fork/blob/colab-notebooks"
    assert f'href="{colab}/index.ipynb"' in index
    assert f'href="{colab}/{TASK}.ipynb"' in assignment
    assert f'href="../../colab/{TASK}.ipynb"' in assignment
    assert (tmp_path / "_build/html/colab/index.ipynb").is_file()
    notebook = (tmp_path / f"_build/html/colab/{TASK}.ipynb").read_text("utf-8")
    assert "git+https://github.com/owner/fork@c0ffee" in notebook
    assert "YOUR CODE HERE" in notebook
    assert "BEGIN SOLUTION" not in notebook and "HIDDEN TESTS" not in notebook


@pytest.mark.site
def test_colab_is_not_offered_from_gitlab(tmp_path):
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    remote = ["git", "remote", "add", "origin", "https://gitlab.com/owner/fork"]
    subprocess.run(remote, cwd=tmp_path, check=True)
    index, assignment = build(tmp_path)
    assert "mybinder.org" in index and "colab.research" not in index
    assert "fa-rocket" in index and "fa-rocket" not in assignment
    assert not (tmp_path / "_build/html/colab").exists()
