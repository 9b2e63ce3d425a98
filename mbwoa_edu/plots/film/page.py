"""The HTML of a film: a still, the reels, and the player that replaces the still."""

import base64
import gzip
import hashlib
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from PIL import Image

from mbwoa_edu.plots import page
from mbwoa_edu.plots.film import frames, looks
from mbwoa_edu.plots.film.gif import save_gif
from mbwoa_edu.plots.film.reel import Act, Beat, Layer, Panel, Points, Reel
from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.page import Page
from mbwoa_edu.plots.render import Renderer
from mbwoa_edu.support.checks import number_between

SCRIPTS = ("elements", "axes", "marks", "curves", "clock", "controls", "card", "player")


class Menu(NamedTuple):
    """A choice among reels. One with no label is not shown."""

    label: str
    options: Sequence[str]
    value: int = 0


@dataclass(frozen=True, repr=False)
class Film(Page):
    """What `animate_run` returns. A notebook shows it as a player."""

    _reels: list[Reel] = field(default_factory=list)
    _speed: float = 1

    def save(self, path: str | Path, *, seconds: float = 20) -> None:
        """Write a web page that works by itself, or a GIF of the first `seconds`.

        The name must end in ``.html`` or ``.gif``.
        """
        ending = Path(path).suffix.lower()
        if ending == ".gif":
            seconds = number_between("seconds", seconds, 0.1, 120)
            save_gif(self._reels, Path(path), self._speed, seconds)
        elif ending in (".html", ".htm"):
            super().save(path)
        else:
            raise ValueError(
                f"The name must end in .html or .gif, and {path} does not."
            )


def film(
    reels: Mapping[tuple[int, ...], Reel],
    *,
    caption: str,
    alt: str,
    speed: float = 1,
    menus: Sequence[Menu] = (Menu("", [""]),),
    places: Sequence[Sequence[int]] = ((0,),),
) -> Film:
    """A player with one or two `places`, each a list of the menus that choose its reel.

    A reel's key is the values of those menus.
    """
    keys = [tuple(menus[m].value for m in place) for place in places]
    first = [reels[key] for key in keys]
    settings = {
        "menus": [menu._asdict() for menu in menus],
        "places": places,
        "speed": speed,
        "alt": alt,
        "looks": looks.for_the_page(),
        "keyOrder": looks.KEY_ORDER,
        "stagger": (looks.STAGGER, looks.GOLDEN),
    }
    data = _stored("settings", settings, "")
    for key, reel in reels.items():
        data += _stored(
            "-".join(map(str, key)), reel, " data-later" * (key not in keys)
        )
    script = "".join(page.asset(f"film/web/{name}.js") for name in SCRIPTS)
    # Saved output of another version may be on the page, so each has its own element.
    tag = "mbwoa-player-" + hashlib.sha256(script.encode()).hexdigest()[:8]
    content = (
        f"<style>{page.asset('film/web/player.css')}</style>"
        f'<div class="mbwoa-poster">{_poster(first, alt)}</div>{data}<{tag}></{tag}>'
    )
    start = f'if (!customElements.get("{tag}")) customElements.define("{tag}", Player);'
    html = page.figure(content, caption) + f"<script>{{{script}{start}}}</script>"
    return Film(html, f"Animation: {alt}", first, speed)


def _poster(reels: list[Reel], alt: str) -> str:
    """For print, and where scripts may not run: the moment that tells the most."""
    acts = [_telling(reel) for reel in reels]
    beats = [(beat, 1.0) for _, beat in acts]
    spaces = [[p for p in reel.panels if p.track == "run"] for reel in reels]
    shown = [(i, p) for row in zip(*spaces, strict=True) for i, p in enumerate(row)]

    def draw(*axes: Axes) -> None:
        for ax, (i, panel) in zip(axes, shown, strict=False):
            painter = frames.Painter(ax, reels[i], panel, still=True)
            painter.paint(acts[i][0], *beats[i], frames.view_of(beats))
            ax.set_title(f"{reels[i].title}\n{panel.title}".strip())
        layers = [layer for beat, _ in beats for layer in beat.layers]
        seen = {layer.look for layer in layers if layer.fade[1] and len(layer.start)}
        frames.key_handles(axes[0], reels, seen)
        use_legend(axes[0])
        if curves:
            frames.draw_curves(axes[-1], reels, act.t)
            axes[-1].legend()

    act, curves = acts[0][0], len(reels[0].curve) > 0
    renderer = Renderer(draw, len(shown) + curves, None, moving=True)
    picture = page.picture(renderer, renderer(), alt, renderer.legend())
    line = f" {act.line}" * (len(reels[0].acts) > len(reels[0].cards))
    return f"{picture}<p>Generation {act.t}.{escape(line)}</p>"


def _telling(reel: Reel) -> tuple[Act, Beat]:
    """The first act that is about one idea, or else the end; and its last beat."""
    for name in ("pheromone", "contest", "split"):
        for act in reel.acts:
            if act.name == name:
                return act, act.beats[-1]
    return reel.acts[-1], reel.acts[-1].beats[-1]


def _stored(key: str, value: Any, flags: str) -> str:
    text = json.dumps(value, default=_plain, separators=(",", ":"))
    packed = base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
    return f'<script type="application/gzip" data-key="{key}"{flags}>{packed}</script>'


def _plain(value: Any) -> Any:
    """What JSON can hold of the records in ``reel``."""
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
    if isinstance(value, Reel):
        record["colour"] = looks.page_colour(value.colour)
    return record


def _shades(shades: np.ndarray) -> str:
    """A grey picture, clear where the shades are light, so that it suits any theme."""
    pixels = np.dstack([np.full(shades.shape, 122), 255 * shades]).astype(np.uint8)
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
