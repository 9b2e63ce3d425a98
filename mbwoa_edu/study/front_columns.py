"""Finds which lines of a front file are points, and what each column is."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from mbwoa_edu.files.dialect import is_number
from mbwoa_edu.files.table import Line, Table
from mbwoa_edu.files.writing import from_text

OBJECTIVE = re.compile(r"(?:f|obj|objective)[ _]?(\d+)", re.I)
VARIABLE = re.compile(r"(?:x|var|variable)[ _]?\d+", re.I)
INDEX_NAMES = {"", "index", "idx", "id", "i", "no", "no.", "nr", "row", "unnamed: 0"}
SUMMARY = re.compile(
    r"((grand |sub ?)?totals?|sum(me)?|mean|average|avg|median|min(imum)?|max(imum)?"
    r"|std?\.? ?dev|std|sd|count|gesamt|mittelwert|somme|moyenne"
    r"|合计|总计|平均值?)[.:]?",
    re.I,
)
#: in brackets, or symbols of up to three letters, as in kg, N/mm² and %
UNIT = re.compile(r"[(\[].*[)\]]|(?!.*[^\W\d]{4}).*")
#: headings of the columns that tell runs apart, from the coarsest
RUNS = (
    "problem|instance",
    "algorithm|algo|method",
    "(run|set|trial|rep|replicate|repetition)[ _]?(id|no|number)?",
    "seed",
)
#: headings of the columns that tell whether a point is feasible
LIMITS = {
    "violation": r"cv[ _]?\d*|((total|constraint)[ _]?)*violations?",
    "feasible": "(is[ _]?)?feas(ible)?",
    "infeasible": "(is[ _]?)?infeasible",
    "at most 0": r"g|(g|con|cons|constr|constraint)[ _]?\d+|constraint",
    "equal": r"h[ _]?\d+",
}


@dataclass
class Layout:
    """The lines that are points, and the numbers of the columns by their meaning."""

    header: list[str]
    points: list[Line]
    objectives: list[int]
    runs: list[int]
    limits: dict[int, str]  # each with its key in LIMITS
    notes: list[str]  # on lines that are not points

    @property
    def names(self) -> list[str]:
        return [self.header[j] for j in self.objectives if self.header]


def find_layout(table: Table, n_obj: int | None, names: list[str]) -> Layout:
    """`names` are the headings of the objectives in a file that this one must match."""
    summaries = [line for line in table.lines[1:] if _is_summary(line.cells)]
    table = replace(table, lines=[ln for ln in table.lines if ln not in summaries])
    notes = [f"Line {ln.number} is a summary, and is left out." for ln in summaries]
    header, points = _header_and_points(table)
    runs = [j for pattern in RUNS for j in _headed(header, pattern)]
    repeats = _headed(header, "|".join(RUNS[2:]))
    runs = [j for j in runs if j not in repeats[1:]]  # one of them is enough
    limits = {j: role for role in LIMITS for j in _headed(header, LIMITS[role])}
    other = {*runs, *repeats, *limits}
    left = _unnamed_columns(table, header, points, n_obj, other) if limits else []
    if len(left) < (n_obj or 2):  # then g1 and h1 are the names of objectives
        limits = {j: role for j, role in limits.items() if role in list(LIMITS)[:3]}
    objectives = columns_by_name(table.path, header, names) or _objective_columns(
        table, header, points, n_obj, {*runs, *repeats, *limits}
    )
    return Layout(header, points, objectives, runs, limits, notes)


def _is_summary(cells: list[str]) -> bool:
    words = [cell for cell in cells if cell and not is_number(cell)]
    return (
        len(words) == 1
        and any(map(is_number, cells))
        and SUMMARY.fullmatch(words[0]) is not None
    )


def _headed(header: list[str], pattern: str) -> list[int]:
    return [j for j, name in enumerate(header) if re.fullmatch(pattern, name, re.I)]


def columns_by_name(path: Path, header: list[str], names: list[str]) -> list[int]:
    """Nothing, if the files share no heading, or number their objectives."""
    ours, wanted = (list(map(loose_name, each)) for each in (header, names))
    if set(ours).isdisjoint(wanted) or all(map(OBJECTIVE.fullmatch, names)):
        return []
    for name, key in zip(names, wanted, strict=True):
        if ours.count(key) != 1 or wanted.count(key) != 1:
            raise ValueError(
                f"{path} needs one column headed {name!r}, as in the front that "
                f"it is scored against. Its columns are {', '.join(header)}."
            )
    return [ours.index(key) for key in wanted]


def loose_name(name: str) -> str:
    return re.sub(r"[\s_]", "", from_text(name).casefold())


def _filled(cells: list[str]) -> int:
    """The number of cells, not counting empty ones at the end."""
    return max((j + 1 for j, cell in enumerate(cells) if cell), default=0)


def _header_and_points(table: Table) -> tuple[list[str], list[Line]]:
    """The points begin at the first line that could be one; titles come before."""
    lines = table.lines
    widths = [_filled(line.cells) for line in lines if any(map(is_number, line.cells))]
    if not widths:
        raise ValueError(f"{table.path} has no points in it.")
    width = max(widths[::-1], key=widths.count)
    start = next(i for i, line in enumerate(lines) if _is_point(line.cells, width))
    if lines[start].cells == ["", *map(str, range(width - 1))] and start + 1 < len(
        lines
    ):
        start += 1  # pandas's header for an index and columns without names
    points = lines[start:]
    for line in points:
        if _filled(line.cells) != width:
            found = _filled(line.cells)
            cause = f"it has {found} values, and most lines have {width}"
            raise table.error(line, f"{cause}. If it is not a point, begin it with #.")
    comments = [c for c in table.comments if not any(map(is_number, c.cells))]
    above = sorted(lines[:start] + [c for c in comments if c < points[0]])
    header = _with_units([line.cells for line in above[-2:]], width) if above else []
    if _filled(header) == width - 1 and any(map(OBJECTIVE.fullmatch, header)):
        header = ["", *header]  # R leaves out the heading of its row names
    header = header[:width] if _filled(header) == width else []
    if not header:
        _refuse_numbered_header(table, points, width)
    return header, points


def _with_units(above: list[list[str]], width: int) -> list[str]:
    """The last line above the points; or the one before, if the last has its units."""
    *before, last = above
    if not before or _filled(before[0]) != width or not _are_units(last, before[0]):
        return last
    units = [cell.strip("()[]-") for cell in last] + [""] * width
    return [
        f"{name} ({unit})" if unit and not _has_meaning(name) else name
        for name, unit in zip(before[0], units, strict=False)
    ]


def _are_units(cells: list[str], above: list[str]) -> bool:
    if any(map(_has_meaning, filter(None, cells))):
        return False
    return any(map(OBJECTIVE.fullmatch, above)) or all(map(UNIT.fullmatch, cells))


def _has_meaning(name: str) -> bool:
    patterns = [OBJECTIVE.pattern, VARIABLE.pattern, *RUNS, *LIMITS.values()]
    is_known = re.fullmatch("|".join(patterns), name, re.I) and name != "g"  # grams
    return bool(is_known) or name.lower() in INDEX_NAMES


def _is_point(cells: list[str], width: int) -> bool:
    """All numbers, or half numbers and of the right width: a typo is not a title."""
    numeric = sum(map(is_number, cells))
    return numeric == sum(map(bool, cells)) or (
        _filled(cells) == width and numeric >= max(width // 2, 1)
    )


def _refuse_numbered_header(table: Table, points: list[Line], width: int) -> None:
    first, rest = points[0], [c for line in points[1:] for c in line.cells[:width]]
    if (
        first.cells == list(map(str, range(width)))
        and rest
        and not any(map(str.isdigit, rest))
    ):
        raise table.error(
            first,
            "this may be a point, or a header of column numbers. Write a point as "
            "0.0 and 1.0, or begin a header with #.",
        )


def _objective_columns(
    table: Table,
    header: list[str],
    points: list[Line],
    n_obj: int | None,
    other: set[int],
) -> list[int]:
    matches = [(OBJECTIVE.fullmatch(name), j) for j, name in enumerate(header)]
    named = sorted((int(match[1]), j) for match, j in matches if match)
    if len(dict(named)) < len(named):
        raise ValueError(f"{table.path}: its header names an objective twice.")
    columns = [j for _, j in named]
    if len(columns) < 2:
        columns = _unnamed_columns(table, header, points, n_obj, other)
    if n_obj not in (None, len(columns)) or not columns:
        raise table.error(
            points[0],
            f"found {len(columns)} columns of objectives where {n_obj or 'some'} were "
            "expected. Give each point a line, and head the objectives f1, f2, etc.",
        )
    return columns


def _unnamed_columns(
    table: Table,
    header: list[str],
    points: list[Line],
    n_obj: int | None,
    other: set[int],
) -> list[int]:
    """Every column that is not empty, a variable, an index or one of the `other`."""
    columns = [
        j
        for j in range(_filled(points[0].cells))
        if j not in other
        and any(line.cells[j] for line in points)
        and not (header and VARIABLE.fullmatch(header[j]))
    ]
    if not columns:
        return columns
    first = [line.cells[columns[0]] for line in points]
    is_text = not any(map(is_number, first))
    if is_text or (header and header[columns[0]].lower() in INDEX_NAMES):
        return columns[1:]
    counts = [list(map(str, range(k, k + len(first)))) for k in (0, 1)]
    if first in counts and n_obj == len(columns) - 1:
        return columns[1:]
    if first in counts and not header and len(columns) > 2 and len(first) > 2:
        raise table.error(
            points[0],
            "the first column counts the lines, so it may be an index or an objective. "
            "Add a header that names the objectives f1, f2, and so on.",
        )
    return columns
