"""Which row of a roster belongs to a submission. A doubt is listed, not guessed."""

import re
import unicodedata
from contextlib import suppress

from mbwoa_course.marking.platforms.roster import Person, Roster
from mbwoa_course.marking.submissions.owners import Owner
from mbwoa_edu.coursework.checks import plain_id


def match(roster: Roster, owner: Owner, typed: str, stated: str) -> list[Person]:
    """The student, or each member of a team. `stated` is the lecturer's own word."""
    if stated:
        found = [p for p in roster.people if _id(stated) == _id(p.key)]
        return [_only(found or _with_id(roster, stated), f"the roster ID {stated}")]
    if (
        roster.platform in owner.platform
        and roster.people[0].key
        and owner.name != "anon"
    ):
        return _by_platform(roster, owner)
    return [_by_what_was_typed(roster, owner, typed)]


def _by_platform(roster: Roster, owner: Owner) -> list[Person]:
    if team := [
        p for p in roster.people if p.group and _words(p.group) == _words(owner.name)
    ]:
        return team
    found = [p for p in roster.people if _id(p.key) == _id(owner.id)]
    if (
        roster.platform == "Blackboard" and not owner.name
    ):  # where the title ends is unsure
        found = found or [p for p in roster.people if owner.id.endswith(f"_{p.key}")]
    return [_only(found, f"{roster.platform}'s id {owner.id}")]


def _by_what_was_typed(roster: Roster, owner: Owner, typed: str) -> Person:
    """The file's name and the typed ID must not point to different people."""
    name, *extra = (owner.name or owner.id).split(" - ")  # some sites add an ID field
    labels = [name, *extra] if owner.platform else [owner.id]
    named = [p for label in labels for p in _with_id(roster, label)] or [
        p for p in roster.people for label in labels if _has_name(roster, p, label)
    ]
    named, claimed = list(dict.fromkeys(named)), _with_id(roster, typed)
    if named and claimed:
        if both := [person for person in claimed if person in named]:
            return _only(both, f"the name and the ID {typed}")
        raise ValueError(
            f"its name is that of {named[0]}, but its ID is that of {claimed[0]}"
        )
    if named:
        return _only(named, f"the name {name}")
    person = _only(claimed, f"the name {name}" + f" or the ID {typed}" * bool(typed))
    known = owner.name not in ("", "anon") and person.name
    if known and _words(name).isdisjoint(_words(person.name)):
        raise ValueError(f"its ID is that of {person}, who has another name")
    return person


def _only(people: list[Person], what: str) -> Person:
    if len(people) > 1:
        raise ValueError(f"{' and '.join(map(str, people))} share {what}")
    if not people:
        raise ValueError(f"no row has {what}")
    return people[0]


def _with_id(roster: Roster, text: str) -> list[Person]:
    """An email address also counts without its domain."""
    return [
        person
        for person in roster.people
        if text
        and _id(text)
        in {_id(i) for each in person.ids for i in (each, each.split("@")[0])}
    ]


def _id(text: str) -> str:
    """A spreadsheet drops leading zeros."""
    plain = plain_id(text).removeprefix("#")
    return plain.lstrip("0") if plain.isdigit() else plain


def _has_name(roster: Roster, person: Person, name: str) -> bool:
    theirs = person.name
    if roster.sheet.legacy:  # the usual old code page
        with suppress(UnicodeError):
            theirs = theirs.encode(roster.sheet.encoding).decode("cp1252")
    return bool(_words(name)) and _words(name) == _words(theirs)


def _words(name: str) -> set[str]:
    """Without order, capitals or accents."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return set(
        re.findall(
            r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))
        )
    )
