"""A course folder in nbgrader's own layout, and nbgrader's commands run in it."""

import hashlib
import os
import re
import secrets
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook

from mbwoa_edu.coursework.checks import SECRET

CONFIG = """\
c = get_config()
c.CourseDirectory.course_id = "mbwoa"
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "^"  # drop all of stderr, so that a warning costs no marks
c.LimitOutput.max_lines = 200
"""
CELL_LIMITS = 10  # a whole notebook may take as long as this many cells that time out
FAILURES = {
    "DeadKernelError": "its kernel crashed",
    "TimeoutError": "it ran past the time limit, and could not be interrupted",
}


def folder_name(student: str) -> str:
    """The student's ID for nbgrader, which puts it in paths and patterns."""
    letters = re.sub(r"[^A-Za-z0-9]+", "-", student).strip("-")[:40] or "student"
    return f"{letters}-{hashlib.sha256(student.encode()).hexdigest()[:8]}"


class Autograder:
    """Marks one assignment in the course folder `root`, which it makes if need be."""

    def __init__(self, root: Path, master: Path, timeout: int) -> None:
        self.root, self.master, self.timeout = root.resolve(), master, timeout
        self.name = master.stem
        self.database = f"sqlite:///{self.root / 'gradebook.db'}?timeout=60"
        self.root.mkdir(parents=True, exist_ok=True)
        defaults = {"nbgrader_config.py": CONFIG, "seed.txt": secrets.token_hex(16)}
        for name, text in defaults.items():
            if not (self.root / name).exists():
                (self.root / name).write_text(text, encoding="utf-8")
        self.secret = (self.root / "seed.txt").read_bytes().strip().hex()

    def gradebook(self) -> Gradebook:
        return Gradebook(self.database, "mbwoa")

    def path(self, stage: str, student: str) -> Path:
        """Where nbgrader keeps a student's notebook: "submitted" or "autograded"."""
        return self.root / stage / folder_name(student) / self.name / self.master.name

    def register(self) -> None:
        """Put the master's checks and points into the gradebook."""
        source = self.root / "source" / self.name / self.master.name
        source.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(self.master, source)
        done = self._run("generate_assignment")
        if done.returncode:
            reasons = re.findall(r"\w*(?:Error|Exception): .*", done.stderr)
            raise ValueError(
                f"nbgrader refuses {self.master}. If you have added or removed cells "
                f"since marking it, use a new --course. {' '.join(reasons[:1])}"
            )

    def fingerprint(self, notebook: NotebookNode) -> str:
        """Changes with anything on which the automatic marks depend."""
        texts = (nbformat.writes(notebook), self.secret, str(self.timeout))
        return hashlib.sha256(
            self.master.read_bytes() + repr(texts).encode()
        ).hexdigest()

    def grade(self, student: str, notebook: NotebookNode) -> list[str]:
        """Run the student's code in a process of its own, and return any trouble."""
        submitted, graded = (self.path(s, student) for s in ("submitted", "autograded"))
        submitted.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, submitted)
        self.forget(student)
        limit = f"--Execute.timeout={self.timeout}"
        try:
            done = self._run("autograde", f"--student={folder_name(student)}", limit)
        except subprocess.TimeoutExpired:
            self.forget(student)
            return [FAILURES["TimeoutError"]]
        if done.returncode:
            self.forget(student)
            known = [text for error, text in FAILURES.items() if error in done.stderr]
            log = submitted.with_suffix(".log")
            log.write_text(done.stderr, encoding="utf-8")
            return known[:1] or [f"nbgrader could not run it: see {log}"]
        slow = [
            cell.id
            for cell in nbformat.read(graded, as_version=4).cells
            if any(
                o.get("ename") == "CellTimeoutError" for o in cell.get("outputs", [])
            )
        ]
        return [f"past the limit of {self.timeout} s: {', '.join(slow)}"] * bool(slow)

    def forget(self, student: str) -> None:
        """Remove the output of an earlier run."""
        self.path("autograded", student).unlink(missing_ok=True)

    def _run(self, command: str, *options: str) -> subprocess.CompletedProcess[str]:
        arguments = [command, self.name, "--force", f"--db={self.database}", *options]
        scripts = sysconfig.get_path(
            "scripts"
        )  # nbgrader calls alembic, which is there
        variables = {
            "PATH": os.pathsep.join([scripts, *os.get_exec_path()]),
            "OPENBLAS_NUM_THREADS": "1",
            SECRET: self.secret,
        }
        return subprocess.run(
            [sys.executable, "-m", "nbgrader", *arguments],
            cwd=self.root,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=CELL_LIMITS * self.timeout + 120,
        )
