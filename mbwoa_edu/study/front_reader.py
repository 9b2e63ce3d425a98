"""`read_front` and `read_fronts`: the feasible points of each run in a file."""

import re
import warnings
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import numpy as np

from mbwoa_edu.files.dialect import is_number
from mbwoa_edu.files.table import Line, Table, parse_table, read_bytes
from mbwoa_edu.problems.terms import EQUALITY_TOLERANCE
from mbwoa_edu.run import Result
from mbwoa_edu.run.result_file import is_saved_result
from mbwoa_edu.study.front_columns import Layout, columns_by_name, find_layout
from mbwoa_edu.support.arrays import Array, Mask

YES = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass
class FrontFile:
    runs: dict[str, Array]  # by label; the only run of a file has the label ""
    names: list[str]  # of the objectives, if the file has a header
    notes: list[str] = field(default_factory=list)  # on what was left out or pooled
    #: of a saved result, whose objectives of these names have had their sign changed
    maximised: list[str] | None = None

    @property
    def points(self) -> Array:
        return np.concatenate(list(self.runs.values()))


def read_front(path: str | Path, n_obj: int | None = None) -> Array:
    """The objective vectors in a text file, one a row.

    Columns headed f1, f2, … are the objectives. Without such a header, all columns are,
    except an index. `n_obj` is checked, and tells an index from an objective. A warning
    says if rows are marked infeasible, and left out, or if several runs are pooled.
    Of a saved result, it returns ``F``.
    """
    file = load(Path(path), n_obj)
    if len(file.runs) > 1:
        file.notes.append(f"Its {len(file.runs)} runs are pooled. See read_fronts.")
    _warn(path, file)
    return file.points


def read_fronts(path: str | Path, n_obj: int | None = None) -> dict[str, Array]:
    """Like `read_front`, but each run by itself, under a label such as "run 2"."""
    file = load(Path(path), n_obj)
    _warn(path, file)
    return {label or "run 1": F for label, F in file.runs.items()}


def _warn(path: str | Path, file: FrontFile) -> None:
    if file.notes:
        warnings.warn(f"{path}: {' '.join(file.notes)}", RuntimeWarning, stacklevel=3)


def load(path: Path, n_obj: int | None, names: list[str] | None = None) -> FrontFile:
    """If the file has columns with these `names`, they are the objectives, in order."""
    if is_saved_result(path):
        return _saved_result(path, n_obj, names or [])
    table = parse_table(read_bytes(path), path)
    layout = find_layout(table, n_obj, names or [])
    feasible = _feasible(table, layout)
    kept = [line for line, keep in zip(layout.points, feasible, strict=True) if keep]
    F = np.reshape(table.numbers(kept, layout.objectives), (-1, len(layout.objectives)))
    if not np.isfinite(F).all():
        line = kept[np.isfinite(F).all(axis=1).argmin()]
        raise table.error(line, "a value is NaN or infinite. Remove that point.")
    labels, notes = _labels(table, layout)
    notes += layout.notes
    if not feasible.all():
        notes.append(f"Infeasible points are left out: {(~feasible).sum()}.")
    of_kept = np.array(labels)[feasible]
    runs = {label: F[of_kept == label] for label in dict.fromkeys(labels)}
    return FrontFile(runs if len(runs) > 1 else {"": F}, layout.names, notes)


def _saved_result(path: Path, n_obj: int | None, names: list[str]) -> FrontFile:
    result = Result.load(path)
    header = list(result.terms.objectives)
    columns = columns_by_name(path, header, names) or list(range(len(header)))
    if len(columns) != len(header) or n_obj not in (None, len(header)):
        raise ValueError(f"{path} has {len(header)} objectives, and not {n_obj}.")
    ordered, maximised = [header[j] for j in columns], list(result.terms.maximised)
    return FrontFile({"": result.F[:, columns]}, ordered, [], maximised)


def _feasible(table: Table, layout: Layout) -> Mask:
    feasible = np.ones(len(layout.points), dtype=bool)
    for j, role in layout.limits.items():
        if role in ("feasible", "infeasible"):
            said = np.array([_yes(table, line, j) for line in layout.points])
            feasible &= said == (role == "feasible")
            continue
        values = np.ravel(table.numbers(layout.points, [j]))
        if role == "violation" and (values < 0).any():
            cause = "a violation is below 0. If that means kept, head the column g1."
            raise table.error(layout.points[(values < 0).argmax()], cause)
        feasible &= (
            abs(values) <= EQUALITY_TOLERANCE if role == "equal" else values <= 0
        )
    return feasible


def _yes(table: Table, line: Line, column: int) -> bool:
    word = re.sub(r"[.,]0*$", "", line.cells[column].lower())
    if word not in YES:
        raise table.error(line, f"{word!r} is not True or False, 1 or 0, yes or no.")
    return YES[word]


def _labels(table: Table, layout: Layout) -> tuple[list[str], list[str]]:
    """The run of each point, and a note if the file leaves that in doubt."""
    points = layout.points
    if layout.runs:
        for line in points:
            if not all(line.cells[j] for j in layout.runs):
                raise table.error(line, "it does not say which run it is from.")
        labels = [
            [f"{layout.header[j]} {p.cells[j]}" for j in layout.runs] for p in points
        ]
        return [", ".join(parts) for parts in labels], []
    # A point that is commented out divides nothing.
    skipped = {c.number for c in table.comments if c.cells and is_number(c.cells[0])}
    gaps = [set(range(a.number + 1, b.number)) - skipped for a, b in pairwise(points)]
    sets = np.cumsum([1, *map(bool, gaps)])
    if sets[-1] in (1, len(points)):  # one set, or a file with double spacing
        return [""] * len(points), []
    if table.separator in " \t" and table.lines[0] is points[0]:  # as moocore has it
        return [f"run {number}" for number in sets], []
    return [""] * len(points), [
        f"Gaps divide it into {sets[-1]} sets, which are taken as one. If they are "
        "runs, add a column headed run."
    ]
