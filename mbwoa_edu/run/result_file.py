"""A saved result: a CSV table of designs, whose last heading says what each column is.

That description is a heading so that it outlasts sorting and deleting rows.
"""

import csv
import io
import json
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from mbwoa_edu.files.dialect import decode
from mbwoa_edu.files.sheet import Sheet, read_sheet
from mbwoa_edu.files.table import Line, read_bytes
from mbwoa_edu.files.writing import as_text, from_text, replace_file
from mbwoa_edu.problems.statement import check_names
from mbwoa_edu.problems.terms import Terms, option_number
from mbwoa_edu.support.arrays import Array

FORMAT = 1
MARK = "mbwoa_edu result"


def write_result(
    path: Path, designs: list[dict[str, Any]], terms: Terms, evaluations: int
) -> None:
    if path.is_dir() or path.suffix.lower() in (".gz", ".xls", ".xlsx", ".ods"):
        raise ValueError(f"Cannot save as {path}. Name a file that ends in .csv.")
    about = {"format": FORMAT, "evaluations": evaluations} | vars(terms)
    about["options"] = {k: list(map(_plain, v)) for k, v in terms.options.items()}
    described = json.dumps(about, ensure_ascii=False, separators=(",", ":"))
    rows = [[*terms.names, f"{MARK} {described}"]]
    rows += [[*map(_plain, design.values()), ""] for design in designs]
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value) for value in row] for row in rows)
    replace_file(path, text.getvalue().encode("utf-8-sig"))  # or Excel misreads it


def _plain(value: Any) -> Any:
    """An option that is no number or truth value is saved as it prints."""
    value = value.item() if isinstance(value, np.generic) else value
    return value if type(value) in (bool, int, float, type(None)) else str(value)


def _cell(value: Any) -> str:
    return as_text(value.strip()) if isinstance(value, str) else str(value)


def is_saved_result(path: Path) -> bool:
    return f"{MARK} {{" in decode(read_bytes(path), path)[0]


def read_result(path: Path) -> tuple[Array, Terms, int]:
    """A row of numbers for each design, in the order of ``terms.names``."""
    sheet = read_sheet(path, known=f"{MARK} .*")
    terms, evaluations = _description(sheet)
    headings, columns = [from_text(name) for name in sheet.names], {}
    for name in terms.names:
        if headings.count(name.strip()) != 1:
            raise sheet.error(sheet.header, f"it needs one column headed {name!r}.")
        columns[name] = headings.index(name.strip())
    lines = [_whole_line(sheet, line, max(columns.values())) for line in sheet.lines]
    numeric = [name for name in terms.names if name not in terms.options]
    numbers = sheet.numbers(lines, [columns[name] for name in numeric])
    rows = []
    for line, values in zip(lines, numbers, strict=True):
        row = dict(zip(numeric, values, strict=True))
        try:
            for name, options in terms.options.items():
                cell = from_text(line.cells[columns[name]])
                row[name] = option_number(name, cell, options)
            _check_values(row, terms)
        except ValueError as error:
            raise sheet.error(line, str(error)) from None
        rows.append([row[name] for name in terms.names])
    return np.array(rows, float).reshape(-1, len(terms.names)), terms, evaluations


def _description(sheet: Sheet) -> tuple[Terms, int]:
    cells = [name.removeprefix(MARK) for name in sheet.names if name.startswith(MARK)]
    if not cells:
        raise ValueError(
            f"{sheet.path} is not a saved result: no heading begins with {MARK!r}."
        )
    try:
        about = json.loads(cells[0])
        if about["format"] <= FORMAT:
            given = {field.name: about[field.name] for field in fields(Terms)}
            given |= {k: tuple(v) for k, v in given.items() if isinstance(v, list)}
            given["options"] = {k: tuple(v) for k, v in given["options"].items()}
            terms = Terms(**given)
            check_names(terms)
            if terms.objectives and {*terms.whole, *terms.options} <= {
                *terms.variables
            }:
                return terms, int(about["evaluations"])
            raise ValueError
    except (ValueError, KeyError, TypeError, AttributeError):
        raise sheet.error(sheet.header, f"the heading {MARK!r} is damaged.") from None
    raise sheet.error(
        sheet.header, f"format {about['format']} needs a newer mbwoa_edu."
    )


def _whole_line(sheet: Sheet, line: Line, last: int) -> Line:
    if len(line.cells) <= last or "".join(line.cells[len(sheet.names) :]).strip():
        cause = (
            f"it has {len(line.cells)} cells, and the header has {len(sheet.names)}."
        )
        raise sheet.error(line, cause)
    cells = [re.sub(r"^−(?=[\d.,])", "-", cell.strip()) for cell in line.cells]
    return Line(line.number, cells)


def _check_values(row: dict[str, float], terms: Terms) -> None:
    for name in terms.variables + terms.objectives:
        if not np.isfinite(row[name]):
            raise ValueError(f"{name} is {row[name]}. Remove that design.")
        if name in terms.whole and not row[name].is_integer():
            raise ValueError(f"{name} is {row[name]}, and not a whole number.")
