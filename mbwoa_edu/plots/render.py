"""From a drawing function to images: one for each panel, and one for the legend.

Panels are separate images so that a page can set them side by side or, on a phone, one
above the other. Nothing here touches pyplot, so no stray figure is ever shown.
"""

import io
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, StrMethodFormatter
from PIL import Image

from mbwoa_edu.plots.labels import label_in_place
from mbwoa_edu.plots.off_scale import mark_edges
from mbwoa_edu.plots.style import RC

Draw = Callable[..., object]
Panels = int | Sequence[str]

PANEL_SIZE = (4.05, 3.6)  # inches; two fill the page's column, and one fits a phone
SINGLE_SIZE = (8.1, 4.2)
PHONE_WIDTH = 3.6
WIDEST_FOR_A_PHONE = 4.4  # a wider panel is drawn a second time, for a phone
LEGEND_WIDTH = 3.8
CSS_PIXELS = 96  # to the inch
STILL_DPI, FRAME_DPI = 192, 132


class Picture(NamedTuple):
    """One panel as WebP, and again for a phone if it is too wide for one."""

    wide: bytes
    narrow: bytes | None


def encode(figure: Figure) -> bytes:
    """The figure as lossless WebP of 256 colours, which keeps pages small."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba()))
    image = image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    palette = image.getpalette() or []
    for i in range(0, len(palette), 3):  # the palette's averages turn white to grey
        if min(palette[i : i + 3]) >= 248:
            palette[i : i + 3] = [255, 255, 255]
    image.putpalette(palette)
    file = io.BytesIO()
    image.save(file, "WEBP", lossless=True, method=1, quality=30)
    return file.getvalue()


class Renderer:
    """Draws states with one function. The first state fixes the margins for all."""

    def __init__(
        self, draw: Draw, panels: Panels, size: tuple[float, float] | None, moving: bool
    ) -> None:
        self.draw, self.moving = draw, moving
        self.kinds = ["2d"] * panels if isinstance(panels, int) else list(panels)
        if not self.kinds or not set(self.kinds) <= {"2d", "3d"}:
            raise ValueError(
                f'panels must be a count, or a list of "2d" and "3d", not {panels!r}.'
            )
        self.size = size or (SINGLE_SIZE if len(self.kinds) == 1 else PANEL_SIZE)
        self.phone_size = self.size
        self.dpi = FRAME_DPI if moving else STILL_DPI
        self.margins: dict[tuple, dict[str, float]] = {}
        self.handles: dict[str, Artist] = {}
        self.legends: dict[int, tuple[bytes, int] | None] = {0: None}

    def __call__(self, *args: Any, **state: Any) -> list[Picture]:
        """The images of each panel in this state."""
        with mpl.rc_context(RC):
            figures = [Figure(self.size, self.dpi) for _ in self.kinds]
            axes = [_axes(f, kind) for f, kind in zip(figures, self.kinds, strict=True)]
            self.draw(*axes, *args, **state)
            for ax in axes:
                plain_log_ticks(ax)
                if ax.name != "3d":
                    mark_edges(ax)
            wide = self._images(axes, self.size)
            if self.size[0] <= WIDEST_FOR_A_PHONE:
                return [Picture(image, None) for image in wide]
            square = any(ax.get_aspect() != "auto" for ax in axes)
            self.phone_size = _for_a_phone(self.size, square)
            return list(map(Picture, wide, self._images(axes, self.phone_size)))

    def _images(self, axes: list[Any], size: tuple[float, float]) -> list[bytes]:
        """A label is written once, where there is room, or else goes to the legend."""
        images, written = [], set()
        for number, ax in enumerate(axes):
            ax.figure.set_size_inches(size)
            self._lay_out((number, size), ax)
            wanted = [label for label in _labelled(ax) if label not in written]
            texts = label_in_place(ax, wanted) if len(axes) <= 2 else {}
            written |= set(texts)
            images.append(encode(ax.figure))
            for text in texts.values():
                text.remove()
        for ax in axes:
            for label, handle in _labelled(ax).items():
                if label not in written:
                    self.handles.setdefault(label, handle)
        return images

    def _lay_out(self, key: tuple, ax: Any) -> None:
        figure = ax.figure
        if ax.name == "3d":
            figure.subplots_adjust(0.04, 0.1, 0.98, 0.93)
        elif key in self.margins:
            figure.subplots_adjust(**self.margins[key])
        else:
            for _ in range(1 + (ax.get_aspect() != "auto")):  # equal scales settle late
                figure.tight_layout(pad=0.6)
            if self.moving:  # leave room for wider tick labels in later states
                figure.subplots_adjust(left=figure.subplotpars.left + 0.02)
            sides = ("left", "right", "bottom", "top")
            self.margins[key] = {s: getattr(figure.subplotpars, s) for s in sides}

    def legend(self) -> tuple[bytes, int] | None:
        """An image of the labels that found no place, and its width in CSS pixels."""
        if len(self.handles) not in self.legends:
            self.legends[len(self.handles)] = self._draw_legend()
        return self.legends[len(self.handles)]

    def _draw_legend(self) -> tuple[bytes, int]:
        with mpl.rc_context(RC):
            figure = Figure(dpi=STILL_DPI)
            legend = _fitting_legend(figure, self.handles)
            width, height = np.array(legend.get_window_extent().size) / STILL_DPI + 0.05
            figure.set_size_inches(width, height)
            return encode(figure), round(width * CSS_PIXELS)


def _labelled(ax: Axes) -> dict[str, Artist]:
    """What has a label, unless the axes have a legend of their own."""
    handles, labels = ax.get_legend_handles_labels()
    found: dict[str, Artist] = {}
    for label, handle in zip(labels, handles, strict=True):
        found.setdefault(label, handle)
    return found if ax.get_legend() is None else {}


def _for_a_phone(size: tuple[float, float], square: bool) -> tuple[float, float]:
    """A picture of many rows keeps its height."""
    height = size[1]
    tall = height > SINGLE_SIZE[1] and not square
    return PHONE_WIDTH, height if tall else min(height, PHONE_WIDTH)


def _axes(figure: Figure, kind: str) -> Axes:
    FigureCanvasAgg(figure)
    if kind == "3d":
        return figure.add_subplot(projection="3d", computed_zorder=False)
    return figure.add_subplot()


def plain_log_ticks(ax: Axes) -> None:
    """Label a logarithmic axis 0.01 and not 10⁻², which is also quicker to draw."""
    for axis in (ax.xaxis, ax.yaxis):
        if axis.get_scale() == "log" and isinstance(
            axis.get_major_locator(), LogLocator
        ):
            low, high = sorted(axis.get_view_interval())
            if high < 4 * low:
                axis.set_major_locator(MaxNLocator(3))
            elif high < 100 * low:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_locator(NullLocator())


def _fitting_legend(figure: Figure, handles: dict[str, Artist]) -> Legend:
    """The legend with the most columns that still fits a phone."""
    FigureCanvasAgg(figure)
    for columns in range(min(len(handles), 4), 0, -1):
        figure.legends.clear()
        legend = figure.legend(
            list(handles.values()),
            list(handles),
            loc="center",
            ncols=columns,
            columnspacing=1.1,
            handlelength=1.6,
            handletextpad=0.4,
        )
        if legend.get_window_extent().width <= LEGEND_WIDTH * STILL_DPI:
            break
    return legend
