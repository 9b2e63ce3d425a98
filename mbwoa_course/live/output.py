"""Shows words, pictures and films: in the page as plain data, in a notebook as HTML."""

import base64
import sys
from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from mbwoa_edu.film.player_html import Menu, packed_records, player_html, player_script
from mbwoa_edu.film.records import Animation

#: Set while code runs in the page. It takes each message, which becomes JSON.
to_page: Callable[[dict[str, Any]], None] | None = None


def say(kind: str, text: str) -> None:
    """The `kind` is "right", "wrong", "error" or "note"."""
    if to_page:
        to_page({"kind": kind, "text": text})
    else:
        print(text)


def show_pictures(pictures: Sequence[str], alt: str) -> None:
    """SVG documents, side by side."""
    encoded = [base64.b64encode(svg.encode()).decode() for svg in pictures]
    if to_page:
        to_page({"kind": "pictures", "images": encoded, "alt": alt})
        return
    images = (
        f'<img src="data:image/svg+xml;base64,{image}" alt="{escape(alt)}">'
        for image in encoded
    )
    _show_html("".join(images), f"<Figure: {alt}>")


def show_film(animations: Sequence[Animation], alt: str) -> None:
    """One run or two, in the player."""
    numbers = range(len(animations))
    keyed: dict[tuple[int, ...], Animation] = {(i,): animations[i] for i in numbers}
    menus = [Menu("", [""] * len(animations), i) for i in numbers]
    film = keyed, menus, [[i] for i in numbers], 1, alt
    if to_page:
        to_page({"kind": "film", "records": packed_records(*film)})
        return
    figure = f'<figure class="mbwoa-figure">{player_html(*film)}</figure>'
    _show_html(figure + player_script(), f"<Animation: {alt}>")


def _show_html(html: str, text: str) -> None:
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        from IPython.display import display

        display({"text/html": html, "text/plain": text}, raw=True)
    else:
        print(text)
