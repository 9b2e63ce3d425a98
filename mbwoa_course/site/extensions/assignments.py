"""Puts the students' version of each assignment into the book, and never a master."""

from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from mbwoa_course import MASTERS
from mbwoa_course.marking.master.release import students_version


def write_assignments(app: Sphinx, config: Config) -> None:
    folder = Path(app.srcdir, "coursework", "assignments")
    folder.mkdir(exist_ok=True)
    for master in MASTERS.glob("*.ipynb"):
        notebook = students_version(master)
        notebook.metadata["mystnb"] = {"execution_mode": "off"}
        path, text = folder / master.name, nbformat.writes(notebook) + "\n"
        if not path.exists() or path.read_text("utf-8") != text:  # or it is read again
            path.write_text(text, "utf-8")


def link_to_instructions(app: Sphinx, doctree: nodes.document) -> None:
    """On the page only, since a downloaded notebook could not follow the link."""
    if app.env.docname.startswith("coursework/assignments/"):
        link = nodes.reference(
            "", "How to do one", refuri="../index.html#how-to-do-one"
        )
        line = nodes.paragraph("", "Your first assignment? See ", link, nodes.Text("."))
        line["classes"].append("published")
        next(doctree.findall(nodes.section)).insert(1, line)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", write_assignments)
    app.connect("doctree-read", link_to_instructions)
    return {"parallel_read_safe": True}
