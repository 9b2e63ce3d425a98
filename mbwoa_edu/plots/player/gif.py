"""A film as a GIF, for slides."""

import textwrap
import warnings
from collections.abc import Iterator
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from mbwoa_edu.film.records import Animation
from mbwoa_edu.plots.player.frames import (
    Painter,
    draw_curves,
    key_handles,
    moment,
    view_of,
)
from mbwoa_edu.plots.render import plain_log_ticks
from mbwoa_edu.plots.style import RC

FRAMES_A_SECOND = 25
WIDTH, DPI = 8, 100  # inches


def save_gif(
    animations: list[Animation], path: Path, speed: float, seconds: float
) -> None:
    """Write the film's first `seconds`, and warn if it is longer."""
    acts = max((animation.acts for animation in animations), key=len)
    ends = np.cumsum(
        [0] + [sum(b.seconds for b in act.transitions) / speed for act in acts]
    )
    if ends[-1] > seconds:
        warnings.warn(
            f"This film lasts {ends[-1]:.0f} seconds, and the GIF has the first "
            f"{seconds:g}. Save more seconds, or show fewer generations or acts.",
            stacklevel=3,
        )
    count = max(round(min(ends[-1], seconds) * FRAMES_A_SECOND), 2)
    times = np.interp(
        np.linspace(0, min(ends[-1], seconds), count), ends, range(len(ends))
    )
    with mpl.rc_context(RC):
        first, *rest = _pictures(animations, times)
    pauses = [1000 // FRAMES_A_SECOND] * len(rest) + [1500]
    first.save(path, "GIF", save_all=True, append_images=rest, duration=pauses, loop=0)


def _pictures(animations: list[Animation], times: np.ndarray) -> Iterator[Image.Image]:
    """A picture for each time, which is counted in acts."""
    figure, axes = _layout(animations)
    canvas = FigureCanvasAgg(figure)
    painters = [
        [
            Painter(axes[f"{i}{j}"], animation, panel)
            for j, panel in enumerate(animation.panels)
        ]
        for i, animation in enumerate(animations)
    ]
    for i, animation in enumerate(animations):
        axes[f"{i}0"].set_title(
            f"{animation.title}\n{animation.panels[0].title}".strip()
        )
    key_handles(axes["00"], animations)
    figure.legend(loc="outside lower center", ncols=5, handletextpad=0.1)
    heading = figure.suptitle("\n\n", x=0.02, ha="left", fontsize=11.5)
    for number, time in enumerate(times):
        index = max(int(np.ceil(time)) - 1, 0)
        acts = [
            animation.acts[min(index, len(animation.acts) - 1)]
            for animation in animations
        ]
        shares = [
            min(time - min(index, len(animation.acts) - 1), 1)
            for animation in animations
        ]
        transitions = [
            moment(act, share) for act, share in zip(acts, shares, strict=True)
        ]
        for row, act, (transition, p) in zip(painters, acts, transitions, strict=True):
            for painter in row:
                painter.paint(act, transition, p, view_of(transitions))
        now = max(acts, key=lambda act: act.t)
        if "curve" in axes:
            axes["curve"].clear()
            draw_curves(axes["curve"], animations, now.t)
            plain_log_ticks(axes["curve"])
            axes["curve"].legend(loc="lower right", bbox_to_anchor=(1, 0.85), ncols=2)
        line = f", {now.name}: {now.line}" * (len(animations) == 1)
        if number == 0:  # lay it out once, with room for the longest line
            heading.set_text("\n" * bool(line) + " ")
            canvas.draw()
            figure.set_layout_engine("none")
        heading.set_text(textwrap.fill(f"Generation {now.t}{line}", 88))
        canvas.draw()
        yield _few_colours(Image.fromarray(np.asarray(canvas.buffer_rgba())))


def _layout(animations: list[Animation]) -> tuple[Figure, dict]:
    """One run has its spaces side by side. Two have a column each."""
    count = len(animations[0].panels)
    if len(animations) == 1:
        second = "01" if count > 1 else "00"
        rows = [(["00", second], 3.7)] + [(["02", "02"], 0.9)] * (count > 2)
    else:
        rows = [([f"0{j}", f"1{j}"], 2.5) for j in range(count)]
    rows += [(["curve", "curve"], 1.7)] * bool(len(animations[0].curve))
    names, heights = zip(*rows, strict=True)
    figure = Figure((WIDTH, sum(heights) + 1), DPI, layout="constrained")
    return figure, figure.subplot_mosaic(list(names), height_ratios=heights)


def _few_colours(image: Image.Image) -> Image.Image:
    """The same colour always gets the same entry, so that nothing flickers."""
    steps = [round(level / 17) * 17 for level in range(256)]
    rounded = image.convert("RGB").point(steps * 3)
    return rounded.quantize(255, Image.Quantize.FASTOCTREE)
