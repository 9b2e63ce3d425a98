"""What every notebook keeps to. nbval runs them."""

import ast
import builtins
import re
from pathlib import Path

import nbformat
import pytest

from mbwoa_course.site.extensions.cross_references import (
    entry_for,
    glossary_terms,
    is_term,
)

BOOK = Path(__file__).parents[2] / "book"
CHAPTERS = sorted(BOOK.glob("[0-9]*.ipynb"))
NOTEBOOKS = [
    *BOOK.glob("*.ipynb"),
    *BOOK.parent.glob("mbwoa_course/masters/*.ipynb"),
]
HIDDEN = {"remove-input", "remove-cell"}
BOX = re.compile(r"^(`{3,})\{admonition\} In the paper\n.*?^\1$", re.M | re.S)
FIGURE = re.compile(r"\b(?:still|gallery|sliders|animate\w*|\w+_film|\w*table)\(")
NUMBERED = r"(?:Fig\.|Table) \d+\.\d+"

each_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def cells(path, kind):
    return [c for c in nbformat.read(path, as_version=4).cells if c.cell_type == kind]


def text(path, kind):
    return "\n\n".join(cell.source for cell in cells(path, kind))


def tags(cell):
    return set(cell.metadata.get("tags", []))


def walk(code_cells):
    return [node for cell in code_cells for node in ast.walk(ast.parse(cell.source))]


def section(path, title):
    return text(path, "markdown").partition(f"\n## {title}\n")[2].partition("\n## ")[0]


def captions(path):
    """The numbers that the captions give, in the order of the page."""
    patterns = {"markdown": rf"^\*\*({NUMBERED})\.\*\*", "code": rf'"({NUMBERED})\. '}
    return [
        number
        for cell in nbformat.read(path, 4).cells
        for number in re.findall(patterns[cell.cell_type], cell.source, re.M)
    ]


@pytest.mark.parametrize("path", sorted(NOTEBOOKS), ids=lambda path: path.stem)
def test_no_outputs_are_stored(path):
    assert not any(cell.get("outputs") for cell in nbformat.read(path, 4).cells)


@each_chapter
def test_the_shape_of_a_chapter(path):
    prose = text(path, "markdown")
    assert "you will be able to" in prose and "reference/notation.md" in prose
    assert re.search(r"Predict\s+first", prose) and "sliders(" in text(path, "code")
    exercises = re.findall(r"\{exercise\}.*\n:label: (\S+)", prose)
    assert len(exercises) >= 3
    assert re.findall(r"\{solution\} (\S+)\n:class: dropdown", prose) == exercises
    ending = ["Test yourself", "Exercises", "What to remember", "Further reading"]
    assert re.findall(r"^## (.*)", prose, re.M)[-4:] == ending
    answers = "{admonition} Answer\n:class: dropdown answer\n"
    assert section(path, "Test yourself").count(answers) in (3, 4)
    sources = section(path, "Further reading").split("\n- ")[1:]
    assert 2 <= len(sources) <= 4
    assert all(re.search(r"\((19|20)\d\d\)", source) for source in sources)


@each_chapter
def test_each_choice_of_a_question_has_its_own_reason(path):
    """A click on a choice shows the paragraph that begins with its letter."""
    for question in section(path, "Test yourself").split("**Question")[1:]:
        asked, answer = question.split(":class: dropdown answer\n\n")
        reason, *others = answer.split("\n\n")
        opening = r"Answers? (\(\w\))(?:\sand\s(\(\w\)))?"
        named = [x for p in others if (m := re.match(opening, p)) for x in m.groups()]
        choices = re.findall(r"^- (\(\w\))", asked, re.M)
        assert sorted([reason[:3], *filter(None, named)]) == choices, question


@each_chapter
def test_a_picture_comes_before_any_formula_or_code(path):
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown":
            assert "$$" not in cell.source
        else:
            assert tags(cell) & HIDDEN
            if FIGURE.search(cell.source):
                break


@each_chapter
def test_the_page_shows_no_scaffolding(path):
    code = cells(path, "code")
    shown = [cell for cell in code if not tags(cell) & HIDDEN]
    assert sum("hide-input" in tags(cell) for cell in code) <= 2
    assert not [
        c.source for c in shown if re.search(r"^assert |\bsource\(", c.source, re.M)
    ]
    read = [
        cell for cell in shown if "your-turn" not in tags(cell)
    ]  # those stand alone
    imports = [n for n in walk(read) if isinstance(n, ast.Import | ast.ImportFrom)]
    assert sum(node.end_lineno - node.lineno + 1 for node in imports) <= 4


@each_chapter
def test_open_code_uses_no_name_that_the_reader_has_not_seen(path):
    known = set(dir(builtins))
    for cell in cells(path, "code"):
        if not tags(cell):
            nodes = walk([cell])
            names = [node for node in nodes if isinstance(node, ast.Name)]
            known |= {n.id for n in names if isinstance(n.ctx, ast.Store)}
            for field in ("name", "asname", "arg"):
                known |= {getattr(node, field, None) for node in nodes}
            assert {name.id for name in names} <= known, cell.source


@each_chapter
def test_figures_and_tables_are_numbered_and_referred_to(path):
    numbers, chapter = captions(path), int(path.stem[:2])
    for kind in ("Fig.", "Table"):
        found = [number for number in numbers if number.startswith(kind)]
        assert found == [f"{kind} {chapter}.{n + 1}" for n in range(len(found))]
    prose = text(path, "markdown")
    assert not re.findall(rf"^\|.*\|\n\n(?!\*\*{NUMBERED})", prose + "\n\n", re.M)
    prose = " ".join(re.sub(rf"\*\*{NUMBERED}\.\*\*", "", prose).split())
    referred = set(re.findall(NUMBERED, prose))
    assert set(numbers) <= referred
    elsewhere = referred - set(numbers)
    assert not elsewhere or elsewhere <= {n for p in CHAPTERS for n in captions(p)}


@each_chapter
def test_the_papers_figures_and_tables_are_called_so(path):
    prose = " ".join(text(path, "markdown").split())
    assert not re.findall(
        r"(?<!paper's )(?<![Ii]ts )\b(?:Figure|Table)s? \d+\b(?!\.\d).{20}", prose
    )
    assert not re.findall(r"(?:Figures?|Figs\.|Tables) \d+\.\d", prose)


@each_chapter
def test_a_term_in_bold_is_in_the_glossary(path):
    prose = re.sub(r"(?<!`)`[^`\n]+`(?!`)", "", text(path, "markdown"))  # Python's **
    bold = re.findall(r"\*\*(.+?)\*\*", prose, re.S)
    terms = glossary_terms()
    assert not [b for b in bold if is_term(b) and not entry_for(b, terms)]


def test_what_the_paper_says_is_folded_away():
    prose = "\n".join(text(path, "markdown") for path in CHAPTERS)
    boxes = [box[0] for box in BOX.finditer(prose)]
    assert boxes and all(":class: dropdown paper\n" in box for box in boxes)


def test_the_api_page_lists_every_module_that_a_reader_sees_imported():
    api = (BOOK / "reference/api.md").read_text("utf-8")
    code = [cell for path in NOTEBOOKS for cell in cells(path, "code")]
    hidden = {"remove-input", "remove-cell"}
    nodes = walk(c for c in code if not hidden & set(c.metadata.get("tags", [])))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    ours = {module for module in modules if module.startswith("mbwoa_edu")}
    assert ours <= set(re.findall(r"automodule:: (\S+)", api))
