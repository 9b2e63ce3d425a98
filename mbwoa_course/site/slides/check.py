"""What a built deck is held to. Each check returns its faults, as sentences."""

from pathlib import Path

from playwright.sync_api import Browser, Page

from mbwoa_course.site.browser import watch
from mbwoa_course.site.built_pages import parse, words
from mbwoa_edu.plots.render import CSS_PIXELS
from mbwoa_edu.plots.style import RC

FEWEST, MOST = 15, 25
LEAST_LABEL = 22  # pixels, on a slide of 1280 by 720
LABEL_IN_BOOK = (
    RC["xtick.labelsize"] * CSS_PIXELS / 72
)  # no text of a figure is smaller
MEASURE = (Path(__file__).with_name("web") / "measure.js").read_text("utf-8")


def shape_faults(deck: Path) -> list[str]:
    html = parse(deck.read_text("utf-8"))
    slides, faults = html.select(".slides > section"), []
    if not FEWEST <= len(slides) <= MOST:
        faults.append(f"It has {len(slides)} slides, and needs {FEWEST} to {MOST}.")
    for number, slide in enumerate(slides, start=1):
        if not words(slide.select(".spoken")[0]):
            faults.append(f"Slide {number} has no notes.")
    if not html.select(".question"):
        faults.append("It has no question for the room, such as {{ Question 1 }}.")
    if not html.select(".picture, .film"):
        faults.append("It has no figure.")
    return faults


def open_deck(page: Page, address: str) -> None:
    page.goto(address)
    page.wait_for_selector("html[data-ready]", state="attached")


def browser_faults(
    browser: Browser, deck: Path, pictures: Path | None = None
) -> list[str]:
    """Show each slide with all its steps. With `pictures`, save a PNG of each there."""
    with browser.new_page(
        viewport={"width": 1280, "height": 720}, reduced_motion="reduce"
    ) as page:
        faults = watch(page)
        open_deck(page, deck.resolve().as_uri())
        for index in range(page.evaluate("Reveal.getTotalSlides()")):
            title, found = page.evaluate(MEASURE, [index, LABEL_IN_BOOK, LEAST_LABEL])
            faults += [f'Slide {index + 1}, "{title}": {fault}.' for fault in found]
            if pictures:
                page.screenshot(path=pictures / f"{deck.stem}-{index + 1:02}.png")
    return faults
