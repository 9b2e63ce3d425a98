"""Sorts the files of a platform's download by student."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from mbwoa_course.marking.submissions.archives import File, list_files
from mbwoa_course.marking.submissions.choose_notebook import (
    Upload,
    read_notebook,
    typed_id,
)
from mbwoa_course.marking.submissions.owners import Owner, parse, plain_name, tidy
from mbwoa_edu.coursework.checks import plain_id

SIDE_FILE = re.compile(r"\A\W*\w+ ?: *(.*?) *\((\S+)\)\s*$", re.MULTILINE)


@dataclass
class Entry:
    """A file, a folder or a zip. The paths of its `files` begin below it."""

    name: str
    files: list[File]

    @property
    def is_folder(self) -> bool:
        return bool(self.files[0].parts)

    @property
    def plain(self) -> str:
        return plain_name(self.name, self.is_folder)


def find_uploads(download: Path, course: Path) -> tuple[list[list[Upload]], list[str]]:
    """Each student's files, and the names of the files that are nobody's."""
    entries = list(_unwrap(_entries(list_files(download, course))))
    owners = _owners(entries)
    from_platform = any(owner.platform for owner in owners)
    students: dict[tuple[str, str], list[Upload]] = {}
    unowned = []
    for entry, owner in zip(entries, owners, strict=True):
        uploads = list(_uploads(entry, owner))
        is_work = entry.is_folder or entry.name.lower().endswith((".ipynb", ".zip"))
        if owner.platform or is_work or not from_platform:
            students.setdefault((owner.platform, owner.id), []).extend(uploads)
        else:
            unowned.append(entry.name)
    if not students:
        raise ValueError(f"There are no submissions in {download}.")
    return list(students.values()), unowned


def _entries(files: list[File]) -> list[Entry]:
    groups: dict[tuple[str, bool], list[File]] = {}
    for file in files:
        if file.parts != ("index.html",):  # Brightspace's list
            key = file.parts[0], len(file.parts) > 1
            groups.setdefault(key, []).append(replace(file, parts=file.parts[1:]))
    return [Entry(name, inside) for (name, _), inside in groups.items()]


def _unwrap(entries: list[Entry]) -> Iterator[Entry]:
    """The entries, with each outer folder replaced by what is in it."""
    alone = sum(entry.is_folder or ".ipynb" in entry.name for entry in entries) == 1
    for entry in entries:
        if _is_outer(entry, alone):
            yield from _unwrap(_entries(entry.files))
        else:
            yield entry


def _is_outer(entry: Entry, alone: bool) -> bool:
    """Whether a folder holds a class, and not one student's work."""
    if not entry.is_folder or _is_named(entry):
        return False
    inside = _entries(entry.files)
    owners = [owner for owner in map(parse, (e.name for e in inside)) if owner]
    # A student's own name for a file can look like Canvas's, but like no other's.
    if any(o.platform != "Canvas" for o in owners) or len({o.id for o in owners}) > 1:
        return True
    if any(_is_outer(each, alone and len(inside) == 1) for each in inside):
        return True
    ids = [(plain_id(each.plain), typed) for each in inside for typed in _ids(each)[:1]]
    if any(typed == plain_id(entry.plain) for _, typed in ids):
        return False
    own_names = [typed for name, typed in ids if typed and typed in name]
    if not alone:
        return len(set(own_names)) > 1
    one_student = len({typed for _, typed in ids}) == 1 and (len(ids) == 1 or ids[0][1])
    return bool(owners or own_names) or (len(ids) > 1 and not one_student)


def _is_named(entry: Entry) -> bool:
    """Whether a platform named it. Canvas makes no folders, but passes on zips."""
    owner = parse(entry.name)
    is_zip = entry.name.lower().endswith(".zip")
    return bool(owner and (owner.platform != "Canvas" or is_zip))


def _ids(entry: Entry) -> list[str]:
    """The ID typed in each notebook."""
    ids = []
    for file in entry.files:
        with suppress(ValueError):
            whole = replace(file, parts=(entry.name, *file.parts))
            ids.append(plain_id(typed_id(read_notebook(whole))))
    return ids


def _owners(entries: list[Entry]) -> list[Owner]:
    parsed = [parse(entry.name) for entry in entries]
    # Canvas gives no two files one number, unlike hw_1_2026_ann and hw_1_2026_bo.
    numbers = Counter((o.id, o.attempt, o.name) for o in set(parsed) if o)
    titled = [o.id for o in parsed if o and o.platform == "Blackboard"]
    people = dict(filter(None, map(_side_file, entries, parsed)))
    owners = []
    for entry, owner in zip(entries, parsed, strict=True):
        if owner and owner.platform == "Blackboard":
            name, username = people.get(owner.id) or (
                "",
                _username(owner.id, titled, people),
            )
            owner = replace(owner, id=username, name=name)
        if owner and owner.platform == "Canvas" and owner.attempt:
            owner = owner if numbers[owner.id, owner.attempt, owner.name] == 1 else None
        owners.append(owner or Owner("", entry.plain, rest=entry.name))
    return owners


def _side_file(entry: Entry, owner: Owner | None) -> tuple[str, tuple[str, str]] | None:
    """Blackboard's note of an attempt begins "Name: Li Wei (wli)"."""
    if owner and owner.platform == "Blackboard" and not (owner.rest or entry.is_folder):
        with suppress(ValueError, OSError):
            found = SIDE_FILE.search(entry.files[0].read().decode(errors="replace"))
            if found and owner.id.casefold().endswith(f"_{found[2]}".casefold()):
                return owner.id, (tidy(found[1]), found[2])
    return None


def _username(
    titled: str, all_titled: list[str], people: dict[str, tuple[str, str]]
) -> str:
    """The title and the username may both hold "_". All files share the title."""
    titles = [whole[: -len(username)] for whole, (_, username) in people.items()]
    ends = [i + 1 for i, sign in enumerate(titled) if sign == "_"]
    shared = [n for n in ends if all(t.startswith(titled[:n]) for t in all_titled)]
    titles.append(titled[: max(shared, default=0)])
    return titled.removeprefix(next(t for t in titles if titled.startswith(t)))


def _uploads(entry: Entry, owner: Owner) -> Iterator[Upload]:
    """With the paths that the student gave them, so that a notebook finds its files."""
    is_note = owner.platform == "Blackboard" and not owner.rest and not entry.is_folder
    for file in entry.files:
        above = (
            (owner.rest,) if owner.rest and (owner.platform or not file.parts) else ()
        )
        parts = (*above, *file.parts) or (entry.name,)
        yield Upload(
            owner, None if is_note else replace(file, parts=parts), entry.plain
        )
