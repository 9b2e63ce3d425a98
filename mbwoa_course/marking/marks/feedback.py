"""A student's feedback page: the marks, and their work without the hidden checks.

Only text and pictures reach the page, so nothing that a student wrote can run in it.
"""

from html import escape

import mistune
from nbconvert.filters import strip_ansi
from nbformat import NotebookNode
from nbgrader.api import Grade

from mbwoa_course.marking.marks.gradebook import is_unmarked
from mbwoa_course.marking.marks.sheet import Row

HIDDEN = "BEGIN HIDDEN TESTS"
MARKDOWN = mistune.create_markdown(escape=True, plugins=["table"])
HEAD = """<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { max-width: 52em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 sans-serif; }
pre { padding: 0.5em; overflow-x: auto; font-size: 0.85em; }
img { max-width: 100%; }
th, td { padding: 0.15em 1em 0.15em 0; text-align: left; }
.cell { margin-bottom: -0.8em; color: #666; font-size: 0.75em; }
.code { background: #f3f3f3; }
.remark { white-space: pre-line; }
.mark { padding: 0.3em 0.6em; border-left: 4px solid #0072b2; font-weight: bold; }
</style>"""


def feedback_page(
    title: str,
    row: Row,
    grades: dict[str, Grade],
    reasons: dict[str, str],
    comments: dict[str, str],
    notebook: NotebookNode | None,
) -> str:
    lines = "".join(
        f"<tr><td>{escape(name)}</td><td>{_mark(grade)}</td>"
        f"<td>{escape(reasons.get(name, '') * (grade.manual_score is None))}</td></tr>"
        for name, grade in grades.items()
    )
    remarks = (row["comment"], row["notes"] and f"Notes: {row['notes']}.")
    cells = notebook.cells if notebook else []
    return (
        f"{HEAD}<title>{escape(title)}</title><h1>{escape(row['student'])}</h1>"
        f'<p class="mark">{escape(title)}: {row["total"]} out of {row["out of"]}</p>'
        + "".join(f'<p class="remark">{escape(text)}</p>' for text in remarks if text)
        + f"<table><tr><th>task</th><th>mark</th><th></th></tr>{lines}</table><hr>"
        + "".join(
            _content(cell) + _mark_and_comment(cell, grades, comments) for cell in cells
        )
        + "</html>"
    )


def _mark(grade: Grade) -> str:
    if is_unmarked(grade):
        return f"not yet marked, out of {grade.max_score:g}"
    return f"{grade.score:g} out of {grade.max_score:g}"


def _mark_and_comment(
    cell: NotebookNode, grades: dict[str, Grade], comments: dict[str, str]
) -> str:
    name = cell.metadata.get("nbgrader", {}).get("grade_id")
    texts = [
        f"{name}: {_mark(grades[name])}" if name in grades else "",
        comments.get(name),
    ]
    return "".join(f'<p class="mark">{escape(text)}</p>' for text in texts if text)


def _content(cell: NotebookNode) -> str:
    role = cell.metadata.get("nbgrader", {})
    if role.get("grade") and HIDDEN in cell.source:
        return ""  # nor its output: nbgrader's autograde keeps the checks in a notebook
    origin, _, number = cell.id.partition("-")
    label = f'<p class="cell">cell {escape(number)}</p>' * (origin == "extra")
    if cell.cell_type == "code":
        code = f'{label}<pre class="code">{escape(cell.source)}</pre>'
        ours = role.get("locked") or origin == "given"
        return ("" if ours else code) + "".join(map(_output, cell.outputs))
    theirs = role.get("solution") or origin == "extra"
    text = _with_pictures(cell) if theirs else _headings(cell.source)
    return label + str(MARKDOWN(text))


def _headings(text: str) -> str:
    """Of the assignment's own prose, the titles and the rubric are enough."""
    starts = ("#", "|") if "| rubric |" in text else "#"
    return "\n".join(line for line in text.splitlines() if line.startswith(starts))


def _with_pictures(cell: NotebookNode) -> str:
    text = cell.source
    for name, data in cell.get("attachments", {}).items():
        text = text.replace(f"attachment:{name}", _picture(data))
    return text


def _picture(data: NotebookNode) -> str:
    kinds = [kind for kind in ("image/png", "image/jpeg") if kind in data]
    return f"data:{kinds[0]};base64,{''.join(data[kinds[0]].split())}" if kinds else ""


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if picture := _picture(data):
        return f'<img src="{escape(picture)}" alt="a figure from the notebook">'
    text = output.get("text") or data.get("text/plain", "")
    if output.output_type == "error":  # its traceback would name the lecturer's folders
        text = f"{output.ename}: {output.evalue}"
    return f"<pre>{escape(strip_ansi(text))}</pre>"
