"""Pictures of runs, fronts and studies.

`animate_run` plays any recorded run. For anything else, write one function that draws a
state on matplotlib axes: `still`, `animate` and `sliders` make a figure, a slide show
or something to move from it.
"""

from mbwoa_edu.plots.display import (
    animate,
    gallery,
    live_sliders,
    sliders,
    static_sliders,
    still,
)
from mbwoa_edu.plots.listings import source, table
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.plots.player.animate import animate_run

__all__ = [
    "animate",
    "animate_run",
    "arrows",
    "curve",
    "gallery",
    "live_sliders",
    "points",
    "sliders",
    "source",
    "static_sliders",
    "still",
    "table",
]
