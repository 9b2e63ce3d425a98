"""The book's notebooks as Google Colab needs them, made from the pages' own sources.

Colab knows no MyST, no cell tags and no neighbouring files. So a directive becomes
plain Markdown, a hidden cell becomes a form, and each link gets a whole address.
"""

import copy
import posixpath
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from docutils.nodes import make_id
from markdown_it import MarkdownIt
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode, v4

BRANCH = "colab-notebooks"  # the workflow publishes them there
PARSER = MarkdownIt().use(colon_fence_plugin).use(dollarmath_plugin)
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+\.(?:md|ipynb))(?:#([^)\s]+))?\)")
ROLE = re.compile(r"\{([\w:]+)\}`([^`]+)`")
OPTION = re.compile(r":([\w-]+):(.*)\n?")
NUMBERED = {"exercise", "prf:theorem", "prf:lemma", "prf:definition", "prf:algorithm"}
BOXES = {*NUMBERED, "prf:proof", "admonition", "note", "tip", "warning"}
SOLUTION = "#### Solution"

# The marker takes 12 new words in comments, or 60 in a cell of ours, for an essay.
INSTALL = """# @title Run this first: it installs the package
%pip install --quiet {requirement}"""
HANDING_IN = """**In Colab,** first choose *File → Save a copy in Drive*, or your work
will be lost. Run the cell above, and type your ID in the cell below. To hand in, choose
*File → Download → Download .ipynb*. For `check_notebook`, upload that file under
*Files*, and give its name."""


@dataclass(frozen=True)
class Project:
    """A repository on GitHub."""

    name: str  # owner/repository
    version: str  # the commit or branch that the notebooks install

    @property
    def requirement(self) -> str:
        """What pip takes to install the package."""
        return f"git+https://github.com/{self.name}@{self.version}"

    def in_colab(self, page: str) -> str:
        github = "https://colab.research.google.com/github"
        return f"{github}/{self.name}/blob/{BRANCH}/{page}.ipynb"

    def on_site(self, page: str) -> str:
        owner, repository = self.name.split("/")
        host = f"{owner.lower()}.github.io"
        root = host if repository.lower() == host else f"{host}/{repository}"
        return f"https://{root}/{page}.html"


@dataclass
class Block:
    """A directive, or the plain Markdown between two."""

    body: str
    kind: str = ""
    argument: str = ""
    label: str = ""
    folded: bool = False


def blocks(text: str) -> Iterator[Block]:
    """Cut at each directive and before each heading, where Colab wants a new cell."""
    lines, done = text.splitlines(keepends=True), 0
    for token in PARSER.parse(text):
        directive = re.match(r"\{(\S+)\}(.*)", token.info)
        if (
            token.map
            and token.level == 0
            and (directive or token.type == "heading_open")
        ):
            start, end = token.map
            if before := "".join(lines[done:start]).strip():
                yield Block(before)
            done = end if directive else start
            if directive:
                yield _directive(directive[1], directive[2].strip(), token.content)
    if rest := "".join(lines[done:]).strip():
        yield Block(rest)


def _directive(kind: str, argument: str, content: str) -> Block:
    options = {}
    while option := OPTION.match(content):
        options[option[1]], content = option[2].strip(), content[option.end() :]
    folded = "dropdown" in options.get("class", "")
    return Block(content.strip(), kind, argument, options.get("label", ""), folded)


class Prose:
    """Turns one page's MyST into plain Markdown, with the site's numbers."""

    def __init__(self, page: str, notebook: NotebookNode) -> None:
        self.page = page
        self.prefix = "".join(f"{int(n)}." for n in re.findall(r"^\d+", page))
        self.names: dict[str, str] = {}
        texts = [c.source for c in notebook.cells if c.cell_type == "markdown"]
        self.counts: Counter[str] = Counter()
        for block in blocks("\n\n".join(texts)):  # a reference may point forward
            self.names[block.label] = self._next_name(block.kind)
        self.counts.clear()

    def _next_name(self, kind: str) -> str:
        self.counts[kind] += 1
        number = f" {self.prefix}{self.counts[kind]}" if kind in NUMBERED else ""
        return kind.removeprefix("prf:").capitalize() + number

    def cells(self, text: str) -> list[str]:
        """A new cell starts at each heading, and after whatever is folded."""
        cells: list[str] = []
        for plain in map(self._plain, blocks(text)):
            last = cells[-1] if cells else ""
            after_fold = last.startswith(SOLUTION) or last.endswith("</details>")
            if not cells or after_fold or plain.startswith("#"):
                cells.append(plain)
            else:
                cells[-1] += f"\n\n{plain}"
        return cells

    def _plain(self, block: Block) -> str:
        if not block.kind:
            return ROLE.sub(self._reference, block.body)
        body = "\n\n".join(self.cells(block.body))
        if block.kind == "solution" or block.argument == "Solution":
            return f"{SOLUTION}\n\n{body}"
        if block.kind not in BOXES:
            raise ValueError(f"{self.page}: {{{block.kind}}} has no form for Colab.")
        name = "" if block.kind == "admonition" else self._next_name(block.kind)
        title = ": ".join(filter(None, [name, block.argument]))
        if block.kind == "exercise":
            return f"### {title}\n\n{body}"
        if block.folded:
            return f"<details><summary><b>{title}</b></summary>\n\n{body}\n\n</details>"
        if block.kind.startswith("prf:"):  # a quotation's > would get into its formulas
            return f"**{title}.**\n\n{body}" + "\n\n∎" * (block.kind == "prf:proof")
        return f"**{title}.** {body}"

    def _reference(self, role: re.Match[str]) -> str:
        if role[1] not in ("ref", "numref", "prf:ref") or role[2] not in self.names:
            raise ValueError(f"{self.page}: {role[0]} has no form for Colab.")
        return self.names[role[2]]


def with_whole_links(text: str, page: str, project: Project) -> str:
    """Another notebook opens in Colab, and anything else on the site."""

    def whole(link: re.Match[str]) -> str:
        path = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[1]))
        target, suffix = posixpath.splitext(path)
        if link[2]:
            return f"]({project.on_site(target)}#{make_id(link[2])})"
        address = project.in_colab if suffix == ".ipynb" else project.on_site
        return f"]({address(target)})"

    return LINK.sub(whole, text)


def hide_code(cell: NotebookNode) -> None:
    """A form shows its title and its output, and its code only on request."""
    tags = cell.metadata.get("tags", [])
    if "remove-cell" in tags:
        title = "# @title\n# @markdown *A check of the numbers in the text.*"
    elif "remove-input" in tags:
        caption = re.search(r"caption=\(?\s*f?.((?:Fig\.|Table) \d+\.\d+)", cell.source)
        shown = caption[1] if caption else "its result"
        title = f"# @title\n# @markdown *Run this cell to see {shown}.*"
    else:  # a solution's code is open, inside its folded section
        cell.metadata = NotebookNode()
        return
    cell.source = f"{title}\n{cell.source}"
    cell.metadata = NotebookNode(cellView="form", jupyter={"source_hidden": True})


def chapter_cells(notebook: NotebookNode, page: str) -> Iterator[NotebookNode]:
    """A solution is a folded section, so that running all cells gives nothing away."""
    prose, folded = Prose(page, notebook), False
    for cell in notebook.cells:
        parts = [cell]
        if cell.cell_type == "markdown":
            parts = [
                v4.new_markdown_cell(text, id=f"{cell.id}-{i}")
                for i, text in enumerate(prose.cells(cell.source))
            ]
        for part in parts:
            heading = part.cell_type == "markdown" and part.source.startswith("#")
            belongs = {"solution", "remove-cell"} & set(part.metadata.get("tags", []))
            if folded and not heading and not belongs:  # only a heading ends a section
                yield v4.new_markdown_cell("### Reading on", id=f"{part.id}-on")
            folded = part.source.startswith(SOLUTION) or (folded and bool(belongs))
            if part.cell_type == "code":
                hide_code(part)
            yield part


def for_colab(notebook: NotebookNode, page: str, project: Project) -> NotebookNode:
    """`notebook` is the source of `page`. An assignment keeps its own cells."""
    notebook = copy.deepcopy(notebook)
    if page.startswith("coursework/"):
        cells = notebook.cells
        cells[0].source += f"\n\n{HANDING_IN}"
    else:
        cells = list(chapter_cells(notebook, page))
    # No extra: Colab's own ipywidgets and ipykernel are old, and must stay.
    install = INSTALL.format(requirement=project.requirement)
    notebook.cells = [v4.new_code_cell(install, id="colab-install"), *cells]
    folded = []
    for cell in notebook.cells:
        cell.metadata["id"] = cell.id  # where Colab keeps it
        if cell.cell_type == "markdown":
            cell.source = with_whole_links(cell.source, page, project)
            if cell.source.startswith(SOLUTION):
                cell.metadata["jp-MarkdownHeadingCollapsed"] = True
                folded.append(cell.id)
    notebook.metadata.pop("mystnb", None)
    notebook.metadata["colab"] = {"collapsed_sections": folded}
    return notebook


def write_for_colab(source: Path, page: str, project: Project, folder: Path) -> None:
    path = folder / f"{page}.ipynb"
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(for_colab(nbformat.read(source, as_version=4), page, project), path)
