"""Shows a drawing function as a still, a gallery, an animation or sliders.

``draw`` takes an axes for each panel, and then the state. `panels` is their number, or
a list such as ``["3d", "2d"]``; `size` is that of one panel, in inches. Whatever has a
``label`` is named in place, or in one legend where there is no room. Points beyond an
axis limit are marked at the edge. `alt` describes the picture to a reader who cannot
see it.
"""

import itertools
import math
import os
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from mbwoa_edu.plots import page
from mbwoa_edu.plots.page import Page
from mbwoa_edu.plots.render import Draw, Panels, Renderer

Size = tuple[float, float] | None
Controls = Mapping[str, Iterable[Any]]

GALLERY_SIZE = (4.05, 2.7)  # two to a row
MOST_FRAMES = 500  # about a minute to draw, and 10 MB of page


def still(
    draw: Draw,
    *args: Any,
    caption: str,
    alt: str,
    panels: Panels = 1,
    size: Size = None,
) -> Page:
    """A figure of ``draw(*axes, *args)``."""
    renderer = Renderer(draw, panels, size, moving=False)
    images = renderer(*args)
    picture = page.picture(renderer, images, alt, renderer.legend())
    return Page(page.figure(picture, caption), f"Figure: {alt}")


def gallery(
    draw: Draw,
    items: Iterable[Any],
    *,
    caption: str,
    alt: str,
    kind: str = "2d",
    size: Size = GALLERY_SIZE,
) -> Page:
    """A `still` with a small panel of ``draw(ax, item)`` for each item."""
    items = list(items)

    def draw_each(*axes: Any) -> None:
        for ax, item in zip(axes, items, strict=True):
            draw(ax, item)

    return still(
        draw_each, caption=caption, alt=alt, panels=[kind] * len(items), size=size
    )


def animate(
    draw: Draw,
    frames: Iterable[Any],
    *,
    caption: str,
    alt: str,
    panels: Panels = 1,
    size: Size = None,
    label: str = "generation",
    interval: int = 300,
    autoplay: bool = False,
) -> Page:
    """``draw(*axes, frame)`` for each frame, with play, pause and a scrubber.

    It needs no kernel. `interval` is the time for one frame, in milliseconds.
    """
    (values,) = _choices({label: frames}).values()
    renderer = Renderer(draw, panels, size, moving=True)
    images = [renderer(*state) for state in _states({label: values})]
    controls = {label: (_labels(values), 0)}
    html = page.player(renderer, images, controls, alt, caption, interval, autoplay)
    return Page(html, f"Animation: {alt}")


def sliders(draw: Draw, controls: Controls, **options: Any) -> Any:
    """`live_sliders` in a notebook, and `static_sliders` when the site is built.

    The book's build sets the environment variable ``MBWOA_STATIC`` to choose them.
    """
    make = static_sliders if os.environ.get("MBWOA_STATIC") else live_sliders
    return make(draw, controls, **options)


def static_sliders(
    draw: Draw,
    controls: Controls,
    *,
    caption: str,
    alt: str,
    start: Mapping[str, Any] | None = None,
    panels: Panels = 1,
    size: Size = None,
) -> Page:
    """Sliders that need no kernel, because every combination is drawn in advance.

    `controls` maps each slider's label to its values, and ``draw`` gets one value from
    each, in that order. A slider begins at its first value, or at that in `start`.
    """
    choices = _choices(controls)
    positions = _positions(choices, start)
    renderer = Renderer(draw, panels, size, moving=True)
    images = [renderer(*state) for state in _states(choices)]
    inputs = {
        name: (_labels(values), positions[name]) for name, values in choices.items()
    }
    return Page(page.player(renderer, images, inputs, alt, caption), f"Sliders: {alt}")


def live_sliders(
    draw: Draw,
    controls: Controls,
    *,
    caption: str,
    alt: str,
    start: Mapping[str, Any] | None = None,
    panels: Panels = 1,
    size: Size = None,
) -> Any:
    """ipywidgets sliders that redraw one picture in place. See `static_sliders`."""
    import ipywidgets  # only a notebook needs it

    choices = _choices(controls)
    positions = _positions(choices, start)
    renderer = Renderer(draw, panels, size, moving=True)
    picture = ipywidgets.HTML()
    inputs = [
        ipywidgets.SelectionSlider(
            options=[(text, i) for i, text in enumerate(_labels(values))],
            index=positions[name],
            description=name,
            style={"description_width": "initial"},
            layout={"width": "min(95%, 34em)", "margin": "0 auto"},
        )
        for name, values in choices.items()
    ]

    def redraw(_change: object = None) -> None:
        pairs = zip(choices.values(), inputs, strict=True)
        images = renderer(*(values[slider.index] for values, slider in pairs))
        picture.value = page.style() + page.picture(
            renderer, images, alt, renderer.legend()
        )

    for slider in inputs:
        slider.observe(redraw, "index")
    redraw()
    text = ipywidgets.HTML(f'<p class="mbwoa-caption">{escape(caption)}</p>')
    return ipywidgets.VBox([picture, *inputs, text])


def _choices(controls: Controls) -> dict[str, list[Any]]:
    choices = {name: list(values) for name, values in controls.items()}
    if not choices or not all(choices.values()):
        raise ValueError("Give at least one slider, and at least one value for each.")
    return choices


def _states(choices: dict[str, list[Any]]) -> Iterable[tuple[Any, ...]]:
    count = math.prod(map(len, choices.values()))
    if count > MOST_FRAMES:
        raise ValueError(
            f"That is {count:,} frames to draw in advance, and the limit is "
            f"{MOST_FRAMES}. Give fewer values, or use live_sliders."
        )
    return itertools.product(*choices.values())


def _labels(values: Iterable[Any]) -> list[str]:
    return [f"{round(v, 12) + 0:g}" if isinstance(v, float) else str(v) for v in values]


def _positions(
    choices: dict[str, list[Any]], start: Mapping[str, Any] | None
) -> dict[str, int]:
    positions = dict.fromkeys(choices, 0)
    for name, value in (start or {}).items():
        labels, (wanted,) = _labels(choices.get(name, [])), _labels([value])
        if wanted not in labels:
            raise ValueError(
                f"start: there is no slider {name!r} with the value {value}."
            )
        positions[name] = labels.index(wanted)
    return positions
