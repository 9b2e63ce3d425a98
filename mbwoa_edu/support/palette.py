"""One colour and one marker for each thing, throughout the book.

The hues are mostly Okabe and Ito's, which readers with colour blindness tell apart.
"""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

BLUE, ORANGE, GREEN = "#0072B2", "#E69F00", "#009E73"
PURPLE, RED, SKY = "#B5519A", "#D54A00", "#56B4E9"
BROWN, INDIGO, GOLD = "#8C613C", "#4B3F9E", "#F0D442"
INK, GREY, PALE = "#1A1A1A", "#7A7A7A", "#C4C4C4"


class Role(NamedTuple):
    """How one kind of thing is drawn. `size` is the marker's width in points."""

    label: str
    colour: str
    marker: str
    size: float
    layer: int
    edge: str = "white"


ROLES = {
    "front": Role("true front", INK, ".", 2, 2),
    "set": Role("Pareto set", GREY, ".", 2, 2),
    "spider": Role("spiders", GREY, "o", 5, 3),
    "faded": Role("others", PALE, "o", 4, 1),
    "part1": Role("Part 1", BLUE, "o", 5.5, 4),
    "part2": Role("Part 2", ORANGE, "^", 6.5, 4),
    "archive": Role("archive", GREEN, "D", 4, 3),
    "jump": Role("pheromone jump", PURPLE, "X", 7, 5),
    "partner": Role("partners", PURPLE, "s", 7, 6, INK),
    "offspring": Role("offspring", SKY, "P", 7, 5),
    "winner": Role("Win", GOLD, "*", 15, 7, INK),
    "neutral": Role("Neu", "white", "h", 9, 6, INK),
    "loser": Role("Los", BROWN, "v", 9, 6, INK),
    "neighbour": Role("neighbour E", BLUE, "p", 10, 6, INK),
    "worst": Role("Worst", INK, "v", 8, 6),
    "focus": Role("this one", RED, "o", 9, 8, INK),
}

#: For things that have no role, such as the settings of an experiment, in this order.
SERIES = [(INK, "o"), (RED, "s"), (INDIGO, "^"), (BROWN, "D"), (GREY, "v")]

#: The colour and marker of each algorithm, wherever several are compared.
ALGORITHMS = {
    "MBWOA": (INK, "o"),
    "SMPSO": (RED, "s"),
    "MOEA/D-DU": (INDIGO, "^"),
    "NSGA-II/SDR": (BROWN, "D"),
    "LMOCSO": ("#1B9AAA", "v"),
    "BWOA": (GREY, "x"),
    "MBWOA-PH": ("#D9719B", "P"),
    "MBWOA-COM": ("#5B7DB1", "X"),
    "MBWOA-ago": ("#8A8F1F", "p"),
    "MBWOA-R": ("#B3123F", "*"),
    "MBWOA-HV": ("#1F4E9E", "*"),
    "NSGA-II": ("#C98F3A", "d"),
    "SMS-EMOA": ("#2F7F62", "^"),
    "no spider": (GREY, "s"),
    "SMPSO, signed": ("#F0975A", "D"),
    "CMOPSO": ("#8672D6", "h"),
}


def looks(algorithms: Sequence[str]) -> Mapping[str, tuple[str, str]]:
    """A colour and a marker of its own for each label. The book's never change."""
    taken = {ALGORITHMS[name] for name in algorithms if name in ALGORITHMS}
    colours, markers = zip(*SERIES[1:], SERIES[0], strict=True)
    pairs = [
        (c, markers[(k + shift) % 5])
        for shift in range(5)
        for k, c in enumerate(colours)
    ]
    spare = cycle(pair for pair in pairs if pair not in taken)
    return {name: ALGORITHMS.get(name) or next(spare) for name in algorithms}
