"""Links from the site to the slides and the PDF. A link comes only with its target."""

import re
from pathlib import Path

from mbwoa_course.site.built_pages import PDF

ADDED = re.compile(r"<!--published-->.*?<!--/published-->", re.DOTALL)
SIDEBAR = re.compile(r'<ul class="nav bd-sidenav bd-sidenav__home-link">.*?</li>', re.S)
TITLE = re.compile(r'<article class="bd-article">.*?</h1>', re.DOTALL)
FOR_EVERY_PAGE = {"slides/index.html": "Slides", PDF: "The book as a PDF"}


def add_links(site: Path) -> None:
    for path in site.rglob("*.html"):
        name = path.relative_to(site)
        if name.parts[0] in ("slides", "_static"):
            continue
        html = ADDED.sub("", path.read_text("utf-8"))
        up = "../" * (len(name.parts) - 1)
        entries = [
            f'<li class="toctree-l1"><a class="reference" href="{up}{target}">{text}'
            "</a></li>"
            for target, text in FOR_EVERY_PAGE.items()
            if (site / target).is_file()
        ]
        html = _insert(html, SIDEBAR, "".join(entries))
        if name.name[0].isdigit() and (site / "slides" / name).is_file():
            link = f'<a href="slides/{name}">Slides for this chapter</a>'
            html = _insert(html, TITLE, f'<p class="published">{link}</p>')
        path.write_text(html, "utf-8")


def _insert(html: str, after: re.Pattern[str], addition: str) -> str:
    marked = f"<!--published-->{addition}<!--/published-->"
    return after.sub(lambda match: match[0] + marked, html, count=1)
