"""Whose files are whose, in a folder of submissions."""

import re
import unicodedata
from pathlib import Path

MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_")
CANVAS = re.compile(r"([^_]+)_(?:late_)?(\d+)_\d+_", re.IGNORECASE)


def owner(entry: Path) -> str:
    """The student to whom a file or a folder belongs, by its name."""
    name = entry.name.encode(errors="replace").decode()  # its bytes may not be UTF-8
    name = " ".join(unicodedata.normalize("NFC", name).split())
    match = MOODLE.match(name) or CANVAS.match(name)
    if match:
        return f"{match[1]} ({match[2]})"
    return name if entry.is_dir() else Path(name).stem.removesuffix(".ipynb")


def _is_litter(path: Path) -> bool:
    names = ("__MACOSX", "Thumbs.db", "desktop.ini")
    return any(part.startswith(".") or part in names for part in path.parts)


def find_submissions(folder: Path) -> dict[str, list[Path]]:
    """Each student's files, from the oldest to the newest."""
    if not folder.is_dir():
        hint = " Unzip it first." * (folder.suffix == ".zip")
        raise ValueError(f"{folder} is not a folder.{hint}")
    found: dict[str, list[Path]] = {}
    for entry in sorted(folder.iterdir()):
        if not _is_litter(entry.relative_to(folder)):
            inside = sorted(entry.rglob("*")) if entry.is_dir() else [entry]
            found.setdefault(owner(entry), []).extend(
                path
                for path in inside
                if path.is_file() and not _is_litter(path.relative_to(folder))
            )
    if not found:
        raise ValueError(f"There are no submissions in {folder}.")
    return {
        student: sorted(files, key=lambda path: path.stat().st_mtime)
        for student, files in found.items()
    }
