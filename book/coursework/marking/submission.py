"""From a student's files to a notebook that is safe to hand to nbgrader.

The student's answers and extra cells are copied into a new students' version. So every
check is back in its place, whatever was deleted, edited or moved. nbgrader's own
``add_missing_cells`` would restore the checks, but not the cells that set them up.
"""

import ast
import copy
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, v4

MOST_BYTES = 50_000_000
ID_LINE = re.compile(r"^STUDENT_ID\s*=(.*)$", re.MULTILINE)

Cell = dict[str, Any]


@dataclass
class Submission:
    """`notebook` is None if there is nothing to mark, and `notes` then say why."""

    notebook: NotebookNode | None
    notes: list[str] = field(default_factory=list)
    typed_id: str = ""


def read_submission(files: list[Path], blank: NotebookNode) -> Submission:
    """The file with the most answers to this assignment; of equals, the newest."""
    found, faults = [], []
    for order, path in enumerate(files):
        try:
            cells = _read_cells(path)
            found.append((_count_answers(cells, blank), order, path, cells))
        except (ValueError, OSError) as error:
            faults.append(f"{path.name} {error}")
    if not found:
        return Submission(None, faults or ["no file was handed in"])
    _, _, path, cells = max(found)
    notes = [f"marked {path.name}, of {len(files)} files"] * (len(files) > 1)
    notebook = _rebuild(cells, blank, notes)
    typed = _typed_id(notebook)
    return Submission(notebook, notes, "" if typed == _typed_id(blank) else typed)


def _read_cells(path: Path) -> list[Cell]:
    if path.stat().st_size > MOST_BYTES:
        raise ValueError(f"is larger than the limit of {MOST_BYTES:,} bytes")
    try:
        content = json.loads(path.read_bytes())
    except (ValueError, RecursionError):
        raise ValueError("is not valid JSON, so it is not a notebook") from None
    try:
        return [_plain(cell) for cell in content["cells"]]
    except (KeyError, TypeError, AttributeError):
        raise ValueError("is JSON, but not a notebook") from None


def _plain(cell: Cell) -> Cell:
    """What we need of a cell. Some editors drop its id, and others its metadata."""
    metadata = cell.get("metadata") or {}
    names = (metadata.get("nbgrader", {}).get("grade_id"), cell.get("id"))
    return {
        "names": [str(name) for name in (*names, metadata.get("id")) if name],
        "type": cell["cell_type"],
        "source": "".join(cell["source"]).encode(errors="replace").decode(),
        "attachments": {
            name: {kind: "".join(text) for kind, text in data.items()}
            for name, data in (cell.get("attachments") or {}).items()
        },
    }


def _role(cell: NotebookNode) -> Cell:
    return cell.metadata.get("nbgrader", {})


def _is_same(theirs: Cell, ours: NotebookNode) -> bool:
    return bool({_role(ours).get("grade_id"), ours.get("id")} & set(theirs["names"]))


def _count_answers(cells: list[Cell], blank: NotebookNode) -> int:
    """How many answer cells have been changed."""
    pairs = [
        (theirs, ours)
        for ours in blank.cells
        for theirs in cells
        if _role(ours).get("solution") and _is_same(theirs, ours)
    ]
    if not pairs:
        raise ValueError("has none of this assignment's answer cells")
    return sum(theirs["source"] != ours.source for theirs, ours in pairs)


def _rebuild(cells: list[Cell], blank: NotebookNode, notes: list[str]) -> NotebookNode:
    notebook = copy.deepcopy(blank)
    versions: list[list[Cell]] = [[] for _ in blank.cells]
    extras: list[list[NotebookNode]] = [[] for _ in range(len(blank.cells) + 1)]
    place = -1
    for number, theirs in enumerate(cells):
        same = [i for i, ours in enumerate(blank.cells) if _is_same(theirs, ours)]
        if same:
            place = same[0]
            versions[place].append(theirs)
        elif theirs["type"] in ("code", "markdown"):
            code = theirs["type"] == "code"
            new = v4.new_code_cell if code else v4.new_markdown_cell
            extras[place + 1].append(_fill(new(id=f"extra-{number}"), theirs))
    merged = extras[0]
    for ours, found, after in zip(notebook.cells, versions, extras[1:], strict=True):
        notes += _take(ours, found)
        merged += [ours, *after]
    notebook.cells = merged
    return notebook


def _take(ours: NotebookNode, found: list[Cell]) -> list[str]:
    """Copy in the student's text if the cell is theirs to edit, and report the rest."""
    role = _role(ours)
    name = role.get("grade_id")
    changed = [cell for cell in found if cell["source"].split() != ours.source.split()]
    fixed = role.get("locked") or (role.get("grade") and not role.get("solution"))
    if fixed and ours.cell_type == "code" and (changed or not found):
        return [f"cell {name} was {'edited' if found else 'deleted'}, and is restored"]
    if changed and not fixed:
        _fill(ours, changed[-1])
    if role.get("solution") and len(changed) > 1:
        return [f"answer {name} is there {len(changed)} times, and the last counts"]
    return [f"answer {name} is missing"] if role.get("solution") and not found else []


def _fill(cell: NotebookNode, theirs: Cell) -> NotebookNode:
    cell.source = theirs["source"]
    if cell.cell_type == "markdown" and theirs["attachments"]:
        cell.attachments = theirs["attachments"]
    return cell


def _typed_id(notebook: NotebookNode) -> str:
    code = "\n".join(c.source for c in notebook.cells if c.cell_type == "code")
    try:
        typed = ast.literal_eval(ID_LINE.findall(code)[-1].strip())
    except (IndexError, ValueError, SyntaxError, TypeError):
        return ""
    return " ".join(str(typed).split())
