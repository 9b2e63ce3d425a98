"""The CSV file of a study: a line for each finished run, written as it finishes."""

import csv
import gzip
import io
import json
import re
import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from mbwoa_edu.files.table import Line, Table, parse_table, read_bytes
from mbwoa_edu.files.writing import as_text, from_text, replace_file, write_through
from mbwoa_edu.study.settings_cell import is_valid

Row = dict[str, Any]

FORMAT = 2  # of a line whose settings are JSON; any other line is as in format 1
INTEGERS = ("seed", "budget", "evaluations")
REAL = ("IGD", "HV", "Spread", "seconds")
LABELS = ("problem", "algorithm", "settings")
ARRAYS = ("curve", "front")
COLUMNS = ("format", *LABELS[:2], *INTEGERS, *REAL, "settings", *ARRAYS, "end")
HEADER = (",".join(COLUMNS) + "\n").encode()
END = "ok"  # the last cell of a line that was written whole


def _format(row: Row) -> int:
    return FORMAT if row["settings"].startswith("{") else 1


def _line(row: Row) -> bytes:
    cells = row | {"format": _format(row), "end": END}
    cells |= {name: as_text(row[name]) for name in LABELS}
    cells |= {
        name: json.dumps(row[name].tolist(), separators=(",", ":")) for name in ARRAYS
    }
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(cells[name] for name in COLUMNS)
    return text.getvalue().encode()


def _whole_lines(content: bytes) -> bytes:
    """`content` without a last line whose writing was cut short."""
    if HEADER.startswith(content.rstrip(b"\0")):
        return HEADER
    if not content.startswith(HEADER):
        return content
    kept, _, tail = content.rpartition(b"\n")
    cut_short = re.match(rb"[12](,|$)", tail) or not tail.strip(b"\0")
    return (
        kept + b"\n" if cut_short and not tail.endswith(f",{END}".encode()) else content
    )


def read_rows(path: Path) -> list[Row]:
    """The finished runs in a study file, also after a spreadsheet has saved it."""
    table = parse_table(_whole_lines(read_bytes(path)), path)
    headers = [line for line in table.lines if "format" in _names(line)]
    if not headers or not {"problem", "algorithm"} <= set(_names(headers[0])):
        raise ValueError(f"{path} is not a study file, and has been left as it is.")
    header = headers[0]
    lines = [
        line for line in table.lines if line > header and line.cells != header.cells
    ]
    where = {name: j for j, name in enumerate(_names(header))}
    for line in lines:
        _check_line(table, line, where)
        for j in (where[name.lower()] for name in REAL[:3]):
            line.cells[j] = line.cells[j] or "nan"  # as pandas saves it
    numeric = [where[name.lower()] for name in INTEGERS + REAL]
    values = table.numbers(lines, numeric)
    return [_row(table, line, where, v) for line, v in zip(lines, values, strict=True)]


def _names(line: Line) -> list[str]:
    return [cell.lower() for cell in line.cells]


def _check_line(table: Table, line: Line, where: dict[str, int]) -> None:
    version = "".join(line.cells[where["format"] :][:1])
    if version.isdigit() and int(version) > FORMAT:
        raise table.error(line, f"format {version} needs a newer mbwoa_edu.")
    missing = [name for name in COLUMNS if name.lower() not in where]
    if missing:
        raise ValueError(f"{table.path} has lost its column {missing[0]!r}.")
    if len(line.cells) <= max(where[name.lower()] for name in COLUMNS) or (
        line.cells[where["end"]].lower() != END
    ):
        raise table.error(
            line, "it is not a whole run. Delete it, and it is run again."
        )
    if table.legacy and not all(line.cells[where[name]].isascii() for name in LABELS):
        raise table.error(line, "a label is in an unknown code page. Save as UTF-8.")


def _row(table: Table, line: Line, where: dict[str, int], values: list[float]) -> Row:
    row: Row = dict(zip(INTEGERS + REAL, values, strict=True))
    for name in INTEGERS:
        if not row[name].is_integer():
            raise table.error(line, f"{name} is {row[name]}, and not a whole number.")
        row[name] = int(row[name])
    for name in LABELS:
        row[name] = from_text(line.cells[where[name]])
    for name in ARRAYS:
        try:
            row[name] = np.array(json.loads(line.cells[where[name]]), dtype=float)
        except (ValueError, TypeError):
            raise table.error(line, f"its {name} is not a list of points.") from None
    row["format"] = _format(row)
    if row["format"] > 1 and not is_valid(row["settings"]):
        raise table.error(line, "its settings are damaged. Delete it to run it again.")
    return row


def make_appendable(path: Path, rows: list[Row]) -> None:
    """Leave at `path` a file of `rows` in our own form, ending in a whole line.

    A file that someone has saved in another form is first copied to ``NAME.1.bak``.
    """
    content = HEADER + b"".join(map(_line, rows))
    old = path.read_bytes() if path.exists() else b""
    if old == content:
        return
    if _whole_lines(old).rstrip() != content.rstrip():
        names = (path.with_name(f"{path.name}.{k}.bak") for k in count(1))
        shutil.copyfile(path, next(name for name in names if not name.exists()))
    replace_file(path, content)


def append_row(path: Path, row: Row) -> None:
    """Put one finished run on the disk."""
    write_through(path, "ab", _line(row))


def write_packed(path: Path, rows: Iterable[Row]) -> None:
    """Write a whole study, gzipped."""
    replace_file(path, gzip.compress(HEADER + b"".join(map(_line, rows)), mtime=0))
