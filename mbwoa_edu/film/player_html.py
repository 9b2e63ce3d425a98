"""The HTML of a player: its settings and animations as packed JSON, and its script."""

import base64
import gzip
import hashlib
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mbwoa_edu.film import mark_styles
from mbwoa_edu.film.records import Animation, Layer, Panel, Points

WEB = Path(__file__).with_name("web")
SCRIPTS = ("elements", "axes", "marks", "curves", "clock", "controls", "card", "player")


class Menu(NamedTuple):
    """A choice among animations. One with no label is not shown."""

    label: str
    options: Sequence[str]
    value: int = 0


Key = tuple[int, ...]  # the values of the menus that choose an animation


def first_keys(menus: Sequence[Menu], places: Sequence[Sequence[int]]) -> list[Key]:
    """The key of the animation with which each place begins."""
    return [tuple(menus[m].value for m in place) for place in places]


def packed_records(
    animations: Mapping[Key, Animation],
    menus: Sequence[Menu],
    places: Sequence[Sequence[int]],
    speed: float,
    alt: str,
) -> dict[str, str]:
    """The settings and each animation, as the player reads them, by their keys."""
    settings = {
        "menus": [menu._asdict() for menu in menus],
        "places": places,
        "speed": speed,
        "alt": alt,
        "looks": mark_styles.for_the_page(),
        "keyOrder": mark_styles.KEY_ORDER,
        "stagger": (mark_styles.STAGGER, mark_styles.GOLDEN),
    }
    packed = {_name(key): _packed(each) for key, each in animations.items()}
    return {"settings": _packed(settings)} | packed


def player_html(
    animations: Mapping[Key, Animation],
    menus: Sequence[Menu],
    places: Sequence[Sequence[int]],
    speed: float,
    alt: str,
    poster: str = "",
) -> str:
    """What goes inside a figure. The `poster` shows until `player_script` has run."""
    at_once, data = ["settings", *map(_name, first_keys(menus, places))], ""
    for key, text in packed_records(animations, menus, places, speed, alt).items():
        flag = "" if key in at_once else " data-later"
        data += (
            f'<script type="application/gzip" data-key="{key}"{flag}>{text}</script>'
        )
    return (
        f"<style>{player_style()}</style>"
        f'<div class="mbwoa-poster">{poster}</div>{data}<{_tag()}></{_tag()}>'
    )


def player_script() -> str:
    """The script that brings every player of this version to life."""
    name = f'"{_tag()}"'
    start = f"if (!customElements.get({name})) customElements.define({name}, Player);"
    return f"<script>{{{player_code()}{start}}}</script>"


def player_style() -> str:
    return (WEB / "player.css").read_text("utf-8")


def player_code() -> str:
    """The JavaScript that defines the class ``Player``."""
    return "".join((WEB / f"{name}.js").read_text("utf-8") for name in SCRIPTS)


def _tag() -> str:
    """Saved output of another version may be on the page, so each has its own name."""
    return "mbwoa-player-" + hashlib.sha256(player_code().encode()).hexdigest()[:8]


def _name(key: Key) -> str:
    return "-".join(map(str, key))


def _packed(value: Any) -> str:
    text = json.dumps(value, default=_plain, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _plain(value: Any) -> Any:
    """What JSON can hold of the records in ``records``."""
    if isinstance(value, Points):
        value = value.table()
    if isinstance(value, np.ndarray) and value.dtype == float:
        return np.where(np.isfinite(value), value.astype(object), None).tolist()  # type: ignore[call-overload]
    if not is_dataclass(value):
        return value.tolist()
    record = {f.name: getattr(value, f.name) for f in fields(value)}
    if isinstance(value, Layer) and not len(value.start):
        return None
    if isinstance(value, Panel) and value.shades is not None:
        record["shades"] = _shades(value.shades)
    if isinstance(value, Animation):
        record["colour"] = mark_styles.page_colour(value.colour)
    return record


def _shades(shades: np.ndarray) -> str:
    """A grey picture, clear where the shades are light, so that it suits any theme."""
    from PIL import Image  # only a chapter's landscapes have shades

    pixels = np.dstack([np.full(shades.shape, 122), 255 * shades]).astype(np.uint8)
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
