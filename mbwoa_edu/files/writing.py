"""Writes files atomically, and escapes cells that a spreadsheet would run."""

import os
from pathlib import Path

FORMULA_SIGNS = ("=", "+", "-", "@", "'")


def as_text(label: str) -> str:
    """A label that a spreadsheet will not run as a formula."""
    return f"'{label}" if label.startswith(FORMULA_SIGNS) else label


def from_text(cell: str) -> str:
    """The label that `as_text` was given."""
    return cell[1:] if cell == as_text(cell[1:]) else cell


def replace_file(path: Path, content: bytes) -> None:
    """Write a whole file so that a kill leaves either the old one or the new."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{path.name}.{os.getpid()}.tmp")
    write_through(draft, "wb", content)
    draft.replace(path)


def write_through(path: Path, mode: str, content: bytes) -> None:
    """Return only when the content is on the disk."""
    with path.open(mode) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
