"""`Film`: a player with a still for print, which can be saved as a page or a GIF."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from matplotlib.axes import Axes

from mbwoa_edu.film.player_html import Menu, first_keys, player_html, player_script
from mbwoa_edu.film.records import Act, Animation, Transition
from mbwoa_edu.plots import page
from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.page import Page
from mbwoa_edu.plots.player import frames
from mbwoa_edu.plots.player.gif import save_gif
from mbwoa_edu.plots.render import Renderer
from mbwoa_edu.support.checks import number_between


@dataclass(frozen=True, repr=False)
class Film(Page):
    """What `animate_run` returns. A notebook shows it as a player."""

    _animations: list[Animation] = field(default_factory=list)
    _speed: float = 1

    def save(self, path: str | Path, *, seconds: float = 20) -> None:
        """Write a web page that works by itself, or a GIF of the first `seconds`.

        The name must end in ``.html`` or ``.gif``.
        """
        ending = Path(path).suffix.lower()
        if ending == ".gif":
            seconds = number_between("seconds", seconds, 0.1, 120)
            save_gif(self._animations, Path(path), self._speed, seconds)
        elif ending in (".html", ".htm"):
            super().save(path)
        else:
            raise ValueError(
                f"The name must end in .html or .gif, and {path} does not."
            )


def film(
    animations: Mapping[tuple[int, ...], Animation],
    *,
    caption: str,
    alt: str,
    speed: float = 1,
    menus: Sequence[Menu] = (Menu("", [""]),),
    places: Sequence[Sequence[int]] = ((0,),),
) -> Film:
    """A player with one or two `places`, each with the menus that choose its run.

    An animation's key is the values of those menus.
    """
    first = [animations[key] for key in first_keys(menus, places)]
    poster = _poster(first, alt)
    html = page.figure(
        player_html(animations, menus, places, speed, alt, poster), caption
    )
    return Film(html + player_script(), f"Animation: {alt}", first, speed)


def _poster(animations: list[Animation], alt: str) -> str:
    """For print, and where scripts may not run: the moment that tells the most."""
    acts = [_poster_frame(animation) for animation in animations]
    transitions = [(transition, 1.0) for _, transition in acts]
    spaces = [
        [p for p in animation.panels if p.track == "run"] for animation in animations
    ]
    shown = [(i, p) for row in zip(*spaces, strict=True) for i, p in enumerate(row)]

    def draw(*axes: Axes) -> None:
        for ax, (i, panel) in zip(axes, shown, strict=False):
            painter = frames.Painter(ax, animations[i], panel, still=True)
            painter.paint(acts[i][0], *transitions[i], frames.view_of(transitions))
            ax.set_title(f"{animations[i].title}\n{panel.title}".strip())
        layers = [layer for transition, _ in transitions for layer in transition.layers]
        seen = {layer.look for layer in layers if layer.fade[1] and len(layer.start)}
        frames.key_handles(axes[0], animations, seen)
        use_legend(axes[0])
        if curves:
            frames.draw_curves(axes[-1], animations, act.t)
            axes[-1].legend()

    act, curves = acts[0][0], len(animations[0].curve) > 0
    renderer = Renderer(draw, len(shown) + curves, None, moving=True)
    picture = page.picture(renderer, renderer(), alt, renderer.legend())
    line = f" {act.line}" * (len(animations[0].acts) > len(animations[0].cards))
    return f"{picture}<p>Generation {act.t}.{escape(line)}</p>"


def _poster_frame(animation: Animation) -> tuple[Act, Transition]:
    """The end of the first act that is about one idea, or else of the last act."""
    for name in ("pheromone", "contest", "split"):
        for act in animation.acts:
            if act.name == name:
                return act, act.transitions[-1]
    return animation.acts[-1], animation.acts[-1].transitions[-1]
