"""Reads a spreadsheet's table of text, and writes it back in the form that it had."""

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

from mbwoa_edu.files.dialect import SEPARATORS, decode, find_separator, is_number
from mbwoa_edu.files.table import Line, Table, read_bytes

HEADER_LINES = 20  # the header is sought among this many


@dataclass
class Sheet(Table):
    """Its `lines` are those below the header."""

    header: Line
    all_quoted: bool
    line_end: str

    @property
    def names(self) -> list[str]:
        return [cell.strip() for cell in self.header.cells]

    def as_bytes(self, rows: list[list[str]]) -> bytes:
        """`rows` with this sheet's encoding, separator, quotes and line ends."""
        text = io.StringIO()
        csv.writer(
            text,
            delimiter=self.separator,
            lineterminator=self.line_end,
            quoting=csv.QUOTE_ALL if self.all_quoted else csv.QUOTE_MINIMAL,
        ).writerows(rows)
        return text.getvalue().encode(self.encoding, errors="replace")


def read_sheet(path: Path, known: str) -> Sheet:
    """The header is the first line with a cell that matches `known`, or else the first.

    Cells keep their spaces and line breaks.
    """
    text, encoding = decode(read_bytes(path), path)
    text = re.sub(r"\A\ufeff*(\"?sep=.\"?(?=[\r\n]))?", "", text).rstrip("\x1a")
    texts = list(io.StringIO(text, newline=""))
    filled = [n for n, line in enumerate(texts[:HEADER_LINES]) if line.strip()]
    pattern = rf"(?i)(^|[{SEPARATORS}])[\s\"]*({known})[\s\"]*([{SEPARATORS}]|$)"
    first = min([n for n in filled if re.search(pattern, texts[n])] or filled or [0])
    top = "".join(texts[first : first + 1])
    separator = find_separator(texts, header=top or ",")
    lines = _lines(texts[first:], separator, first, path)
    if not lines:
        raise ValueError(f"{path} is empty.")
    header, *body = lines
    quoted = top.count('"') >= 2 * len(header.cells)
    line_end = "\r\n" if "\r" in text else "\n"
    body = [line for line in body if line.cells != header.cells]
    return Sheet(path, body, [], separator, encoding, header, quoted, line_end)


def _lines(texts: list[str], separator: str, skipped: int, path: Path) -> list[Line]:
    csv.field_size_limit(max(csv.field_size_limit(), sum(map(len, texts))))
    padded = any(f'{separator} "' in text for text in texts)
    rows = csv.reader(texts, delimiter=separator, skipinitialspace=padded, strict=True)
    lines, number = [], skipped + 1
    try:
        for cells in rows:
            if "".join(cells).strip():
                lines.append(Line(number, cells))
            number = skipped + rows.line_num + 1
    except csv.Error:
        raise ValueError(
            f"{path}, line {number}: a quotation mark is out of place, or not closed."
        ) from None
    return lines


def as_number(cell: str) -> float | None:
    """A small number, with either decimal sign."""
    cell = cell.strip()
    plain = is_number(cell) and not re.search("[a-df-z]", cell, re.IGNORECASE)
    return float(cell.replace(",", ".")) if plain else None
