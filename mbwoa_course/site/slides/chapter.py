"""What a slide can take from its chapter's built page, and by which name."""

import ast
import re
import textwrap
from copy import copy
from pathlib import Path
from typing import NamedTuple, TypeVar

from bs4 import Tag
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from mbwoa_course.site.built_pages import PublishError, read_article, remove, words
from mbwoa_course.site.slides.options import apply_options

NUMBER = re.compile(r"\d+(?:,\d{3}(?!\d))*(?:\.\d+)?")
Found = TypeVar("Found")


class Part(NamedTuple):
    html: str
    caption: str = ""  # for the speaker's notes
    label: str = ""  # for the foot of the slide


def numbers_in(text: str) -> set[str]:
    """1,000 and 1000 are one number. 0.5 and 0.50 are not, nor is 0.5 within 0.55."""
    text = re.sub(r"(?<=\d)(\{,\}|\\,|_)(?=\d{3})", ",", text)
    return {number.replace(",", "") for number in NUMBER.findall(text)}


class Chapter:
    def __init__(self, site: Path, stem: str) -> None:
        self.page = read_article(site, stem)
        self.title = words(self.page.select("h1")[0])
        self.numbers = numbers_in(self.page.get_text(" "))
        for link in self.page.select("a"):
            link.unwrap()
        for animation in self.page.select("script[data-src]"):
            animation["data-src"] = f"../{animation['data-src']}"

    def pull(self, request: str) -> Part:
        """The part that a line such as {{ Fig. 8.2 }} names."""
        kind, _, name = request.strip().partition(" ")
        if kind in ("Fig.", "Table"):
            return self.figure(kind, *map(str.strip, name.split("|")))
        if kind in ("Exercise", "Theorem"):
            return self.box(f"{kind} {name}")
        finders = {
            "Eq.": lambda tag: self.formula(rf"\tag{{Eq. {tag}}}"),
            "formula": self.formula,
            "Question": self.question,
            "output": self.output,
            "listing": self.listing,
        }
        if kind not in finders:
            kinds = ", ".join(["Fig.", "Table", "Exercise", "Theorem", *finders])
            raise PublishError(f"start with one of {kinds}")
        return Part(finders[kind](name.strip()))

    def figure(self, kind: str, number: str, *options: str) -> Part:
        anchor = f"{kind.lower().strip('.')}-{number.replace('.', '-')}"
        found = _only(list(self.page.find_all(id=anchor)))
        if found.name == "table":  # written in Markdown
            caption = found.find_all_next("p", class_="table-caption", limit=1)[0]
        else:
            caption = found.select("figcaption, summary")[0]
        whole = copy(found.find_parents("div")[0])  # with its styles and its script
        remove(whole, f"figure:not(#{anchor})")
        remove(whole, "figcaption, summary")
        for folded in whole.select("details"):
            folded.unwrap()
        look = "film" if whole.select(".mbwoa-poster") else "picture"
        classes = ["grid" if kind == "Table" else look]
        classes += apply_options(whole, options)
        html = f'<div class="{" ".join(classes)}">{whole.decode_contents()}</div>'
        return Part(html, f"<p>{caption.decode_contents()}</p>", f"{kind} {number}")

    def formula(self, part: str) -> str:
        return str(self._containing("div.math", part))

    def output(self, part: str) -> str:
        found = self._containing(".output:is(.stream, .text_plain) pre", part)
        return f'<pre class="printed">{found.decode_contents()}</pre>'

    def listing(self, name: str) -> str:
        """A function or class by its name, or else the whole listing with that text."""
        selector = ":is(.highlight-python, .highlight-ipython3, .highlight-text) pre"
        blocks = [block.get_text() for block in self.page.select(selector)]
        found = [code for block in blocks for code in _definitions(block, name)]
        if found:
            code = found[0] if len(set(found)) == 1 else _only(found)
        else:
            code = self._containing(selector, name).get_text()
        return str(highlight(code, PythonLexer(), HtmlFormatter(noclasses=True)))

    def question(self, number: str) -> str:
        """A self-test question, with its answer as a step."""
        start = f"Question {number}."
        paragraphs = self.page.select("#test-yourself > p")
        first = _only([p for p in paragraphs if words(p).startswith(start)])
        asked = [copy(first)]
        asked[0].select("strong")[0].extract()
        for part in first.find_next_siblings(True):
            if "answer" in part.get_attribute_list("class"):
                answer = copy(part)
                remove(answer, ".admonition-title")
                return (
                    f'<div class="question">{"".join(map(str, asked))}</div>'
                    f'<div class="answer fragment">{answer.decode_contents()}</div>'
                )
            asked.append(part)
        raise PublishError("the question has no answer after it")

    def box(self, name: str) -> Part:
        titles = self.page.select(".admonition-title > .caption-number")
        title = _only([title for title in titles if words(title) == name])
        body = title.find_parents("div")[0].select("section")[0].decode_contents()
        return Part(f'<div class="box">{body}</div>', label=name)

    def _containing(self, selector: str, part: str) -> Tag:
        """The one element that has this text, whatever the spaces."""
        wanted = "".join(part.split())
        elements = self.page.select(selector)
        return _only([e for e in elements if wanted in "".join(e.get_text().split())])


def _only(found: list[Found]) -> Found:
    if not found:
        raise PublishError("the chapter has no such thing")
    if len(found) > 1:
        raise PublishError(f"the chapter has {len(found)} of these; quote more of it")
    return found[0]


def _definitions(code: str, name: str) -> list[str]:
    try:
        tree = ast.parse(code)
    except SyntaxError:  # pseudocode
        return []
    lines = code.splitlines(keepends=True)
    return [
        textwrap.dedent("".join(lines[node.lineno - 1 : node.end_lineno]))
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name == name
    ]
