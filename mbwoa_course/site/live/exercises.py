"""Finds a chapter's exercises in code, and the earlier statements that each needs."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass

from nbformat import NotebookNode

from mbwoa_course.marking.master.statements import names_in

EXERCISE = re.compile(r"\{exercise\}.*\n:label: (\S+)\n\n((?s:.*?))\n`{3,}$", re.M)
IN_CODE = re.compile(r"[^.]*\b[Ii]n code")
CHANGING_METHODS = ("append", "extend", "update")
#: What the page lacks, and how the code shows that it is needed.
NOT_IN_THE_PAGE = {
    "the tools for studies": r"mbwoa_edu\.study|run_study|mbwoa_course\.stored",
    "pandas": r"(from|import) pandas",
    "matplotlib": r"(from|import) (matplotlib|mbwoa_edu\.plots|mbwoa_course\.figures)",
    "SciPy": r"(from|import) scipy",
    "moocore": r"(from|import) moocore",
    "pymoo's problems or algorithms": (
        r"from pymoo(?!\.core\.variable)|as_pymoo|[\"'](DTLZ|WFG|welded_)"
    ),
}


@dataclass
class Exercise:
    label: str
    names: list[str]  #: of the chapter, which its reader can use
    preamble: str  #: the statements that define them
    solution: str

    @property
    def needs(self) -> str:
        """The first thing that it needs and the page lacks, or nothing."""
        code = f"{self.preamble}\n{self.solution}"
        return next((k for k, p in NOT_IN_THE_PAGE.items() if re.search(p, code)), "")


@dataclass
class Statement:
    text: str
    sets: set[str]
    uses: set[str]  #: and what it changes in place, which is in `sets` too


def code_exercises(notebook: NotebookNode) -> Iterator[Exercise]:
    """An exercise's solution is the code cell that follows its Markdown cell."""
    earlier: list[Statement] = []
    for number, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            earlier += _statements(cell.source)
            continue
        for label, text in EXERCISE.findall(cell.source):
            if IN_CODE.match(text):
                solution = notebook.cells[number + 1].source
                mentioned = set(re.findall(r"`(\w+)", text)) & _functions(earlier)
                wanted = _uses(solution) | mentioned
                yield _exercise(label, wanted, earlier, solution)


def _exercise(
    label: str, wanted: set[str], earlier: list[Statement], solution: str
) -> Exercise:
    names = sorted((wanted | {"np"}) & {n for each in earlier for n in each.sets})
    needed, kept = set(names), []
    for statement in reversed(earlier):
        if statement.sets & needed:
            needed = (needed - statement.sets) | statement.uses
            kept.append(statement.text)
    return Exercise(label, names, "\n".join(reversed(kept)), solution)


def _functions(statements: list[Statement]) -> set[str]:
    """A variable is not among them, as its name in the text may mean another thing."""
    starts = ("def ", "class ", "from ", "import ")
    return {n for each in statements if each.text.startswith(starts) for n in each.sets}


def _uses(code: str) -> set[str]:
    return names_in(compile(code, "<cell>", "exec"))[1]


def _statements(code: str) -> Iterator[Statement]:
    """An import of several names counts as several statements."""
    for node in ast.parse(code).body:
        if isinstance(node, ast.ImportFrom):
            texts = [f"from {node.module} import {ast.unparse(n)}" for n in node.names]
        else:
            texts = [ast.get_source_segment(code, node) or ""]
        for text in texts:
            sets, uses = names_in(compile(text, "<cell>", "exec"))
            yield Statement(text, sets | _changed_in_place(node), uses)


def _changed_in_place(statement: ast.stmt) -> set[str]:
    """Such as ``runs`` in ``runs[k] = ...`` and in ``runs.append(...)``."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return set()
    return {
        node.value.id
        for node in ast.walk(statement)
        if isinstance(node, ast.Subscript | ast.Attribute)
        and isinstance(node.value, ast.Name)
        and (
            isinstance(node.ctx, ast.Store)
            or (getattr(node, "attr", "") in CHANGING_METHODS and node.value.id != "np")
        )
    }
