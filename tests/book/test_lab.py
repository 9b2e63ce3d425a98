"""A chapter in the real JupyterLab."""

import re
import secrets
import shutil
import sys
from pathlib import Path

import nbformat
import pytest
from lab_server import jupyterlab
from playwright.sync_api import expect
from watching import Player, watch_a_generation

from handing_in import hand_in, solved
from mbwoa_edu import MBWOA, get_problem, optimize
from mbwoa_edu.plots import animate_run

pytestmark = pytest.mark.site

BOOK = Path(__file__).parents[2] / "book"
CHAPTER = "01-dominance.ipynb"
PATIENCE = 180_000  # milliseconds


@pytest.fixture
def lab(browser, tmp_path):
    """The chapter's address, in a folder and with settings of its own."""
    for chapter in BOOK.glob("*.ipynb"):
        shutil.copy(chapter, tmp_path)
    shutil.copytree(BOOK / "reference", tmp_path / "reference")
    with jupyterlab(sys.executable, tmp_path, CHAPTER) as address:
        yield address


def test_a_chapter_reads_runs_and_moves(browser, lab):
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.set_default_timeout(PATIENCE)
    page.goto(lab)
    page.get_by_text("| Idle").wait_for()
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    assert (
        page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    )

    expect(page.locator(".jp-MarkdownCell .katex").first).to_be_attached()
    cells = page.locator(".jp-MarkdownCell .myst")
    expect(cells.last).to_contain_text("Further reading", timeout=PATIENCE)
    prose = " ".join(cells.all_inner_texts())
    assert "On paper. Six journeys" in prose
    assert "{exercise}" not in prose and "$" not in prose
    assert "The ranks are 1, 1, 2" not in prose  # its solution

    expect(page.locator(".noUi-handle")).to_have_count(3, timeout=PATIENCE)
    handle = page.locator(".noUi-handle").first
    panel = page.locator(".jp-OutputArea", has=page.locator(".noUi-handle")).first
    panel = panel.locator(".mbwoa-panel")
    before = panel.get_attribute("src")
    handle.hover()
    page.mouse.down()
    page.mouse.move(1200, handle.bounding_box()["y"], steps=4)
    page.mouse.up()
    expect(panel).not_to_have_attribute("src", before, timeout=PATIENCE)
    expect(panel).to_have_count(1)

    page.get_by_role("link", name="Deb et al., 2002").click()
    page.locator(".lm-TabBar-tabLabel", has_text="bibliography.md").wait_for()


def test_every_formula_and_directive_renders(browser, lab):
    page = browser.new_page()
    page.goto(lab)
    page.get_by_text("| Idle").wait_for(timeout=PATIENCE)
    for chapter in sorted(BOOK.glob("[0-9]*.ipynb")):
        page.evaluate("jupyterapp.commands.execute('application:close-all')")
        wanted = {"path": chapter.name, "kernelPreference": {"shouldStart": False}}
        page.evaluate(
            "w => { jupyterapp.commands.execute('docmanager:open', w) }", wanted
        )
        cells = page.locator(".jp-MarkdownCell .myst")
        expect(cells.last).to_contain_text("Further reading", timeout=PATIENCE)
        assert page.locator(".katex-error, .myst [class*=text-red]").count() == 0, (
            chapter
        )
        prose = " ".join(cells.all_inner_texts())
        assert not re.search(r"\$|Unknown Directive|\{(exercise|prf)", prose), chapter


SMALL_RUN = """from mbwoa_edu import MBWOA, get_problem, optimize
from mbwoa_edu.plots import animate_run
problem = get_problem("F5", n_var=2)
result = optimize(problem, MBWOA(20), evaluations=200, seed=1, record=True)
animate_run(problem, result, generations=range(1, 10))"""


def small_run():
    problem = get_problem("F5", n_var=2)
    return problem, optimize(problem, MBWOA(20), evaluations=200, seed=1, record=True)


def open_notebook(browser, lab, name):
    page = browser.new_page(
        viewport={"width": 1280, "height": 2200}, reduced_motion="reduce"
    )
    page.set_default_timeout(PATIENCE)
    page.goto(lab.replace(CHAPTER, name))
    page.get_by_text("| Idle").wait_for()
    return page


def write_notebook(path, cells):
    kernel = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(
        nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path
    )


def test_players_work_side_by_side_and_after_a_second_run(browser, lab, tmp_path):
    cells = [nbformat.v4.new_code_cell(SMALL_RUN) for _ in range(2)]
    write_notebook(tmp_path / "two.ipynb", cells)
    page = open_notebook(browser, lab, "two.ipynb")
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    for last in ("[2]:", "[4]:"):
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        page.locator(".jp-OutputPrompt", has_text=last).wait_for()
        first, second = Player(page, 0), Player(page, 1)
        assert first.time() == second.time() == 0
        second.press("Play")
        assert second.is_moving() and first.changes() == 0
    assert page.locator(".mbwoa-player").count() == 2
    second.press("Pause")
    paused = second.time()
    acts = ["split", "contest", "move", "pheromone", "survive"]
    watch_a_generation(first, small_run()[1].history, acts)

    first.scrub(0)
    first.click_on(1)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowDown")  # this would otherwise choose the next cell
    expect(first.card).to_contain_text("Following spider 2.")
    assert first.time() == 1 and second.time() == paused and not faults


def test_output_that_is_not_trusted_shows_a_still(browser, lab, tmp_path):
    film = animate_run(*small_run(), caption=secrets.token_hex())
    output = nbformat.v4.new_output("display_data", {"text/html": film.html})
    write_notebook(tmp_path / "a.ipynb", [nbformat.v4.new_code_cell(outputs=[output])])
    shown = open_notebook(browser, lab, "a.ipynb").locator(".jp-OutputArea-output")
    expect(shown.locator("img").first).to_be_visible()
    assert shown.locator("img").first.evaluate(
        "i => i.naturalWidth > 0 && i.width > 300"
    )
    assert shown.locator("button, svg").count() == 0
    assert "threshold" in shown.inner_text() and len(shown.inner_text()) < 400


def test_the_playground_runs_afresh(browser, lab):
    page = open_notebook(browser, lab, "playground.ipynb")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    player = Player(page)
    player.scrub(3)
    before = player.marks(0, "spider")
    page.locator(".widget-slider", has_text="seed").locator(".noUi-handle").press(
        "ArrowRight"
    )
    expect(player.scrubber).to_have_value("0", timeout=PATIENCE)
    player.scrub(3)
    assert len(before) == 100 and (player.marks(0, "spider") != before).any()
    player.press("Play")
    assert player.is_moving()


def test_a_student_checks_the_open_notebook(browser, tmp_path):
    notebook = solved("1")
    call = "from mbwoa_edu.coursework import check_notebook\ncheck_notebook()"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(call))
    hand_in(tmp_path / "mine.ipynb", notebook)
    with jupyterlab(sys.executable, tmp_path, "mine.ipynb") as address:
        page = browser.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(address)
        page.get_by_text("| Idle").wait_for()
        page.evaluate("jupyterapp.commands.execute('notebook:run-cell')")
        said = page.locator(".jp-OutputArea-output").first
        expect(said).to_contain_text("Automatic marks: 15 of 15", timeout=PATIENCE)
        expect(said).to_contain_text("mine.ipynb, as saved")
