"""The live code in Chromium, with the real Pyodide."""

import nbformat
import pytest
import serving
from editing import Editor
from nbclient import NotebookClient
from playwright.sync_api import expect
from serving import SITE, address, page  # noqa: F401
from watching import Player
from written_tasks import EXERCISES, NOTEBOOKS, WRITTEN

pytestmark = pytest.mark.site

CHAPTER, TASK = "08-pheromone.html", "turn-pheromone-jump"


def test_a_student_goes_from_a_slip_to_the_answer_by_keyboard(page):
    page.goto(CHAPTER)
    editor = Editor(page, TASK)
    editor.root.locator(".live-still").focus()
    expect(editor.root.locator(".cm-content")).to_be_focused()
    page.keyboard.type("win + (first + (-1)**b * second) / 2")  # it replaces the gap
    page.keyboard.press("Control+Enter")
    assert "You swapped the two cases" in editor.wait()
    film = page.locator("mbwoa-live-player")
    expect(film.locator(".mbwoa-stage strong")).to_have_text(
        ["your function", "the book's"]
    )
    player = Player(page, page.locator(".mbwoa-player").count() - 1)
    player.press("Play")
    assert player.is_moving()

    editor.write(editor.code().replace("first +", "first -"))
    page.keyboard.press("Tab")
    expect(editor.root.get_by_role("button", name="Run")).to_be_focused()
    page.keyboard.press("Enter")
    assert editor.wait().startswith("Right!")
    expect(film).to_have_count(1)


def test_every_solution_runs_in_the_page(page):
    """One Python serves them all, since starting it for each page is slow."""
    page.goto("playground.html")
    editor, late = Editor(page, "live-1"), page.locator("#live-1 .live-output").last
    for task in WRITTEN:
        assert editor.run(task.solved).startswith("Right!"), task.name
        expect(late.locator(".mbwoa-stage, img").first).to_be_visible()
        late.locator("img").evaluate_all("all => Promise.all(all.map(i => i.decode()))")
        expect(late.locator(".live-error")).to_have_count(0)
    for _, exercise in EXERCISES:
        if not exercise.needs:
            printed = editor.run(f"{exercise.preamble}\n{exercise.solution}")
            assert printed and not editor.root.locator(".live-error").count(), printed


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_page_has_its_editors_and_loads_nothing_for_them(page, name):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(f"{name}.html")
    exercises = [exercise for where, exercise in EXERCISES if where == name]
    expected = [task.box for task in WRITTEN if task.page == name]
    expected += [f"try-{e.label}" for e in exercises if not e.needs]
    found = page.locator(".live[id]:not([id^=live-])").evaluate_all(
        "a => a.map(e => e.id)"
    )
    assert found == expected
    links = page.locator(".live-elsewhere a[download]")
    expect(links).to_have_count(sum(bool(exercise.needs) for exercise in exercises))
    for question in page.locator("#test-yourself > ul").all():
        reply, outcomes = question.locator("+ .live-reply"), []
        for choice in question.get_by_role("button").all():
            choice.dispatch_event("click")
            outcomes.append(reply.get_attribute("data-outcome"))
            assert reply.locator("p").count() >= 3  # the verdict, and two reasons
        assert outcomes.count("right") == 1
    ours = {url.split("/live/")[1].split("?")[0] for url in requests if "/live/" in url}
    assert ours == {"page.js", "page.css"}


def test_a_wrong_choice_gets_its_own_reason(page):
    page.goto(CHAPTER)
    page.get_by_role("button", name="(b) One.").press("Enter")
    reply = page.locator(".live-reply").nth(1)
    expect(reply).to_contain_text("Answer (b) is tempting")
    expect(reply).to_contain_text("The right answer is (c).")
    expect(reply).not_to_contain_text("Answer (a)")


def test_an_exercise_has_its_chapters_names_also_as_a_notebook(page, tmp_path):
    page.goto(CHAPTER)
    editor = Editor(page, "try-pheromone-replay")
    assert editor.run("print(len(large.history))").strip() == "100"
    with page.expect_download() as download:
        editor.press("Download as notebook")
    notebook = nbformat.read(download.value.path(), as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert notebook.cells[-1].outputs[0].text == "100\n"


def test_the_playground_on_a_phone_in_the_dark(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme="dark")
    page.goto("playground.html")
    for number in (1, 2, 3):
        editor = Editor(page, f"live-{number}")
        editor.open()
        editor.run()
        expect(editor.output.locator(".mbwoa-stage strong")).to_have_count(2)
        expect(editor.output.locator(".live-error")).to_have_count(0)
    expect(page.locator("#live-2 img")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_code_survives_a_reload_and_a_reset_can_be_undone(page):
    page.goto(CHAPTER)
    editor = Editor(page, TASK)
    editor.open()
    start = editor.code()
    editor.write("mine = 'é'")
    page.reload()
    assert editor.code() == "mine = 'é'"
    editor.press("Reset")
    assert editor.code() == start
    editor.press("Undo")
    page.reload()
    assert editor.code() == "mine = 'é'"


def test_a_link_shows_its_code_runs_nothing_and_spares_the_receivers_own(page):
    page.goto("playground.html")
    editor, code = Editor(page, "live-2"), "print('蜘蛛 <b>???>>>')"
    editor.write(code)
    editor.press("Share")
    link = editor.root.get_by_label("The link").input_value()
    editor.write("my_own = 1")
    page.goto("about:blank")
    page.goto(link)
    assert editor.code() == code
    expect(editor.root).to_contain_text("has not been run")
    expect(editor.root).to_be_in_viewport()
    assert not page.workers and not editor.output.inner_text()
    editor.write("an_edit = 2")
    editor.press("Back to my own code")
    assert editor.code() == "my_own = 1"
    page.goto(link[:-9])
    expect(editor.root).to_contain_text("The link is damaged")


def test_a_later_chapter_takes_python_from_the_cache(browser, address):
    with browser.new_context(base_url=address) as context:
        tab = context.new_page()
        for name, task in [(CHAPTER, TASK), ("05-split.html", "turn-split")]:
            serving.SENT.clear()
            tab.goto(name)
            assert "no answer yet" in Editor(tab, task).run()
            large = [path for path in serving.SENT if "/python-" in path]
            assert bool(large) == (name == CHAPTER), large


def test_the_licences_are_in_the_site():
    folder = SITE / "_static/live/licences"
    named = [
        line.split()[0] for line in (folder / "README.txt").open() if ".txt " in line
    ]
    assert len(named) == 6 and all((folder / n).stat().st_size > 500 for n in named)
