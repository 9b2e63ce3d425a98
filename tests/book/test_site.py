"""The built site in a browser, served from a sub-path with no other host in reach."""

import io
import re
from base64 import b64decode
from contextlib import suppress
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect
from serving import PREFIX, SITE, address, page  # noqa: F401
from watching import Player, watch_a_generation

from mbwoa_edu import MBWOA, get_problem, igd, optimize, true_front
from mbwoa_edu.problems import mirror

pytestmark = pytest.mark.site

ROOT = Path(__file__).parents[2]
BOOK = ROOT / "book"
MASTERS = sorted(BOOK.parent.glob("mbwoa_course/masters/*.ipynb"))
PAGES = [
    *re.findall(r"(?:root|file): (\S+)", (BOOK / "_toc.yml").read_text("utf-8")),
    *(f"coursework/assignments/{master.stem}" for master in MASTERS),
]

# For each picture: its width, the width that its panels span, and the scale of each.
PICTURES = """all => all.map((picture) => {
  const panels = [...picture.querySelectorAll(".mbwoa-panel")];
  const boxes = panels.map((panel) => panel.getBoundingClientRect());
  const drawn = (panel) => {
    const small = panel.previousElementSibling;
    return (small?.media && matchMedia(small.media).matches ? small : panel)
      .getAttribute("width");
  };
  const [left, right] = ["left", "right"].map((side) => boxes.map((box) => box[side]));
  const scales = panels.map((panel, i) => boxes[i].width / drawn(panel));
  return [picture.clientWidth, Math.max(...right) - Math.min(...left), scales];
})"""
UNMARKED = """() => [...document.querySelectorAll(
  "article table, article div.math mjx-container > svg"
)].filter((part) => {
  const box = part.closest(".mbwoa-table, .pst-scrollable-table-container, div.math");
  if (!box || !part.checkVisibility()) return false;
  const [own, room] = [part, box].map((element) => element.getBoundingClientRect());
  const says = box.nextElementSibling?.textContent.startsWith("Scroll sideways");
  return own.left < room.left - 2 || (own.right > room.right + 2 && !says);
}).map((part) => part.closest("[id]").id)"""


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
    """Every slider changes the picture from the keyboard."""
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


def check_player(player):
    """It waits for this calm reader, moves when asked, and has a short key."""
    assert player.changes(3) == 0
    player.press("Play")
    assert player.is_moving()
    player.press("Pause")
    assert 0 < player.root.locator(".mbwoa-key span").count() <= 5


def check_nothing_is_cut_without_a_sign(page):
    """Every table and formula fits, or starts at its left end and says it scrolls."""
    with suppress(PlaywrightTimeout):
        page.wait_for_function(f"!({UNMARKED})().length", timeout=10_000)
    assert page.evaluate(UNMARKED) == []


def check_figures(page, column):
    """Each picture spans the column, at nearly the size for which it was drawn."""
    for width, spanned, scales in page.locator(".mbwoa-picture:visible").evaluate_all(
        PICTURES
    ):
        assert spanned > column * width and all(0.78 < s < 1.05 for s in scales)
    for legend in page.locator(".mbwoa-legend").all():
        assert int(legend.get_attribute("data-entries")) <= 5


@pytest.mark.parametrize("name", PAGES)
def test_page(page, address, name):
    page.goto(f"{name}.html")
    check_links(page, address)
    check_formulas(page)
    images = page.locator("article img")
    assert images.evaluate_all("all => all.every(i => i.naturalWidth > 0)")
    assert "jupyter.widget-view" not in page.content()
    figures = page.locator(".mbwoa-figure:has(.mbwoa-control):visible").all()
    assert figures or not name[0].isdigit(), "A chapter needs something to move."
    for figure in figures:
        check_controls(figure)
    for number in range(page.locator(".mbwoa-poster").count()):
        check_player(Player(page, number))
    if name[0].isdigit():
        rows = page.locator("article tbody:visible")
        captions = page.locator(".mbwoa-figure").evaluate_all(
            "all => all.map(f => f.id)"
        )
        assert all(
            re.fullmatch(rf"(fig|table)-{int(name[:2])}-\d+", c) for c in captions
        )
        assert (
            max(rows.evaluate_all("all => all.map(t => t.rows.length)"), default=0)
            <= 12
        )
    check_figures(page, 0.95)
    page.set_viewport_size({"width": 390, "height": 740})
    check_nothing_is_cut_without_a_sign(page)
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_function("document.documentElement.scrollWidth <= 360", timeout=5000)
    page.wait_for_function("[...document.images].every(i => i.complete)")
    check_figures(page, 0.7)
    assert (SITE / f"{name}.html").stat().st_size < 2_000_000


@pytest.mark.parametrize(
    ("name", "size", "evaluations", "acts"),
    [
        ("05-split", 40, 520, ["split", "move", "survive"]),
        ("08-pheromone", 16, 176, ["move", "pheromone", "survive"]),
        (
            "09-whole-algorithm",
            20,
            400,
            ["split", "contest", "move", "pheromone", "survive"],
        ),
    ],
)
def test_a_chapters_first_player_shows_its_run(page, name, size, evaluations, acts):
    problem = get_problem("F5", n_var=2)
    run = optimize(problem, MBWOA(size), evaluations=evaluations, seed=1, record=True)
    page.goto(f"{name}.html")
    watch_a_generation(Player(page), run.history, acts)


@pytest.mark.parametrize("name", ["index", "05-split", "08-pheromone"])
def test_a_page_opens_with_continuous_motion(page, name):
    page.emulate_media(reduced_motion="no-preference")
    page.goto(f"{name}.html")
    expect(page.locator(".mbwoa-figure").first.locator(".mbwoa-play")).to_be_attached()
    assert Player(page).is_moving()


def test_the_playground_plays_the_runs_that_are_chosen(page):
    page.goto("index.html")
    page.locator("article a[href='playground.html']").first.click()
    player = Player(page)
    for menu, choice in [
        ("Problem", "ZDT1 mirrored"),
        ("Left", "BWOA"),
        ("Right", "SMPSO"),
    ]:
        player.root.get_by_label(menu, exact=True).select_option(choice)
    expect(player.root.locator(".mbwoa-stage strong")).to_have_text(["BWOA", "SMPSO"])
    player.scrubber.press("End")
    for name, shown in zip(
        ("BWOA", "SMPSO"), player.root.locator(".mbwoa-score").all(), strict=True
    ):
        score = igd(optimize(mirror("ZDT1"), name, seed=1).F, true_front("ZDT1"))
        expect(shown).to_have_text(f"{name}: {score:.2g}")


def test_a_solution_is_folded_with_its_code(page):
    page.goto("09-whole-algorithm.html")
    solution = page.locator(".solution").first
    expect(solution).to_have_class(re.compile("toggle-hidden"))
    solution.locator(".admonition-title").click()
    expect(solution).not_to_have_class(re.compile("toggle-hidden"))
    expect(solution.locator(".cell_input").first).to_be_visible()


def test_a_box_hides_its_table_and_an_answer_waits_for_a_click(page):
    page.goto("08-pheromone.html")
    table, answer = page.locator("#table-8-4"), page.locator(".answer").first
    expect(table).to_be_hidden()
    page.locator(".paper", has=table).locator(".admonition-title").click()
    expect(table).to_be_visible()
    expect(answer).to_have_class(re.compile("toggle-hidden"))
    answer.locator(".admonition-title").click()
    expect(answer).not_to_have_class(re.compile("toggle-hidden"))


def test_the_text_leads_to_its_figures_and_to_the_glossary(page):
    page.goto("08-pheromone.html")
    page.get_by_role("link", name="Fig. 8.2").last.click()
    expect(page.locator("figure:target figcaption")).to_contain_text("Fig. 8.2. Left")
    page.get_by_role("link", name="premature convergence").first.click()
    expect(page.locator("dt:target")).to_contain_text("premature convergence")
    page.locator("dt:target ~ dd").first.locator("a[href*='?term=']").click()
    expect(page.locator("a.sought")).to_have_text("premature convergence")
    expect(page.locator("a.sought")).to_be_in_viewport()


def test_a_formula_and_its_punctuation_share_a_line(page):
    page.goto("05-split.html")
    joined = page.locator("span.unbroken:has(mjx-container)")
    expect(joined.first).to_have_css("white-space", "nowrap")
    after = "all => all.map((formula) => formula.nextSibling?.data?.[0])"
    loose = page.locator("p > span.math").evaluate_all(after)
    assert loose and not set(loose) & set(".,;:?)")


@pytest.mark.parametrize("name", [name for name in PAGES if name[0].isdigit()])
def test_no_title_runs_off_its_picture(name):
    """Also behind a slider, and in the picture for a phone."""
    html = (SITE / f"{name}.html").read_text("utf-8")
    images = set(re.findall(r"data:image/webp;base64,([\w+/=]+)", html))
    assert images
    for image in images:
        grey = np.asarray(Image.open(io.BytesIO(b64decode(image))).convert("L"))
        assert grey[:40, [0, 1, -2, -1]].min() > 140


def test_a_downloaded_chapter_has_the_code_that_the_page_hides():
    for chapter in BOOK.glob("[0-9]*.ipynb"):
        download = nbformat.read(SITE / "_sources" / chapter.name, 4)
        assert download.cells == nbformat.read(chapter, 4).cells


def brightness(element, style):
    colour = element.evaluate("(e, style) => getComputedStyle(e)[style]", style)
    return sum(map(float, re.findall(r"[\d.]+", colour)[:3])) / 3


def test_figures_and_tables_stay_readable_in_the_dark(page):
    page.emulate_media(color_scheme="dark")
    page.goto("09-whole-algorithm.html")
    assert brightness(page.locator("body"), "backgroundColor") < 50
    assert brightness(page.locator(".mbwoa-picture").first, "backgroundColor") == 255
    expect(page.locator(".mbwoa-panel").first).to_have_css("filter", "none")
    player = Player(page)
    assert brightness(player.root.locator(".mbwoa-name").first, "fill") > 140
    assert brightness(player.root.locator("path[data-look=front]").last, "stroke") > 140
    for text in (".mbwoa-figure figcaption", ".mbwoa-control span", ".mbwoa-table td"):
        assert brightness(page.locator(text).first, "color") > 140


def test_search(page):
    page.goto("search.html?q=pheromone")
    expect(page.locator("ul.search a[href*='08-pheromone']").first).to_be_visible()
    page.goto("search.html?q=Chebyshev")
    quoted = page.locator("ul.search li:has(a[href^='18-']) .context").first
    expect(quoted).to_contain_text("Chebyshev")
    assert "\\" not in "".join(page.locator("ul.search .context").all_inner_texts())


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
