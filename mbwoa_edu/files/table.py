"""Reads a table of numbers, as people and their tools save it.

What a file marks (its encoding, separator and decimal sign) is detected. What it
leaves ambiguous is an error that names the line.
"""

import csv
import gzip
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from mbwoa_edu.files.dialect import LEGACY, decode, find_separator, is_number

MOST_BYTES = 500_000_000  # the paper's whole study, with every front, takes 3% of this
# A spreadsheet's error value, such as #DIV/0! or #N/A, is not a comment.
COMMENT = re.compile(r"""[ \t"]*(%|//|#(?![^\sa-z,;#]+[!?]|N/?[ADV]\b|#{3,}[,;\t]))""")
MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


class Line(NamedTuple):
    number: int
    cells: list[str]


@dataclass
class Table:
    """The lines of a file that are neither empty nor comments, split into cells."""

    path: Path
    lines: list[Line]
    comments: list[Line]
    separator: str
    encoding: str

    @property
    def legacy(self) -> bool:
        """Whether it is not Unicode, so that letters beyond ASCII may be misread."""
        return self.encoding == LEGACY

    def error(self, line: Line, cause: str) -> ValueError:
        return ValueError(f"{self.path}, line {line.number}: {cause}")

    def numbers(self, lines: list[Line], columns: list[int]) -> list[list[float]]:
        """The given columns as numbers, once the decimal sign is beyond doubt."""
        signs: dict[str, tuple[Line, str]] = {}
        certain = False
        for line in lines:
            for cell in (line.cells[j] for j in columns):
                if not is_number(cell):
                    what = (
                        f"{cell[:40]!r} is not a number"
                        if cell
                        else "a value is missing"
                    )
                    raise self.error(line, f"{what}.")
                for sign in set(".,") & set(cell):
                    signs.setdefault(sign, (line, cell))
                    certain = certain or not MAYBE_THOUSANDS.fullmatch(cell)
        if len(signs) == 2:
            (_, first), (line, cell) = signs.values()
            raise self.error(line, f"{cell} and {first} use different decimal signs.")
        unusual = "." if self.separator == ";" else ","
        if unusual in signs and not certain:
            line, cell = signs[unusual]
            cause = f"in {cell}, {unusual!r} may mark decimals or thousands"
            raise self.error(line, f"{cause}. Save with commas and decimal points.")
        return [[_to_float(line.cells[j]) for j in columns] for line in lines]


def _to_float(cell: str) -> float:
    return float(re.sub("[dD]", "e", cell.replace(",", ".")))


def read_bytes(path: Path) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    if not path.exists() or path.is_dir():
        raise ValueError(
            f"{path} is a folder." if path.is_dir() else f"No file {path}."
        )
    too_large = ValueError(f"{path} is larger than the limit of {MOST_BYTES:,} bytes.")
    if path.stat().st_size > MOST_BYTES:
        raise too_large
    try:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise ValueError(f"{path} is not a whole gzip file: {error}.") from None
    if len(content) > MOST_BYTES:
        raise too_large
    return content


def parse_table(content: bytes, path: Path) -> Table:
    """Decode `content`, and split it into lines and cells."""
    text, encoding = decode(content, path)
    texts = dict(enumerate(re.split(r"\r\n|\r|\n", text.rstrip("\x1a")), start=1))
    texts = {n: line for n, line in texts.items() if line.strip(' \t\xa0,;|"')}
    notes = {n: line for n, line in texts.items() if COMMENT.match(line)}
    body = {n: line for n, line in texts.items() if n not in notes}
    separator = find_separator(list(body.values()))
    lines = [Line(n, _split(line, separator)) for n, line in body.items()]
    comments = [
        Line(n, _split(line.lstrip(" \t#%/"), separator)) for n, line in notes.items()
    ]
    return Table(path, lines, comments, separator, encoding)


def _split(line: str, separator: str) -> list[str]:
    line = line.replace("\xa0", " ")
    if separator == " ":
        line = " ".join(line.rstrip("; \t").split())
    csv.field_size_limit(max(csv.field_size_limit(), len(line)))
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip() for cell in cells]
    return [c.replace("−", "-") if is_number(c.replace("−", "-")) else c for c in cells]
