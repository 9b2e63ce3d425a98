"""Colab's notebooks, run from their first cell where the package is not installed."""

import nbformat
import pytest

from handing_in import cell, hand_in, solved
from mbwoa_course.site.extensions.colab import Project, for_colab

pytestmark = pytest.mark.install

# What Colab has before the first cell runs: github.com/googlecolab/backend-info
COLAB_HAS = [
    "ipykernel==6.17.1",
    "ipython==7.34.0",
    "ipywidgets==7.7.1",
    "jupyter_client==7.4.9",
    "nbclient==0.10.4",
    "numpy==2.1.3",
    "scipy==1.16.3",
    "pandas==2.2.3",
    "matplotlib==3.10.0",
]
EXECUTE = """import os, sys, nbclient, nbformat
from jupyter_client import AsyncKernelManager
notebook = nbformat.read(sys.argv[1], as_version=4)
options = {"transport": "ipc", "ip": "kernel"} if os.name == "posix" else {}
kernel = AsyncKernelManager(**options)
nbclient.NotebookClient(notebook, km=kernel).execute(cleanup_kc=True)
nbformat.write(notebook, sys.argv[1])"""


@pytest.fixture
def unlocked():
    names = [line.partition("==")[0].replace("_", "-") for line in COLAB_HAS]
    return (
        *(f"{name}==" for name in names),
        "widgetsnbextension",
        "jupyterlab-widgets",
    )


@pytest.fixture
def project(run, clone, monkeypatch):
    """git reads the clone in place of this address, and may use no network."""
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    monkeypatch.setenv("GIT_CONFIG_COUNT", "1")
    monkeypatch.setenv("GIT_CONFIG_KEY_0", f"url.{clone.as_uri()}.insteadOf")
    monkeypatch.setenv("GIT_CONFIG_VALUE_0", "https://github.com/owner/fork")
    return Project("owner/fork", run("git", "rev-parse", "HEAD", cwd=clone).strip())


def test_a_chapter_and_an_assignment_run(run, clone, project, scripts, tmp_path):
    def execute(notebook, name):
        hand_in(tmp_path / name, notebook)
        run(scripts / "python", "-c", EXECUTE, name, cwd=tmp_path)
        return nbformat.read(tmp_path / name, as_version=4)

    def installed():
        return set(run(scripts / "pip", "freeze", cwd=tmp_path).splitlines())

    run(scripts / "pip", "install", "--no-compile", *COLAB_HAS, cwd=tmp_path)
    before = installed()
    assert "mbwoa" not in str(before)
    source = nbformat.read(clone / "book/05-split.ipynb", as_version=4)
    chapter = execute(for_colab(source, "05-split", project), "chapter.ipynb")
    assert before < installed()  # to replace a package would need a restart
    outputs = [out for each in chapter.cells[1:] for out in each.get("outputs", [])]
    assert not [out for out in outputs if out.get("name") == "stderr"]
    assert "jupyter.widget-view" in str(outputs) and "mbwoa-player" in str(outputs)

    work = for_colab(solved("1"), "coursework/assignments/1-judging-sets", project)
    check = "from mbwoa_edu.coursework import check_notebook\n"
    check += "check_notebook('work.ipynb')"
    work.cells.append(nbformat.v4.new_code_cell(check, id="self-check"))
    report = cell(execute(work, "work.ipynb"), "self-check").outputs
    assert "Automatic marks: 15 of 15" in str(report)
