"""Reads the student and the attempt from the name that a platform gave a file."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePosixPath

from dateutil import parser

MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_([a-z]*)_?(.*)")
CANVAS = re.compile(r"((?!late_anon_)[^_]+)_(?:late_)?(\d+)_(\d+)_(.*)", re.IGNORECASE)
CANVAS_TEXT = re.compile(
    r"([^_]+)_(?:late_)?(\d+)_((?:text|link)\.html)", re.IGNORECASE
)
CANVAS_BLIND = re.compile(
    r"(?:LATE_)?anon_([^_]+)_(?:(\d+)_(.*)|((?:text|link)\.html))"
)
BLACKBOARD = re.compile(r"(.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.*)|\.txt)?")
BRIGHTSPACE = re.compile(
    r"((\d+)-\d+ - (.+?) - ((?:(?! - ).)*?\d{4}(?:-\d\d-\d\d)?),?\s+"
    r"(\d\d?)[:_.]?(\d\d)(\s?[APap]\.?[Mm]\.?)?)(?:\s?- ?(.*))?"
)


@dataclass(frozen=True)
class Owner:
    platform: str  # empty for a plain file or folder
    id: str  # the platform's, or the plain name
    name: str = ""
    attempt: int = 0  # a later one is greater
    rest: str = ""  # the student's own name for the file
    prefix: str = ""  # before the name of a file that is to go back

    @property
    def student(self) -> str:
        """The name of the student's row."""
        named = self.name and self.platform != "Blackboard"
        return tidy(f"{self.name} ({self.id})" if named else self.id)


def tidy(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def plain_name(name: str, is_folder: bool) -> str:
    stem = PurePosixPath(name).stem.removesuffix(".ipynb")
    return tidy(name if is_folder and not name.lower().endswith(".zip") else stem)


def parse(entry: str) -> Owner | None:
    """For Blackboard, the id still has the assignment's title before it."""
    if found := MOODLE.fullmatch(entry):
        name, number, kind, rest = found.groups()
        if rest:
            prefix = f"{name}_{number}_assignsubmission_file_"
        else:
            prefix = f"{entry.replace(f'submission_{kind}', 'submission_file')}/"
        return Owner("Moodle", number, name, 0, rest, prefix)
    if found := BLACKBOARD.fullmatch(entry):
        attempt = int(found[2].replace("-", ""))
        return Owner("Blackboard", found[1], "", attempt, found[3] or "")
    if found := BRIGHTSPACE.fullmatch(entry):
        whole, number, name, day, hour, minute, half, rest = found.groups("")
        attempt = _instant(f"{day} {hour}:{minute}{half}")
        prefix = f"{whole} - " if rest else f"{whole}/"
        return Owner("Brightspace", number, name, attempt, rest, prefix)
    return _canvas(entry)


def _canvas(entry: str) -> Owner | None:
    if found := CANVAS_BLIND.fullmatch(entry):
        number, attachment, rest, text = found.groups("")
        prefix = entry.removesuffix(rest) if attachment else ""
        return Owner(
            "Canvas", number, "anon", int(attachment or 0), rest + text, prefix
        )
    if found := CANVAS.fullmatch(entry):
        name, number, attachment, rest = found.groups()
        return Owner(
            "Canvas", number, name, int(attachment), rest, entry[: found.start(4)]
        )
    if found := CANVAS_TEXT.fullmatch(entry):
        return Owner("Canvas", found[2], found[1], 0, found[3])
    return None


def _instant(text: str) -> int:
    """0 for a date in another language: the attempts are then equals."""
    with suppress(ValueError, OverflowError):
        return int(f"{parser.parse(tidy(text), ignoretz=True):%Y%m%d%H%M%S}")
    return 0
