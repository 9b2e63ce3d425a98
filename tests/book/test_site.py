"""The built site in a browser, served from a sub-path with no other host in reach."""

import re
import threading
from functools import cache
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.site

ROOT = Path(__file__).parents[2]
SITE, BOOK, PREFIX = ROOT / "_build/html", ROOT / "book", "/mbwoa/"
MASTERS = sorted(BOOK.glob("coursework/masters/*.ipynb"))
PAGES = [
    *re.findall(r"(?:root|file): (\S+)", (BOOK / "_toc.yml").read_text()),
    *(f"coursework/assignments/{master.stem}" for master in MASTERS),
]
HARMLESS = "THEBE_JS_URL"  # the theme declares it twice


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        path = unquote(urlsplit(path).path)
        return str(SITE / path.removeprefix(PREFIX)) if path.startswith(PREFIX) else ""

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    assert SITE.is_dir(), "Run make book first."
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{PREFIX}"
        server.shutdown()


@pytest.fixture
def page(browser, address):
    """A page that fails the test on a script error, or a request that goes astray."""
    faults = []

    def refuse(route):
        faults.append(f"a request to {route.request.url}")
        route.abort()

    page = browser.new_page(base_url=address, reduced_motion="reduce")
    page.route(lambda url: not url.startswith(address), refuse)
    page.on("response", lambda r: r.status < 400 or faults.append(f"no {r.url}"))
    page.on("pageerror", lambda e: HARMLESS in str(e) or faults.append(str(e)))
    yield page
    page.close()
    assert not faults


@cache
def anchors(path):
    return {"", *re.findall(r' id="([^"]+)"', path.read_text("utf-8"))}


def check_links(page, address):
    links = page.eval_on_selector_all("a[href]", "links => links.map(a => a.href)")
    for link in map(urlsplit, links):
        if link.netloc == urlsplit(address).netloc:
            path = SITE / unquote(link.path).removeprefix(PREFIX)
            assert path.is_file(), link
            assert path.suffix != ".html" or unquote(link.fragment) in anchors(path), (
                link
            )


def check_formulas(page):
    expect(page.locator("article .math:not(:has(mjx-container svg))")).to_have_count(
        0, timeout=60_000
    )
    assert page.locator("mjx-merror, [data-mjx-error], svg [fill=red]").count() == 0
    page.add_style_tag(content="article p code { visibility: hidden; }")
    prose = page.locator("article p").all_inner_texts()
    assert not [text for text in prose if re.search(r"\$|```|\\[a-z]{3}", text)]


def picture(figure):
    return figure.locator(".mbwoa-panel").evaluate_all("all => all.map(i => i.src)")


def check_controls(figure):
    """Every slider changes the picture from the keyboard, and Play plays."""
    for slider in figure.locator("input").all():
        slider.press("Home")
        first = picture(figure)
        slider.press("ArrowRight")
        second = picture(figure)
        slider.press("End")
        assert first != second or first != picture(figure), slider.get_attribute(
            "aria-label"
        )
        slider.press("ArrowLeft")
    for button in figure.locator("button").all():
        figure.locator("input").press("Home")
        first = picture(figure)[0]
        button.press("Enter")
        expect(figure.locator(".mbwoa-panel").first).not_to_have_attribute("src", first)
        if button.inner_text() == "Pause":
            button.press("Space")
        expect(button).to_have_text("Play")


@pytest.mark.parametrize("name", PAGES)
def test_page(page, address, name):
    page.goto(f"{name}.html")
    check_links(page, address)
    check_formulas(page)
    images = page.locator("article img")
    assert images.evaluate_all("all => all.every(i => i.naturalWidth > 0)")
    assert "jupyter.widget-view" not in page.content()
    figures = page.locator(".mbwoa-figure:has(input):visible").all()
    assert figures or not name[0].isdigit(), "A chapter needs something to move."
    for figure in figures:
        check_controls(figure)
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_function("document.documentElement.scrollWidth <= 360", timeout=5000)
    assert (SITE / f"{name}.html").stat().st_size < 5_000_000


def test_a_solution_is_folded_with_its_code(page):
    page.goto("09-whole-algorithm.html")
    solution = page.locator(".solution").first
    expect(solution).to_have_class(re.compile("toggle-hidden"))
    solution.locator(".admonition-title").click()
    expect(solution).not_to_have_class(re.compile("toggle-hidden"))
    expect(solution.locator(".cell_input")).to_contain_text("assert")


def brightness(element, style):
    colour = element.evaluate("(e, style) => getComputedStyle(e)[style]", style)
    return sum(map(float, re.findall(r"[\d.]+", colour)[:3])) / 3


def test_figures_and_tables_stay_readable_in_the_dark(page):
    page.emulate_media(color_scheme="dark")
    page.goto("09-whole-algorithm.html")
    assert brightness(page.locator("body"), "backgroundColor") < 50
    assert brightness(page.locator(".mbwoa-picture").first, "backgroundColor") == 255
    expect(page.locator(".mbwoa-panel").first).to_have_css("filter", "none")
    for text in (".mbwoa-figure figcaption", ".mbwoa-control span", ".mbwoa-table td"):
        assert brightness(page.locator(text).first, "color") > 140


def test_search(page):
    page.goto("search.html?q=pheromone")
    expect(page.locator("ul.search a[href*='08-pheromone']").first).to_be_visible()


def test_the_menu_opens_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("index.html")
    page.locator(".primary-toggle:visible").first.click()
    page.locator(".bd-sidebar-primary a[href^='03-']").click()
    expect(page).to_have_url(re.compile("03-indicators"))


@pytest.mark.parametrize("master", MASTERS, ids=lambda path: path.stem)
def test_no_download_holds_a_solution_or_a_hidden_check(master):
    text = "\n".join(cell.source for cell in nbformat.read(master, 4).cells)
    regions = r"BEGIN (?:SOLUTION|HIDDEN TESTS)\n(.*?)END (?:SOLUTION|HIDDEN TESTS)"
    secrets = [body.strip() for body in re.findall(regions, text, re.DOTALL)]
    downloads = list(SITE.rglob(master.name))
    assert secrets and downloads
    assert not list(SITE.rglob("masters"))
    for path in downloads:
        given = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        assert not [secret for secret in secrets if secret in given]
        assert "YOUR CODE HERE" in given
