"""One page on the whole class: the spread of its marks, and its hardest tasks."""

import math
import statistics
from collections import Counter
from html import escape

from mbwoa_course.marking.marks.feedback import HEAD
from mbwoa_course.marking.marks.sheet import Row
from mbwoa_course.marking.master.assignment import Assignment

MOST_BARS = 21
STYLE = """<style>
.bar { display: inline-block; height: 0.9em; margin-right: 0.5em; background: #0072b2; }
table { width: 100%; } td:last-child { width: 55%; white-space: nowrap; }
</style>"""


def summary_page(assignment: Assignment, rows: list[Row]) -> str:
    done = [float(row["total"]) for row in rows if row["to mark"] == "0"]
    ran = [row for row in rows if all(row[check] for check in assignment.checks)]
    checked = [sum(float(row[check]) for check in assignment.checks) for row in ran]
    most = sum(assignment.points[check] for check in assignment.checks)
    waiting = len(rows) - len(done)
    return (
        f"{HEAD}{STYLE}<title>{escape(assignment.name)}</title>"
        f"<h1>{escape(assignment.name)}</h1>"
        f"<p>Students: {len(rows)}. With a mark still to be given: {waiting}.</p>"
        f"<h2>Tasks, the hardest first</h2>{_tasks(assignment, rows)}"
        + _spread("Totals", done, sum(assignment.points.values()))
        + _spread("Marks for the checked tasks", checked, most) * bool(waiting)
        + "</html>"
    )


def _tasks(assignment: Assignment, rows: list[Row]) -> str:
    """A mark that is still to be given counts for nothing here."""
    lines = []
    for task, most in assignment.points.items():
        marks = [float(row[task]) for row in rows if row[task]]
        share = 1 - statistics.fmean(marks) / most if marks else -1
        short = f"{sum(mark < most for mark in marks)} of {len(marks)}"
        bar = _bar(share, f"{share:.0%}") if marks else "not yet marked"
        lines.append((-share, _line(escape(task), f"{most:g}", short, bar)))
    head = _line("task", "points", "students who lost some", "points lost", tag="th")
    return f"<table>{head}{''.join(line for _, line in sorted(lines))}</table>"


def _spread(title: str, marks: list[float], most: float) -> str:
    if not marks:
        return ""
    width = math.ceil((most + 1) / MOST_BARS)
    counts = Counter(int(mark // width) for mark in marks)
    lines = [
        _line(
            f"{k * width}" + f" to {(k + 1) * width - 1}" * (width > 1),
            _bar(counts[k] / max(counts.values()), str(counts[k] or "")),
        )
        for k in range(int(most // width), min(counts) - 1, -1)
    ]
    median, mean = statistics.median(marks), statistics.fmean(marks)
    head = _line("mark, rounded down", "students", tag="th")
    return (
        f"<h2>{title}, out of {most:g}</h2><p>Students who have these marks complete: "
        f"{len(marks)}. Lowest {min(marks):g}, median {median:g}, mean "
        f"{mean:.1f}, highest {max(marks):g}.</p>"
        f'<table style="width: auto">{head}'
        f"{''.join(lines)}</table>"
    )


def _bar(share: float, label: str) -> str:
    return f'<span class="bar" style="width: {share * 9:.2f}em"></span>{label}'


def _line(*cells: str, tag: str = "td") -> str:
    return f"<tr>{''.join(f'<{tag}>{cell}</{tag}>' for cell in cells)}</tr>"
