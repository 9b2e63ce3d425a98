"""Finds how a text table was saved: its encoding and its separator."""

import codecs
import re
from pathlib import Path

SEPARATORS = ",;\t|"
NUMBER = re.compile(
    r"[+-]?((\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?|nan|inf(inity)?)", re.I
)
LEGACY = "latin-1"  # reads any bytes, and digits are alike in all code pages
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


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


def find_separator(lines: list[str], header: str = "") -> str:
    """The commonest in the `header`, if that is known. A space means any white space.

    Otherwise the later lines decide, since a title may hold any sign. Among numbers a
    comma may be a decimal sign, so the other separators are tried before it.
    """
    if header:
        return max(SEPARATORS, key=re.sub(r'"[^"]*"', "", header).count)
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
