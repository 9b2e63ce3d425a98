"""The site's pages in the order of its contents, made ready to be one document."""

import posixpath
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import Tag

from mbwoa_course.site.built_pages import read_article, read_page, remove, words


@dataclass
class Page:
    name: str  # such as "reference/api"
    part: str  # empty before the first part
    article: Tag

    @property
    def title(self) -> str:
        return words(self.article.select("h1")[0])

    @property
    def anchor(self) -> str:
        return anchor(self.name)

    def sections(self) -> list[tuple[str, str]]:
        """The title and the anchor of each."""
        return [(words(h), str(h["id"])) for h in self.article.select("h2")]


def anchor(page: str, fragment: str = "") -> str:
    return page.replace("/", "-") + (f"--{fragment}" if fragment else "")


def read_pages(site: Path) -> list[Page]:
    pages, part = [Page("index", "", read_article(site, "index"))], ""
    sidebar = read_page(site, "index").select("nav.bd-links")[0]
    for entry in sidebar.select(".caption-text, a.internal:not([href='#'])"):
        if entry.name == "a":
            name = str(entry["href"]).removesuffix(".html")
            pages.append(Page(name, part, read_article(site, name)))
        else:
            part = words(entry)
    for page in pages:
        _open_for_print(page, site)
    anchors = {str(e["id"]) for page in pages for e in page.article.select("[id]")}
    for page in pages:
        _point_links_inwards(page, anchors | {page.anchor for page in pages})
    return pages


def _open_for_print(page: Page, site: Path) -> None:
    article, folder = page.article, (site / page.name).parent
    remove(article, ".toctree-wrapper, style, picture source")
    for folded in article.select("details"):
        folded["open"] = ""
    for element in article.select("[id]"):
        element["id"] = anchor(page.name, str(element["id"]))
    article["id"] = page.anchor
    # A section may start on the page before its heading, so the heading is the target.
    for number, heading in enumerate(article.select("h2")):
        heading["id"] = anchor(page.name, f"heading-{number}")
    for attribute in ("src", "data-src"):
        for element in article.select(f"[{attribute}]:not([{attribute}*=':'])"):
            path = folder / urlsplit(str(element[attribute])).path
            element[attribute] = path.resolve().as_uri()


def _point_links_inwards(page: Page, anchors: set[str]) -> None:
    """A link to what the PDF does not hold, such as a download, becomes plain text."""
    for link in page.article.select("a[href]"):
        address = urlsplit(str(link["href"]))
        if address.scheme in ("http", "https", "mailto"):
            continue
        path = posixpath.join(posixpath.dirname(page.name), address.path)
        name = posixpath.normpath(path).removesuffix(".html")
        target = anchor(name if address.path else page.name, unquote(address.fragment))
        if target in anchors:
            link["href"] = f"#{target}"
        else:
            link.unwrap()
