"""The records that make up an animation. The player gets them as JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from mbwoa_edu.support.arrays import Array, Indices

View = tuple[float, float, float, float]  # left, right, bottom, top


class Points:
    """Every place that a film shows, stored once. A missing coordinate is NaN."""

    def __init__(self, decimals: Sequence[int]) -> None:
        self.scale = 10.0 ** np.array(decimals)
        self.numbers: dict[bytes, int] = {}

    def __call__(self, rows: Array) -> Indices:
        """The number of each row."""
        rows = np.rint(rows * self.scale) / self.scale + 0.0  # -0 is 0
        rows = np.where(np.isfinite(rows), rows, np.nan)
        known = self.numbers
        return np.array([known.setdefault(r.tobytes(), len(known)) for r in rows], int)

    def table(self) -> Array:
        """The rows, in the order of their numbers."""
        return np.frombuffer(b"".join(self.numbers)).reshape(-1, len(self.scale))


@dataclass(frozen=True)
class Layer:
    """Things of one shape and one look, placed by the numbers of points.

    "marks" travel from `start` to `end`, if they have one. "lines" join the two, and
    "wedges" fill the angle between them at the origin. "arrows" point from one to the
    other. "dots" and "texts" stand still.
    """

    shape: str
    look: str
    start: Indices
    end: Indices | None = None
    who: Indices | None = None  #: the spider to which each belongs
    followed_only: bool = False  #: show only the followed spider's
    fade: tuple[float, float] = (
        1,
        1,
    )  #: opacity at the start and end of the transition
    effect: str = ""  #: "grow" or "flash"
    texts: Sequence[str] = ()  #: one for each, or one for all
    track: str = "run"  #: whose points: "run" or "strip"
    becomes: tuple[Indices, Indices] | None = None  #: an arrow's ends, after a slide


@dataclass(frozen=True)
class Transition:
    """One smooth change of the whole picture."""

    seconds: float
    layers: list[Layer]
    views: tuple[View, View]  #: of objective space, at the start and the end


@dataclass
class Act:
    """The transitions that one line of text describes."""

    t: int
    name: str
    line: str  #: for the spider that is followed until the reader chooses
    transitions: list[Transition]
    #: if the words depend on the spider: each line, and the spiders that it is for.
    #: The line for none is for a spider that is not in this generation.
    own_lines: dict[str, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Card:
    """What the reader is told of a spider in one generation: a row for each."""

    who: Indices
    facts: dict[str, Sequence[str]]
    places: dict[str, Indices]
    lead: int | None  #: who is followed until the reader chooses


@dataclass
class Panel:
    """A pair of axes, which shows two columns of a track's points."""

    title: str
    columns: tuple[int, int]
    labels: tuple[str, str] | None  #: None for a panel with no axes
    view: View | None  #: None to follow the transitions' views
    square: bool = False
    track: str = "run"
    shades: Array | None = None  #: from 0 to 1, laid over the view, top row first
    #: for each axis, places and their words, if they are not to be round numbers
    ticks: Sequence[Sequence[tuple[float, str]]] = ()


@dataclass(frozen=True)
class NamedColumn:
    """A variable or an objective, as the card gives it in the problem's own terms."""

    name: str
    column: int
    whole_range: list[float]  #: the first and last value, unless it is a real number
    options: list[str]


@dataclass
class Animation:
    """One run, ready to play."""

    title: str
    noun: str  #: "spider" or "point"
    panels: list[Panel]
    points: dict[str, Points]
    columns: dict[str, list[int]]  #: which columns of a point the card calls x and f
    background: list[Layer]
    acts: list[Act]
    cards: dict[int, Card]
    key: dict[str, str]  #: look: what it means
    zoom: float  #: the size of the marks; small swarms get large ones
    colour: str = ""
    named_columns: list[NamedColumn] = field(default_factory=list)
    measure: str = "IGD"
    #: generation, evaluations and the measure, a row for each generation
    curve: Array = field(default_factory=lambda: np.empty((0, 3)))


def reword(animation: Animation, words: Mapping[str, tuple[str, str]]) -> None:
    """Give some acts another name and line, for a chapter that has its own words."""
    for act in animation.acts:
        if act.name in words:
            (act.name, act.line), act.own_lines = words[act.name], {}
