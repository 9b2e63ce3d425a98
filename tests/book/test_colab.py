"""The notebooks for Colab. tests/install runs two of them in a new environment."""

import os
import re
import subprocess
from html import unescape
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from handing_in import as_cells, hand_in, mark, read_sheet, solved, untouched
from mbwoa_course.marking.master.assignment import MASTERS, Assignment
from mbwoa_course.marking.submissions.written_answers import find_written_answer
from mbwoa_course.site.extensions.colab import BRANCH, Project, for_colab

ROOT = Path(__file__).parents[2]
PROJECT = Project("Owner/fork", "main")
SITE = "https://owner.github.io/fork/"
COLAB = "https://colab.research.google.com/github/Owner/fork/blob/colab-notebooks/"
CHAPTERS = sorted(path.stem for path in ROOT.glob("book/*.ipynb"))
TASKS = sorted(f"coursework/assignments/{m.stem}" for m in MASTERS.glob("*.ipynb"))


def source_of(page):
    if page in TASKS:
        return untouched(Path(page).name)
    return nbformat.read(ROOT / f"book/{page}.ipynb", as_version=4)


def converted(page):
    return for_colab(source_of(page), page, PROJECT)


def of_kind(notebook, kind):
    return [cell for cell in notebook.cells if cell.cell_type == kind]


def prose(notebook):
    return "\n\n".join(cell.source for cell in of_kind(notebook, "markdown"))


def small(*cells):
    return for_colab(v4.new_notebook(cells=list(cells)), "03-small", PROJECT)


def folded_and_open(notebook):
    """A folded section ends at the next heading of its own level or above."""
    folded, shown, level = [], [], 0
    for cell in notebook.cells:
        heading = cell.cell_type == "markdown" and re.match("#+", cell.source)
        if heading and len(heading[0]) <= level:
            level = 0
        if cell.metadata.id in notebook.metadata.colab["collapsed_sections"]:
            level = len(heading[0])
        (folded if level else shown).append(cell)
    return folded, shown


@pytest.mark.parametrize("page", CHAPTERS + TASKS)
def test_it_installs_first_and_loses_nothing_but_the_myst(page):
    source, notebook = source_of(page), converted(page)
    nbformat.validate(notebook)
    first, *code = of_kind(notebook, "code")
    assert first is notebook.cells[0] and "\n%pip install" in first.source
    for ours, theirs in zip(of_kind(source, "code"), code, strict=True):
        assert theirs.source.endswith(ours.source)
        hidden = {"remove-input", "remove-cell"} & set(ours.metadata.get("tags", []))
        assert (theirs.metadata.get("cellView") == "form") == bool(hidden)
        assert theirs.source.startswith("# @title") == bool(hidden)
    text = prose(notebook)
    assert not re.search(r"[`:]{3}\{|\{[\w:]+\}`|^:\w+:|^\(.*\)=$", text, re.MULTILINE)
    for line in prose(source).splitlines():
        assert line.strip() in text or re.search(r"^```|^:|\]\(|\}`", line)


@pytest.mark.parametrize("page", CHAPTERS)
def test_solutions_and_answers_are_folded_and_nothing_else_is(page):
    source = source_of(page)
    folded, shown = folded_and_open(converted(page))
    tags = {cell.id: set(cell.metadata.get("tags", [])) for cell in source.cells}
    assert not [cell for cell in shown if "solution" in tags.get(cell.id, ())]
    texts = [cell.source for cell in folded if cell.cell_type == "markdown"]
    assert len(texts) == len(re.findall(r"\{solution\}|task-solution", prose(source)))
    assert all(text.startswith("#### Solution") for text in texts)
    assert all(
        tags[cell.id] & {"solution", "remove-cell"}
        for cell in folded
        if cell.cell_type == "code"
    )
    answers = "".join(cell.source for cell in shown).count("<summary><b>Answer")
    assert answers == prose(source).count(":class: dropdown answer")


def test_text_after_a_solution_stays_in_sight():
    text = ":::{solution} sum\n:class: dropdown\n\nFour.\n:::\n\nNow read on."
    folded, shown = folded_and_open(small(v4.new_markdown_cell(text)))
    assert [cell.source for cell in folded] == ["#### Solution\n\nFour."]
    assert shown[-1].source == "Now read on."


def test_a_reference_may_point_forward_and_a_box_may_hold_code():
    code = "```python\n# no heading\n```"
    text = f"See {{ref}}`sum`.\n\n````{{exercise}} Add\n:label: sum\n\n{code}\n````"
    assert [cell.source for cell in small(v4.new_markdown_cell(text)).cells[1:]] == [
        "See Exercise 3.1.",
        f"### Exercise 3.1: Add\n\n{code}",
    ]


@pytest.mark.parametrize("text", ["```{figure} a.png\n```", "A {term}`front`."])
def test_myst_without_a_plain_form_is_refused(text):
    with pytest.raises(ValueError, match=r"03-small: .* has no form for Colab"):
        small(v4.new_markdown_cell(text))


def test_an_owner_s_own_site_has_no_sub_path():
    assert (
        Project("Li/li.github.io", "main").on_site("a") == "https://li.github.io/a.html"
    )


@pytest.mark.site
@pytest.mark.parametrize("page", CHAPTERS + TASKS)
def test_links_and_numbers_are_those_of_the_site(page):
    def html(name):
        return unescape((ROOT / "_build/html" / name).read_text("utf-8"))

    text = prose(converted(page))
    for link in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"(?s)\$.*?\$", "", text)):
        assert link.startswith("https://")
        if link.startswith(COLAB):
            assert link.removeprefix(COLAB).removesuffix(".ipynb") in CHAPTERS + TASKS
        elif link.startswith(SITE):
            name, _, anchor = link.removeprefix(SITE).partition("#")
            assert (f'id="{anchor}"' if anchor else "<html") in html(name)
    numbers = re.compile(r"(?:Exercise|Theorem) \d+\.\d+")
    assert set(numbers.findall(text)) == set(numbers.findall(html(f"{page}.html")))


@pytest.mark.parametrize("page", TASKS)
def test_the_marker_knows_each_cell_and_takes_none_for_an_essay(page):
    assignment = Assignment(MASTERS / f"{Path(page).name}.ipynb")
    cells = as_cells(converted(page))
    assert list(assignment.recognise(cells).values()) == assignment.blank
    for essay in assignment.written:
        found = find_written_answer(essay, assignment, cells, [])
        assert found.task_mark.reason == "no written answer was found"


def test_a_solved_assignment_gets_every_automatic_mark(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")  # should the first cell be obeyed
    name = Path(TASKS[0]).name
    hand_in(tmp_path / "in/s1.ipynb", for_colab(solved(name), TASKS[0], PROJECT))
    mark(name, tmp_path)
    assignment = Assignment(MASTERS / f"{name}.ipynb")
    most = sum(assignment.points[check] for check in assignment.checks)
    assert float(read_sheet(tmp_path)["s1"]["automatic"]) == most


@pytest.mark.skipif(os.name == "nt", reason="the workflow runs it in Linux's bash")
def test_the_workflow_s_script_replaces_the_branch(tmp_path):
    def git(*arguments):
        return subprocess.check_output(["git", *arguments], cwd=tmp_path, text=True)

    git("init", "-q", "--bare", "origin")
    git("clone", "-q", "--no-checkout", "--depth=1", ROOT.as_uri(), "clone")
    git("-C", "clone", "remote", "set-url", "origin", tmp_path / "origin")
    folder = tmp_path / "clone/_build/colab"
    script = ["bash", ROOT / ".github/publish-colab.sh", "_build/colab"]
    for name in ("old.ipynb", "coursework/assignments/new.ipynb"):
        hand_in(folder / name, v4.new_notebook())
        subprocess.run(script, cwd=tmp_path / "clone", check=True)
        assert (
            git("-C", "origin", "ls-tree", "-r", "--name-only", BRANCH) == f"{name}\n"
        )
        (folder / name).unlink()
    assert git("-C", "origin", "rev-list", "--all", "--count") == "1\n"
