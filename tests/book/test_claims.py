"""Every hidden check names the words that it holds, and the chapter has those words."""

import ast
import re
from pathlib import Path

import nbformat
import pytest

from mbwoa_course.claims import claim

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(ROOT.glob("book/*.ipynb"))

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def text(path, kind):
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == kind)


def nodes(tree, kind):
    return [node for node in ast.walk(tree) if isinstance(node, kind)]


def quotation(block):
    match block.items[0].context_expr:
        case ast.Call(func=ast.Name(id="claim"), args=[words]):
            return words


def letters(words):
    """Without spaces, punctuation, TeX commands and the targets of links."""
    return re.sub(r"\]\([^)]*\)|\\[a-z]+|[\W_]", "", words.lower())


@each_notebook
def test_every_check_is_part_of_a_claim(path):
    tree = ast.parse(text(path, "code"))
    claims = [nodes(b, ast.Assert) for b in nodes(tree, ast.With) if quotation(b)]
    assert all(claims), "A claim has no assert."
    loose = set(nodes(tree, ast.Assert)).difference(*claims)
    assert not [ast.unparse(check) for check in loose]


@each_notebook
def test_a_claim_quotes_the_text_or_a_caption(path):
    tree = ast.parse(text(path, "code"))
    quoted = [words for block in nodes(tree, ast.With) if (words := quotation(block))]
    captions = [
        str(part.value)
        for option in nodes(tree, ast.keyword)
        if option.arg in ("caption", "alt")
        for part in nodes(option, ast.Constant)
    ]
    page = letters("\n".join([text(path, "markdown"), *captions]))
    pieces = [piece for words in quoted for piece in words.value.split("…")]
    assert not [piece for piece in pieces if letters(piece) not in page]


@each_notebook
def test_no_notebook_reads_a_clock(path):
    assert not re.findall(
        r"(?:import|from) (?:time|datetime)|%time", text(path, "code")
    )


def test_a_failed_claim_says_its_words_and_what_to_do():
    told = r"(?s)“half of them jump”.*changed a setting.*next cell"
    with pytest.raises(AssertionError, match=told), claim("half of them jump"):
        raise AssertionError
    with pytest.raises(KeyError), claim("half of them jump"):
        raise KeyError
