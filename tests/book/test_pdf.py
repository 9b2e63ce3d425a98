"""The PDF, as a reader's program opens it."""

import io
import os
import re
import unicodedata
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

from mbwoa_course.site.built_pages import (
    BOOK,
    PDF,
    ROOT,
    read_article,
    read_page,
    words,
)
from mbwoa_course.site.pdf.shrink import shrink

pytestmark = pytest.mark.site

SITE = Path(os.environ.get("MBWOA_SITE", ROOT / "_build/html"))
MARGIN = 56  # points, below which only the page's number stands


def squeeze(text):
    """Without spaces and ligatures, on which a page and its PDF do not agree."""
    return "".join(unicodedata.normalize("NFKC", text).split())


@pytest.fixture(scope="module")
def pdf():
    assert (SITE / PDF).is_file(), "Run make pdf first."
    return PdfReader(SITE / PDF)


def text_and_heights(page):
    """Its text, and the height at which each piece of text or picture stands."""
    heights = []

    def note(operator, arguments, outer, inner):
        if operator in (b"Tj", b"TJ", b"Do"):
            heights.append(outer[5] + (operator != b"Do") * inner[5] * outer[3])

    return page.extract_text(visitor_operand_before=note), heights


@pytest.fixture(scope="module")
def contents(pdf):
    return [text_and_heights(page) for page in pdf.pages]


@pytest.fixture(scope="module")
def lines(contents):
    """Each page's running head and number come first."""
    return [text.splitlines() for text, _ in contents]


@pytest.fixture(scope="module")
def texts(lines):
    return [squeeze("".join(page)) for page in lines]


@pytest.fixture(scope="module")
def articles():
    names = []
    toc = (BOOK / "_toc.yml").read_text("utf-8")
    for entry in re.findall(r"(?:root|file|glob): (\S+)", toc):
        found = sorted(SITE.glob(f"{entry}.html"))
        assert found, f"The site lacks {entry}."
        names += [path.relative_to(SITE).with_suffix("").as_posix() for path in found]
    return {name: read_article(SITE, name) for name in names}


@pytest.fixture(scope="module")
def places(pdf):
    """The index of the page on which each anchor stands."""
    found = pdf.named_destinations.items()
    return {name: pdf.get_destination_page_number(place) for name, place in found}


@pytest.fixture(scope="module")
def spans(articles, places):
    starts = [places["/" + name.replace("/", "-")] for name in articles]
    return dict(zip(articles, map(slice, starts, [*starts[1:], None]), strict=True))


def bookmarks(outline):
    for entry in outline:
        yield from bookmarks(entry) if isinstance(entry, list) else [entry]


def test_it_has_a_title_page_and_numbered_pages(pdf, lines, texts):
    assert texts[0].startswith(squeeze(pdf.metadata.title + pdf.metadata.author))
    for number, page in enumerate(lines[1:], start=2):
        assert str(number) in page[:2] and len(page) > 2, number
    assert (SITE / PDF).stat().st_size < 70_000 * len(texts)  # tags are a third


def test_the_contents_give_every_page_in_order(articles, spans, texts):
    starts = [span.start for span in spans.values()]
    assert starts == sorted(set(starts))
    contents = "".join(texts[1 : starts[0]])
    for article, start in zip(articles.values(), starts, strict=True):
        title = squeeze(words(article.h1))
        assert f"{start + 1}{title}" in texts[start]
        assert f"{title}{start + 1}" in contents


def test_each_bookmark_leads_to_its_heading(pdf, articles, texts):
    marks = list(bookmarks(pdf.outline))
    headings = [words(h) for page in articles.values() for h in page.select("h1, h2")]
    assert set(headings) <= {mark.title for mark in marks}
    for mark in marks:
        assert squeeze(mark.title) in texts[pdf.get_destination_page_number(mark)]


def test_links_lead_into_the_book_or_to_the_web(pdf, places, texts):
    links = [a.get_object() for page in pdf.pages for a in page.get("/Annots", [])]
    inner = {link["/Dest"] for link in links if "/Dest" in link}
    assert len(inner) > 300 and inner <= set(places)
    outer = [link["/A"].get("/URI", "") for link in links if "/Dest" not in link]
    assert all(address.startswith(("http://", "https://")) for address in outer)
    assert "Fig.8.2.Left" in texts[places["/08-pheromone--fig-8-2"]]


def test_formulas_are_drawn(texts):
    """Only the pages for authors quote TeX."""
    quoting = ("ReferenceContributing", "ReferenceSlides")
    pages = [text for text in texts if not any(head in text for head in quoting)]
    assert not [text for text in pages if re.search(r"\\(frac|mathit|tag|\()", text)]


def test_boxes_are_open_and_figures_are_there(articles, spans, texts):
    checked = 0
    for name, article in articles.items():
        printed = "".join(texts[spans[name]])
        hidden = ".dropdown p:not(.admonition-title), .dropdown pre, details td"
        for element in article.select(f"{hidden}, figcaption"):
            start = squeeze(
                element.get_text().partition("\\")[0].strip().split("\n")[0]
            )
            assert start[:30] in printed, (name, start)
            checked += 1
    assert checked > 500


def test_an_animation_is_a_strip_and_a_slider_says_its_setting(articles, spans, texts):
    for name, article in articles.items():
        printed = "".join(texts[spans[name]])
        stills = len(re.findall(r"Generation\d+", printed))
        assert stills >= 3 * len(article.select(".mbwoa-poster")), name
        for control in article.select(".mbwoa-control"):
            label, value = map(words, control.select("span"))
            assert squeeze(f"{label}={value}") in printed, name
    assert "Generation1:pheromone" in "".join(texts[spans["08-pheromone"]])


def test_a_slider_is_printed_at_other_settings_too(spans, texts):
    printed = "".join(texts[spans["04-black-widow"]])
    assert "β=0.5,shift=1β=0.125,shift=0" in printed
    assert "variablesmirrored=29" in "".join(texts[spans["14-move-the-optimum"]])


def test_it_is_tagged_for_screen_readers(pdf):
    assert pdf.root_object["/MarkInfo"]["/Marked"] and pdf.root_object["/Lang"] == "en"
    assert pdf.root_object["/StructTreeRoot"]["/K"]


def test_no_page_within_a_chapter_is_half_empty(pdf, contents, spans):
    def share_filled(number):
        lowest = min(y for y in contents[number][1] if y > MARGIN)
        height = float(pdf.pages[number].mediabox.height)
        return 1 - (lowest - MARGIN) / (height - 2 * MARGIN)

    chapters = [span for name, span in spans.items() if name[0].isdigit()]
    inner = [n for span in chapters for n in range(span.start, span.stop - 1)]
    assert not [n + 1 for n in inner if share_filled(n) < 0.5]
    assert min(share_filled(span.stop - 1) for span in chapters) < 0.5


def test_no_character_is_printed_as_an_empty_box(texts):
    assert not [page for page, text in enumerate(texts, start=1) if "\0" in text]


def test_the_site_links_to_it():
    assert read_page(SITE, "index").select(f'a[href="{PDF}"]')
    assert read_page(SITE, "reference/api").select(f'a[href="../{PDF}"]')


@pytest.mark.parametrize("count", [200, 300])
def test_shrinking_keeps_every_pixel(browser, tmp_path, rng, count):
    colours = rng.integers(256, size=(count, 3), dtype=np.uint8)
    pixels = colours[rng.integers(count, size=(60, 80))]
    Image.fromarray(pixels).save(tmp_path / "noise.png")
    (tmp_path / "page.html").write_text('<img src="noise.png">')
    with browser.new_page() as page:
        page.goto((tmp_path / "page.html").as_uri())
        writer = PdfWriter(io.BytesIO(page.pdf()), full=True)
    shrink(writer)
    writer.write(tmp_path / "small.pdf")
    (stored,) = PdfReader(tmp_path / "small.pdf").pages[0].images
    space = stored.indirect_reference.get_object()["/ColorSpace"]
    assert ("/Indexed" in space) == (count <= 256)
    assert np.array_equal(stored.image.convert("RGB"), pixels)
