"""A student's feedback page: the marks, and the notebook without its hidden checks."""

import logging
from html import escape

from nbconvert import HTMLExporter
from nbformat import NotebookNode, v4
from nbgrader.api import Grade

from marking.sheet import Row

HIDDEN = "BEGIN HIDDEN TESTS"
STYLE = "max-width: 60em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 sans-serif"

# Students' outputs are shown as text and pictures alone, so none of their scripts run.
EXPORTER = HTMLExporter(template_name="basic", sanitize_html=True)
EXPORTER.log = logging.Logger("feedback", logging.ERROR)  # plots have no alt text
SHOWN = ("text/plain", "image/png", "image/jpeg")
CSS = """
.input { background: #f3f3f3; } .prompt, .anchor-link { display: none; }
pre { padding: 0.5em; overflow-x: auto; font-size: 0.85em; } img { max-width: 100%; }
th, td { padding: 0.15em 1em 0.15em 0; text-align: left; }
"""


def feedback_page(
    title: str,
    row: Row,
    grades: dict[str, Grade],
    comments: dict[str, str],
    notebook: NotebookNode | None,
) -> str:
    lines = "".join(
        f"<tr><td>{escape(name)}</td><td>{_mark(grade)}</td>"
        f"<td>{escape(comments.get(name, ''))}</td></tr>"
        for name, grade in grades.items()
    )
    remarks = (row["comment"], row["notes"] and f"Notes: {row['notes']}.")
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8">'
        f"<title>{escape(title)}</title><style>body {{ {STYLE} }}{CSS}</style>"
        f"<h1>{escape(title)}: {escape(row['student'])}</h1>"
        f"<p><b>{row['total']} out of {row['out of']}</b></p>"
        + "".join(f"<p>{escape(text)}</p>" for text in remarks if text)
        + f"<table><tr><th>task</th><th>mark</th><th></th></tr>{lines}</table><hr>"
        + (_as_html(notebook, grades) if notebook else "")
        + "</html>"
    )


def is_unmarked(grade: Grade) -> bool:
    return grade.auto_score is None and grade.manual_score is None


def _mark(grade: Grade) -> str:
    if is_unmarked(grade):
        return f"not yet marked, out of {grade.max_score:g}"
    return f"{grade.score:g} out of {grade.max_score:g}"


def _as_html(notebook: NotebookNode, grades: dict[str, Grade]) -> str:
    cells = []
    for cell in notebook.cells:
        name = cell.metadata.get("nbgrader", {}).get("grade_id")
        if (
            HIDDEN not in cell.source
        ):  # a traceback would quote it, so its output goes too
            cells.append(_without_scripts(cell))
        if name in grades:
            cells.append(v4.new_markdown_cell(f"**{name}: {_mark(grades[name])}**"))
    return EXPORTER.from_notebook_node(v4.new_notebook(cells=cells))[0]


def _without_scripts(cell: NotebookNode) -> NotebookNode:
    for output in cell.get("outputs", []):
        if "data" in output:
            output.data = {k: v for k, v in output.data.items() if k in SHOWN}
    cell.metadata = {}
    return cell
