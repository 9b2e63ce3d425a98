"""All that marking concludes about one submission. The self-check shows the same."""

from dataclasses import dataclass, field
from functools import cache
from threading import Lock

from mbwoa_course.marking.assignment import Assignment
from mbwoa_course.marking.essays import find_essay
from mbwoa_course.marking.notebooks import Cell
from mbwoa_course.marking.submission import NO_ID, Submission, typed_id
from mbwoa_course.marking.trial import Runner, Trial
from mbwoa_course.marking.verdicts import Verdict, doubt, judge, remarks

FAILED = ("wrong", "error", "name")  # outcomes for which the check may be to blame


@dataclass
class Assessment:
    verdicts: dict[str, Verdict]  # by task
    typed_id: str = ""
    remarks: list[str] = field(default_factory=list)
    essays: dict[str, Cell] = field(default_factory=dict)  # by task
    trial: Trial = field(default_factory=Trial)

    @property
    def notes(self) -> list[str]:
        """The remarks, and each noted reason once, after the tasks that share it."""
        tasks: dict[str, list[str]] = {}
        for name, verdict in self.verdicts.items():
            if verdict.noted:
                tasks.setdefault(verdict.reason, []).append(name)
        return self.remarks + [f"{', '.join(t)}: {why}" for why, t in tasks.items()]


class Assessor:
    def __init__(self, assignment: Assignment, secret: str, timeout: int) -> None:
        self.assignment, self.runner = assignment, Runner(assignment, secret, timeout)
        self.lock = Lock()
        self.model = cache(lambda: self.runner.run(assignment.cells, []))

    def assess(self, submission: Submission) -> Assessment:
        assignment, cells = self.assignment, submission.cells
        if not cells:
            return Assessment({task: Verdict(None) for task in assignment.points})
        trial = self.runner.run(cells, submission.beside)
        verdicts = judge(assignment, cells, trial)
        for check, outcome in trial.outcomes.items():
            if outcome["kind"] in FAILED and not self._is_sound(check):
                verdicts[check] = doubt("the master's own answer fails this check")
        essays: dict[str, Cell] = {}
        for ours in assignment.written:
            essay = find_essay(ours, assignment, cells, submission.prose)
            verdicts[ours.name] = essay.verdict
            essays |= {ours.name: essay.cell} if essay.cell else {}
        computed = [i for i in trial.facts.get("ids", []) if i != NO_ID]
        typed = typed_id(cells) or " ".join("".join(computed).split())
        in_order = {task: verdicts[task] for task in assignment.points}
        return Assessment(in_order, typed, remarks(cells, trial), essays, trial)

    def _is_sound(self, check: str) -> bool:
        """Before a check costs anyone a mark, the model answer has to pass it."""
        with self.lock:
            return self.model().outcomes.get(check, {}).get("kind") == "passed"
