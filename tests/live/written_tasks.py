"""The tasks, live cells and exercises, as the notebooks have them."""

import re
from pathlib import Path
from typing import NamedTuple

import nbformat

from mbwoa_course.site.live.exercises import code_exercises

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = {p.stem: nbformat.read(p, 4) for p in sorted(BOOK.glob("*.ipynb"))}


class Written(NamedTuple):
    page: str
    name: str
    words: str  # the task and its hints
    start: str
    solution: str

    @property
    def solved(self):
        """The editor's code, with the solution in it."""
        imports, _, call = self.start.split("\n\n\n")
        return f"{imports}\n{self.solution}\n{call}"

    @property
    def box(self):
        return f"turn-{self.name.lower().replace(' ', '-')}"

    def function(self, code):
        names = {"__name__": "__main__"}
        exec(code.rpartition("check_answer(")[0], names)
        return next(value for name, value in names.items() if name.startswith("your_"))


def _tasks():
    for page, notebook in NOTEBOOKS.items():
        for i, cell in enumerate(notebook.cells):
            if "your-turn" in cell.metadata.get("tags", []):
                text, start, hints, solution = (
                    c.source for c in notebook.cells[i - 1 : i + 3]
                )
                words = text.rpartition("{admonition} Your turn")[2] + hints
                name = re.search(r'check_answer\("(.*?)"', start)[1]
                yield Written(page, name, words, start, solution)


WRITTEN = list(_tasks())
EXERCISES = [(page, e) for page, nb in NOTEBOOKS.items() for e in code_exercises(nb)]
