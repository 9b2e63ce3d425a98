"""From a drawing function to images: one for each panel, and one for the legend.

Panels are separate images so that a page can set them side by side or, on a phone, one
above the other. Nothing here touches pyplot, so no stray figure is ever shown.
"""

import io
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter
from PIL import Image

from mbwoa_edu.plots.style import RC

Draw = Callable[..., object]
Panels = int | Sequence[str]

PANEL_SIZE = (3.5, 3.1)  # inches; two fit the page, and one fits a phone
SINGLE_SIZE = (4.6, 3.4)
LEGEND_WIDTH = 3.9
CSS_PIXELS = 96  # to the inch
STILL_DPI, FRAME_DPI = 192, 132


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
        self.dpi = FRAME_DPI if moving else STILL_DPI
        self.margins: dict[int, dict[str, float]] = {}
        self.handles: dict[str, Artist] = {}
        self.legends: dict[int, tuple[bytes, int] | None] = {0: None}

    def __call__(self, *args: Any, **state: Any) -> list[bytes]:
        """An image of each panel in this state."""
        with mpl.rc_context(RC):
            figures = [Figure(self.size, self.dpi) for _ in self.kinds]
            axes = [_axes(f, kind) for f, kind in zip(figures, self.kinds, strict=True)]
            self.draw(*axes, *args, **state)
            for number, (figure, ax) in enumerate(zip(figures, axes, strict=True)):
                plain_log_ticks(ax)
                self._lay_out(number, figure)
                if ax.get_legend() is None:
                    handles, labels = ax.get_legend_handles_labels()
                    for label, handle in zip(labels, handles, strict=True):
                        self.handles.setdefault(label, handle)
            return [encode(figure) for figure in figures]

    def _lay_out(self, number: int, figure: Figure) -> None:
        if self.kinds[number] == "3d":
            figure.subplots_adjust(0.08, 0.1, 1, 0.93)
        elif number in self.margins:
            figure.subplots_adjust(**self.margins[number])
        else:
            figure.tight_layout(pad=0.6)
            if self.moving:  # leave room for wider tick labels in later states
                figure.subplots_adjust(left=figure.subplotpars.left + 0.02)
            sides = ("left", "right", "bottom", "top")
            self.margins[number] = {s: getattr(figure.subplotpars, s) for s in sides}

    def legend(self) -> tuple[bytes, int] | None:
        """An image of every label drawn so far, and its width in CSS pixels."""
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
            if high < 100 * low:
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
