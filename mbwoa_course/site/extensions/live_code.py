"""Gives the notebooks' pages their live code, and each exercise in code its editor."""

from html import escape
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from mbwoa_course.site.extensions.repository import github_project
from mbwoa_course.site.live.exercises import Exercise, code_exercises
from mbwoa_course.site.live.runtime import write_runtime


def write_files(app: Sphinx) -> None:
    if app.builder.format == "html":
        write_runtime(Path(app.outdir, "_static/live"))


def has_live_code(app: Sphinx, page: str) -> bool:
    return "/" not in page and Path(app.srcdir, f"{page}.ipynb").is_file()


def add_editors(app: Sphinx, doctree: nodes.document) -> None:
    page = app.env.docname
    if not has_live_code(app, page):
        return
    notebook = nbformat.read(app.env.doc2path(page), as_version=4)
    exercises = {exercise.label: exercise for exercise in code_exercises(notebook)}
    for node in list(doctree.findall(nodes.Element)):
        if node.tagname.startswith("exercise_") and node.get("label") in exercises:
            html = _below(exercises[node["label"]], page)
            place = node.parent.index(node) + 1
            node.parent.insert(place, nodes.raw("", html, format="html"))


def _below(exercise: Exercise, page: str) -> str:
    """A place for an editor, or else the reason for none."""
    if exercise.needs:
        return (
            f'<p class="live-only live-elsewhere">This exercise needs '
            f"{exercise.needs}, which the page’s Python does not have. Do it in "
            f'<a href="_sources/{page}.ipynb" download>this chapter’s notebook</a>.</p>'
        )
    return (
        f'<div class="live-only live-exercise" data-label="{escape(exercise.label)}" '
        f'data-names="{escape(", ".join(exercise.names))}" '
        f'data-preamble="{escape(exercise.preamble)}"></div>'
    )


def add_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if has_live_code(app, page):
        project = github_project(app.config)
        install = {"data-install": project.requirement} if project else {}
        app.add_css_file("live/page.css")
        app.add_js_file("live/page.js", loading_method="defer", **install)  # type: ignore[arg-type]


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", write_files)
    app.connect("doctree-read", add_editors, priority=600)
    app.connect("html-page-context", add_script)
    return {"parallel_read_safe": True}
