"""The files of a download, with each zip seen as a folder. Nothing is unpacked."""

import io
import os
import re
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

MOST_IN_DOWNLOAD, MOST_IN_ZIP = 2_000_000_000, 200_000_000  # bytes, when unpacked
MOST_FILES, MOST_DEPTH = 20_000, 3  # in one zip; of zips within zips
SYSTEM_FILES = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    OSError,
    UnicodeError,
)

Parts = tuple[str, ...]
Source = Callable[[], Path | io.BytesIO]


@dataclass(frozen=True)
class File:
    parts: Parts  # its path, in which no part leads upwards
    size: int = 0
    time: float = 0
    read: Callable[[], bytes] = bytes
    fault: str = ""  # why it cannot be read, as words to follow its name

    @property
    def name(self) -> str:
        return self.parts[-1]

    def copy_into(self, folder: Path) -> None:
        path = folder.joinpath(*self.parts)
        if path.resolve().is_relative_to(folder.resolve()):  # "C:" is a path on Windows
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(self.read())


def list_files(download: Path, skip: Path) -> list[File]:
    """Every file in a folder or a zip, but for the folder `skip`."""
    if not download.exists():
        raise ValueError(f"There is no folder or zip {download}.")
    if download.is_dir():
        files = list(_walk(download, skip.resolve()))
    elif download.suffix.lower() == ".zip":
        try:
            files = _members(lambda: download, (), MOST_IN_DOWNLOAD)
        except ValueError as error:
            raise ValueError(f"{download} {error}.") from None
    else:
        files = [_on_disk(download.resolve(), (download.name,))]
    return [inner for file in files for inner in _unzipped(file, MOST_IN_ZIP, 1)]


def _walk(top: Path, skip: Path) -> Iterator[File]:
    for folder, folders, names in os.walk(top):
        here = Path(folder)
        kept = [n for n in folders if _safe_parts(n) and (here / n).resolve() != skip]
        links = [name for name in kept if (here / name).is_symlink()]
        folders[:] = sorted(set(kept) - set(links))
        for name in filter(_safe_parts, sorted(names + links)):
            yield _on_disk(
                here / name, _safe_parts(str((here / name).relative_to(top)))
            )
        if here != top and here.parent == top and not names and not kept:
            yield File((*_safe_parts(here.name), "the folder"), fault="is empty")


def _on_disk(path: Path, parts: Parts) -> File:
    if path.is_symlink() or not path.is_file():
        return File(parts, fault="is a link, and is not followed")
    return File(parts, path.stat().st_size, path.stat().st_mtime, path.read_bytes)


def _safe_parts(path: str) -> Parts:
    """The parts of a path that lead downwards; none for a system's own files."""
    parts = re.split(r"[/\\]", path.encode(errors="replace").decode())
    kept = tuple(part for part in parts if part.strip(". "))
    return () if any(p.startswith(".") or p in SYSTEM_FILES for p in kept) else kept


def _unzipped(file: File, room: int, depth: int) -> list[File]:
    """The file; or if it is a zip, the files in it."""
    if file.fault or not file.name.lower().endswith(".zip"):
        return [file]
    try:
        if file.size > room:
            raise ValueError(f"is larger than the limit of {MOST_IN_ZIP:,} bytes")
        if depth > MOST_DEPTH:
            raise ValueError("lies within too many zips")
        found: list[File] = []
        members = _members(lambda: io.BytesIO(file.read()), file.parts, room)
        room -= sum(member.size for member in members)
        for member in members:
            inner = _unzipped(member, room + member.size, depth + 1)
            room -= sum(each.size for each in inner) - member.size
            found += inner
            if len(found) > MOST_FILES:
                raise ValueError(f"holds more than the limit of {MOST_FILES:,} files")
        return found or [File(file.parts, fault="is empty")]
    except ValueError as error:
        return [File(file.parts, fault=str(error))]


def _members(source: Source, above: Parts, room: int) -> list[File]:
    """This reads only the zip's table of contents, so a refusal is quick."""
    try:
        with zipfile.ZipFile(source()) as packed:
            members = [each for each in packed.infolist() if not each.is_dir()]
    except ZIP_ERRORS:
        raise ValueError("is not a whole zip file") from None
    if len(members) > MOST_FILES:
        raise ValueError(f"holds more than the limit of {MOST_FILES:,} files")
    if sum(member.file_size for member in members) > room:
        limit = MOST_IN_ZIP if above else room
        raise ValueError(f"unpacks to more than the limit of {limit:,} bytes")
    named = [(_safe_parts(_name(member)), member) for member in members]
    return [_packed(source, above + parts, member) for parts, member in named if parts]


def _name(member: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 without saying so."""
    with suppress(UnicodeError):
        if not member.flag_bits & 0x800:
            return member.filename.encode("cp437").decode()
    return member.filename


def _packed(source: Source, parts: Parts, member: zipfile.ZipInfo) -> File:
    if stat.S_ISLNK(member.external_attr >> 16):
        return File(parts, fault="is a link, and is not followed")
    if member.flag_bits & 1:
        return File(parts, fault="is locked with a password")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return File(parts, fault="is packed in an unusual way: unzip it yourself")
    time = 0.0
    with suppress(ValueError, OverflowError):
        time = datetime(*member.date_time).timestamp()
    return File(parts, member.file_size, time, partial(_unpack, source, member))


def _unpack(source: Source, member: zipfile.ZipInfo) -> bytes:
    try:
        with zipfile.ZipFile(source()) as packed, packed.open(member) as file:
            return file.read(member.file_size)  # and no more, if that size is a lie
    except ZIP_ERRORS:
        raise ValueError("is damaged in its zip") from None
