"""Reading a deck's Markdown. The page book/reference/slides.md describes its form."""

import re
from dataclasses import dataclass, field

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from mbwoa_course.site.built_pages import PublishError, parse

PAUSE, NOTES = ". . .", "Notes:"
INCLUDE_LINE = re.compile(r"^\{\{ (.+) \}\}[ \t]*$", re.MULTILINE)


@dataclass
class Slide:
    title: str
    line: int
    steps: list[str] = field(default_factory=lambda: [""])  # the first shows at once
    notes: str | None = None

    def typed(self) -> str:
        """The text that the author wrote, as against what comes from the chapter."""
        parts = [f"# {self.title}", *self.steps, self.notes or ""]
        return parse(render(INCLUDE_LINE.sub("", "\n\n".join(parts)))).get_text(" ")


def read_slides(text: str) -> list[Slide]:
    slides: list[Slide] = []
    in_code = False
    for number, line in enumerate(text.splitlines(keepends=True), start=1):
        in_code ^= line.startswith("```")
        if not in_code and (heading := re.match(r"##? (.+)", line)):
            slides.append(Slide(heading[1].strip(), number))
        elif slides:
            _add_line(slides[-1], line)
        elif line.strip():
            raise PublishError(f"Line {number} comes before the first heading.")
    return slides


def _add_line(slide: Slide, line: str) -> None:
    if slide.notes is not None:
        slide.notes += line
    elif line.startswith(NOTES):
        slide.notes = line.removeprefix(NOTES).lstrip()
    elif line.strip() == PAUSE:
        slide.steps.append("")
    else:
        slide.steps[-1] += line


def _formula(tex: str, options: dict[str, bool]) -> str:
    tex = tex.replace("&", "&amp;").replace("<", "&lt;")
    return rf"\[{tex}\]" if options["display_mode"] else rf"\({tex}\)"


MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
MARKDOWN.use(dollarmath_plugin, renderer=_formula, allow_labels=False)


def render(text: str) -> str:
    """HTML, in which each item of a list written with + is a step."""
    tokens = MARKDOWN.parse(text)
    for token in tokens:
        if token.type == "list_item_open" and token.markup == "+":
            token.attrSet("class", "fragment")
    return MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
