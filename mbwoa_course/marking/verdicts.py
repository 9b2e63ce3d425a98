"""From what happened in a trial to marks. Where that is not sure, a person decides."""

import re
from dataclasses import dataclass
from typing import Any

from mbwoa_course.marking.assignment import Assignment
from mbwoa_course.marking.notebooks import Cell
from mbwoa_course.marking.trial import Trial

OWN_RULES = ("Write this from scratch", "It must not", "Do not")  # safe to quote


@dataclass
class Verdict:
    mark: float | None  # None waits for a person
    reason: str = ""  # for the student's page
    noted: bool = False  # the reason goes into the sheet too


def judge(
    assignment: Assignment, cells: list[Cell], trial: Trial
) -> dict[str, Verdict]:
    return {name: _judge(name, assignment, cells, trial) for name in assignment.checks}


def doubt(reason: str) -> Verdict:
    return Verdict(None, reason, noted=True)


def _judge(check: str, task: Assignment, cells: list[Cell], trial: Trial) -> Verdict:
    if check not in trial.outcomes:
        return doubt(f"its check {trial.trouble.get(check, 'could not be run')}")
    outcome = trial.outcomes[check]
    kind, error = outcome["kind"], outcome.get("error", "")
    if kind == "passed":
        return Verdict(task.points[check])
    if kind == "replaced":
        return doubt(f"the answer replaces {outcome['names'][0]} while it is checked")
    if kind == "lacking":
        return doubt(f"it needs what this machine lacks ({error})")
    if kind in ("missing", "stub"):
        return _unanswered(outcome, task, cells)
    if kind == "name":
        causes = [*trial.facts.get("lacking", []), *trial.trouble.values()]
        if causes:
            return doubt(f"{error}, perhaps because of this: {causes[0]}")
        return Verdict(0, f"run from the top, it meets {error}", noted=True)
    message = error.partition(": ")[2]
    if kind == "wrong":
        own_rule = message.startswith(OWN_RULES)
        return Verdict(0, message if own_rule else "a hidden input gets a wrong answer")
    return Verdict(0, f"a hidden input leads to a {error.partition(':')[0]}")


def _unanswered(
    outcome: dict[str, Any], task: Assignment, cells: list[Cell]
) -> Verdict:
    """No answer ran. That is a sure zero only if none seems to have been written."""
    names, given = outcome["names"], {cell.text for cell in task.blank}
    stubs = {name: task.asked[name] for name in names if name in task.asked}
    texts = {cell.text for cell in cells}
    left = [name for name, stub in stubs.items() if stub.text in texts]
    for name in names if outcome["kind"] == "missing" else left:
        alike = re.compile(
            rf"^\s*(def|class)\s+\w*{name}", re.IGNORECASE | re.MULTILINE
        )
        for number, cell in enumerate(cells, start=1):
            if cell.text not in given and alike.search(cell.source):
                return doubt(f"cell {number} may hold {name}, but does not define it")
    if left:
        return Verdict(0, "not attempted", noted=True)
    if outcome["kind"] == "stub":
        return Verdict(0, "it still raises NotImplementedError", noted=True)
    return doubt(f"the notebook does not define {names[0]}")


def remarks(cells: list[Cell], trial: Trial) -> list[str]:
    """What a marker should know that belongs to no one task."""
    notes = [
        f"cell {cells.index(at) + 1} {how}"
        for at, how in trial.trouble.items()
        if isinstance(at, Cell)
    ]
    if replaced := trial.facts.get("replaced"):
        notes.append(f"it replaces {', '.join(replaced[:3])}, which the checks undo")
    return notes
