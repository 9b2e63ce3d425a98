"""A chapter, its player and its deck in Firefox. The other tests use Chromium."""

import os

import pytest
from firefox import RIGHT_ARROW, find_firefox, firefox
from serving import address  # noqa: F401
from watching import CHANGES, MOVES

from mbwoa_course.site.built_pages import ROOT

pytestmark = pytest.mark.site

SITE, CHAPTER = ROOT / "_build/html", "08-pheromone.html"


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    if not find_firefox():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("These tests need Firefox, on the PATH or in MBWOA_FIREFOX.")
    with firefox(tmp_path_factory.mktemp("profile")) as tab:
        yield tab


@pytest.fixture
def tab(window):
    window.errors.clear()
    yield window
    assert window.errors == []


def the(selector):
    return f"document.querySelector({selector!r})"


def is_moving(tab, player):
    return tab.evaluate(f"({MOVES})({the(player)})")


def changes(tab, player):
    return tab.evaluate(f"({CHANGES})({the(player)}, 30)")


def test_a_chapter_has_its_formulas_and_a_slider_that_moves(tab):
    tab.open(SITE / CHAPTER)
    tab.wait_for(f"{the('.math')} && !{the('article .math:not(:has(svg))')}")
    assert tab.evaluate(f"!{the('[data-mjx-error]')}")
    assert tab.evaluate("[...document.images].every((i) => i.naturalWidth > 0)")
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    picture = f"{the('#fig-8-3 .mbwoa-panel:last-of-type')}.src"
    last = "#fig-8-3 .mbwoa-control:last-of-type input"
    tab.click(last)
    before = tab.evaluate(picture)
    tab.press(RIGHT_ARROW)
    assert tab.evaluate(picture) != before


def test_its_player_plays_pauses_and_follows_a_click(tab):
    tab.open(SITE / CHAPTER)
    tab.wait_for(the(".mbwoa-stage svg"))
    tab.evaluate(f"{the('.mbwoa-stage')}.scrollIntoView({{behavior: 'instant'}})")
    tab.wait_for(f"{the('.mbwoa-play')}.textContent === 'Pause'")
    assert is_moving(tab, ".mbwoa-player")
    tab.click(".mbwoa-play")
    assert changes(tab, ".mbwoa-player") == 0
    time = the(".mbwoa-player input[aria-label=Time]")
    tab.evaluate(f"{time}.value = 0; {time}.dispatchEvent(new Event('input'))")
    for who in (1, 2):  # the first generation is far apart
        tab.click(f'.mbwoa-run [data-who="{who}"]')
        assert f"spider {who}." in tab.evaluate(f"{the('.mbwoa-card')}.textContent")


def test_its_deck_answers_a_key_and_plays_its_film(tab):
    tab.open(SITE / "slides" / CHAPTER)
    tab.wait_for(the("html[data-ready]"))
    tab.press(RIGHT_ARROW)
    tab.wait_for("Reveal.getIndices().h === 1")
    slide = f"{the('.film')}.closest('.slides > section')"
    tab.evaluate(f"Reveal.slide(Reveal.getIndices({slide}).h)")
    tab.wait_for(f"{the('.present .mbwoa-play')}?.textContent === 'Pause'")
    assert is_moving(tab, ".present .mbwoa-player")
    box = f"{the('.present .mbwoa-stage')}.getBoundingClientRect()"
    assert tab.evaluate(f"{box}.width > 600 && {box}.bottom <= innerHeight")


def test_a_task_is_checked_and_its_swarm_plays(tab, address):
    tab.open(address + CHAPTER)
    box = "#turn-pheromone-threshold"
    tab.click(f"{box} .live-still")
    tab.wait_for(f"document.activeElement === {the(box + ' .cm-content')}")
    tab.press("0")
    tab.click(f"{box} .live-run")
    tab.wait_for(the("mbwoa-live-player .mbwoa-stage svg"))
    assert "Expected:" in tab.evaluate(f"{the(box + ' .live-wrong')}.textContent")
