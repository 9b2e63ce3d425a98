"""Reads a table as people and their tools save it.

What a file marks (its encoding, separator and decimal sign) is detected. What it
leaves ambiguous is an error that names the line.
"""

import codecs
import csv
import gzip
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

MOST_BYTES = 500_000_000  # the paper's whole study, with every front, takes 3% of this
# A spreadsheet's error value, such as #DIV/0! or #N/A, is not a comment.
COMMENT = re.compile(r"""[ \t"]*(%|//|#(?![^\sa-z,;#]+[!?]|N/?[ADV]\b|#{3,}[,;\t]))""")
NUMBER = re.compile(
    r"[+-]?((\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?|nan|inf(inity)?)", re.I
)
MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
LEGACY = "latin-1"  # reads any bytes, and digits are alike in all code pages
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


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
    legacy: bool  # not Unicode, so any letter beyond ASCII may have been misread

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


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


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
    separator = _separator(list(body.values()))
    lines = [Line(n, _split(line, separator)) for n, line in body.items()]
    comments = [
        Line(n, _split(line.lstrip(" \t#%/"), separator)) for n, line in notes.items()
    ]
    return Table(path, lines, comments, separator, encoding == LEGACY)


def decode(content: bytes, path: Path) -> tuple[str, str]:
    """The text, and its encoding."""
    marked = [
        name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark)
    ]
    encoding = marked[0] if marked else "utf-8"
    start = content[:200]
    if not marked and start.count(0) > len(start) / 4:  # UTF-16 without its mark
        encoding = "utf-16-be" if start[::2].count(0) > len(start) / 4 else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text, encoding = content.decode(LEGACY), LEGACY
    if "\0" in text or content.startswith(b"PK\3\4"):
        raise ValueError(f"{path} is not a text file. Save or export it as CSV.")
    return text, encoding


def _separator(lines: list[str]) -> str:
    """Judged from the later lines, since a title may hold any sign."""
    sample = [re.sub(r'"[^"]*"', "0", line).strip() for line in lines[-20:]]
    sample = sample[len(sample) // 2 :]
    sample = [line for line in sample if not is_number(line) or "," in line]

    def mostly(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in sample) > len(sample)

    if mostly(r";\s*\S"):
        return ";"
    if mostly(r"(?<![,\s]) *\t\s*[^,\s]") and not mostly(r"\d +[-+]?\d"):
        return "\t"
    only_numbers = mostly(r"^[-+.,\d\seEdD;]*$")
    spaced = only_numbers and mostly(r"[\d.]\s+[-+.\d]")
    return "," if mostly(",") and not spaced else " "


def _split(line: str, separator: str) -> list[str]:
    line = line.replace("\xa0", " ")
    if separator == " ":
        line = " ".join(line.rstrip("; \t").split())
    csv.field_size_limit(max(csv.field_size_limit(), len(line)))
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    cells = [cell.strip() for cell in cells]
    return [c.replace("−", "-") if is_number(c.replace("−", "-")) else c for c in cells]
