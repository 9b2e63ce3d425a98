"""A master's tasks, points and checks. It needs no nbgrader, as students use it."""

import re
from dataclasses import replace
from pathlib import Path

from mbwoa_course import MASTERS
from mbwoa_course.marking.master.cells import Cell, read_cells
from mbwoa_course.marking.master.statements import Plan

SOLUTION = re.compile(r"^([ \t]*).*BEGIN SOLUTION(?s:.*?)END SOLUTION.*", re.MULTILINE)
HIDDEN = re.compile(
    r"^.*BEGIN (HIDDEN TESTS|MARK SCHEME)(?s:.*?)END \1.*\n?", re.MULTILINE
)
CODE_STUB = "# YOUR CODE HERE\nraise NotImplementedError()"
TEXT_STUB = "YOUR ANSWER HERE"


def find_master(name: str, folder: Path = MASTERS) -> Path:
    """The master of that name or number."""
    masters = sorted(folder.glob("*.ipynb"))
    for path in masters:
        if name in (path.name, path.stem, path.stem.partition("-")[0]):
            return path
    known = ", ".join(path.stem for path in masters) or f"none, in {folder}"
    raise ValueError(f"There is no assignment {name!r}. There are: {known}.")


class Assignment:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path.resolve(), path.stem
        try:
            self.cells = read_cells(path.read_bytes())
            self.plan = Plan(self.cells)
        except (ValueError, SyntaxError) as error:
            raise ValueError(f"{path} is not a sound master: {error}") from None
        #: the cells as students get them
        self.blank = [replace(cell, source=_as_given(cell)) for cell in self.cells]
        tasks = [cell for cell in self.cells if cell.role.get("points")]
        self.points: dict[str, float] = {c.name: c.role["points"] for c in tasks}
        self.checks = {cell.name: cell for cell in tasks if not _is_by_hand(cell)}
        self.written = [
            cell for cell in self.blank if cell.role.get("points") and _is_by_hand(cell)
        ]
        #: each name that a check needs from an answer cell, and that cell as given
        self.asked = {
            name: self.blank[self.cells.index(step.cell)]
            for check in self.checks.values()
            for name, step in sorted(self.plan.answers(check).items())
            if step.cell.role.get("solution")
        }

    def recognise(self, cells: list[Cell]) -> dict[Cell, Cell]:
        """For each of a student's cells that began as one of ours, that one."""
        found: dict[Cell, Cell] = {}
        for cell in cells:
            alike = [ours for ours in self.blank if ours.text == cell.text]
            named = [ours for ours in self.blank if set(ours.names) & set(cell.names)]
            defining = [ours for n, ours in self.asked.items() if defines(cell, n)]
            unseen = [ours for ours in alike if ours not in found.values()]
            both = [ours for ours in named if ours in alike]
            if options := both or unseen or alike or named or defining:
                found[cell] = options[0]
        return found

    def is_in(self, cells: list[Cell]) -> bool:
        """Whether a notebook is this assignment. All of them share some other cells."""
        return any(
            ours.role.get("solution") and ours.text != TEXT_STUB
            for ours in self.recognise(cells).values()
        ) or any(set(ours.names) & set(c.names) for ours in self.written for c in cells)


def defines(cell: Cell, name: str) -> bool:
    pattern = rf"^((def|class)\s+{name}\b|{name}\s*=)"
    return bool(re.search(pattern, cell.source, re.MULTILINE))


def _is_by_hand(cell: Cell) -> bool:
    return bool(cell.role.get("solution") or cell.role.get("task"))


def _as_given(cell: Cell) -> str:
    source = HIDDEN.sub("", cell.source)
    if not cell.role.get("solution"):
        return source
    stub = CODE_STUB if cell.kind == "code" else TEXT_STUB
    source, count = SOLUTION.subn(
        lambda found: "\n".join(found[1] + line for line in stub.splitlines()), source
    )
    return source if count else stub
