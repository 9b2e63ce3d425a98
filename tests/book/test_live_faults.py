"""Whatever goes wrong with live code gets a clear answer, and the next Run works."""

import pytest
import serving
from editing import PATIENCE, Editor
from playwright.sync_api import expect
from serving import SITE, address, page  # noqa: F401

pytestmark = pytest.mark.site


@pytest.fixture
def tab(browser, address):
    """A page whose downloads may fail."""
    errors = []
    with browser.new_context(base_url=address, reduced_motion="reduce") as context:
        tab = context.new_page()
        tab.on("pageerror", lambda e: errors.append(str(e)))
        yield tab
    serving.REFUSED.clear()
    assert not errors


def welcome(page):
    page.goto("index.html")
    return Editor(page, "live-1")


def test_faults_in_the_code(page):
    editor = welcome(page)
    assert "100 compromises found" in editor.run()
    assert editor.run("x = 1\nx / 0").startswith(
        "Line 2:\n    x / 0\nZeroDivisionError"
    )
    for code in ("import pandas", "import matplotlib.pyplot", "import mbwoa_edu.plots"):
        assert "has NumPy and the core" in editor.run(code)
    assert "Download as notebook" in editor.run(
        "import mbwoa_edu; mbwoa_edu.optimize('WFG4')"
    )
    assert editor.run("print('<img src=x> $x$')").strip() == "<img src=x> $x$"
    expect(editor.output.locator("img")).to_have_count(0)
    assert "RecursionError" in editor.run("def f(): f()\nf()")

    editor.write("while True: print('flood')")
    editor.press("Run")
    expect(editor.output).to_contain_text("is cut off", timeout=PATIENCE)
    editor.press("Stop")
    assert editor.wait().endswith("Stopped.")
    hoard = "import numpy as np\nkept = []\nwhile True: kept.append(np.empty(10**8))"
    assert "memory ran out" in editor.run(hoard)
    assert not page.faults
    assert "Python has crashed" in editor.run("import os; os.abort()")
    assert editor.run("print(6 * 7)").strip() == "42"
    page.faults.clear()  # Pyodide logs its crash


def test_each_download_may_fail(tab):
    editor = welcome(tab)
    for name in (
        "worker.js",
        "manifest.json",
        "package.zip",
        ".packed",
        "pyodide.asm.mjs",
    ):
        serving.REFUSED.add(name)
        assert "could not be loaded" in editor.run(), name
        serving.REFUSED.clear()
    serving.REFUSED.add("editor.js")
    editor.root.locator(".live-code").click()
    editor.root.locator("textarea").fill("print(6 * 7)")
    editor.press("Run")
    expect(editor.root.locator("progress")).to_be_visible()
    assert editor.wait().strip() == "42"


def test_stop_while_python_loads(tab):
    editor = welcome(tab)
    editor.root.locator(".live-run").evaluate("run => (run.click(), run.click())")
    assert editor.wait() == "Stopped."
    assert editor.run("print(6 * 7)").strip() == "42"


def test_with_no_storage_and_no_webassembly(tab):
    tab.add_init_script(
        """delete window.WebAssembly;
        for (const name of ["getItem", "setItem"]) {
          const real = Storage.prototype[name];
          Storage.prototype[name] = function (key, value) {
            if (key.startsWith("mbwoa")) throw new Error("denied");
            return real.call(this, key, value);
          };
        }"""
    )
    editor = welcome(tab)
    assert "no WebAssembly" in editor.run("x = 1")
    expect(editor.root).to_contain_text("does not save your code")


def test_a_page_that_is_opened_as_a_file(tab):
    tab.goto((SITE / "08-pheromone.html").as_uri())
    assert "make serve" in Editor(tab, "turn-pheromone-jump").run("x = 1")
    tab.get_by_role("button", name="(c) Three.").click()
    expect(tab.locator(".live-reply").nth(1)).to_contain_text("Right!")
