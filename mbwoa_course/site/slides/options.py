"""What may follow a figure's or a table's number, as in {{ Table 8.5 | rows 1 2 }}."""

import re
from collections.abc import Sequence

from bs4 import Tag

from mbwoa_course.site.built_pages import PublishError

LAYOUTS = ("beside", "small")
PARTS = {"panels": ".mbwoa-panel", "rows": "tbody tr"}


def apply_options(figure: Tag, options: Sequence[str]) -> list[str]:
    """Keep only the panels or rows that are asked for. Returns the layout's classes."""
    for option in options:
        if choice := re.fullmatch(r"(panels|rows)((?: \d+(?:-\d+)?)+)", option):
            _keep(figure, choice[1], choice[2])
        elif option not in LAYOUTS:
            known = "beside, small, panels 1 2, rows 1-4"
            raise PublishError(f'"{option}" is not an option such as: {known}')
    for source in figure.select("source"):  # a wide panel's drawing for a phone
        source["media"] = "all" if "beside" in options else "not all"
    return [option for option in options if option in LAYOUTS]


def _keep(figure: Tag, kind: str, ranges: str) -> None:
    if figure.select("script[type], [rowspan]"):
        raise PublishError("sliders, animations and merged rows cannot be cut")
    parts = figure.select(PARTS[kind])
    ends = [list(map(int, each.split("-"))) for each in ranges.split()]
    wanted = {number for pair in ends for number in range(pair[0], pair[-1] + 1)}
    if not wanted or not wanted <= set(range(1, len(parts) + 1)):
        raise PublishError(f"it has {len(parts)} {kind}, counted from 1")
    for number, part in enumerate(parts, start=1):
        if number not in wanted:
            part.extract()
