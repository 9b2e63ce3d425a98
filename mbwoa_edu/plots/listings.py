"""Source code and tables, shown alike in a notebook and on the site."""

import inspect
import textwrap
from dataclasses import dataclass
from html import escape
from typing import Any

import pandas as pd

from mbwoa_edu.plots import page
from mbwoa_edu.plots.page import Page
from mbwoa_edu.study.tables import number


@dataclass(frozen=True)
class Listing:
    """Python code that a notebook shows highlighted."""

    code: str

    def _repr_markdown_(self) -> str:
        return f"````python\n{self.code}````"

    def __repr__(self) -> str:
        return self.code


def source(*things: Any) -> Listing:
    """The code of functions, methods or classes, read from the installed package."""
    return Listing("\n".join(textwrap.dedent(inspect.getsource(t)) for t in things))


def table(
    rows: pd.DataFrame | pd.Series,
    *,
    caption: str,
    digits: int = 3,
    folded: bool = False,
) -> Page:
    """A table that scrolls by itself on a phone.

    Floats get `digits` significant digits. A `folded` one opens from its caption.
    """
    html = pd.DataFrame(rows).to_html(
        border=0, na_rep="", float_format=lambda value: number(value, digits)
    )
    return scrolling(html.replace(' class="dataframe"', ""), caption, folded=folded)


def scrolling(
    html: str, caption: str, dense: bool = False, folded: bool = False
) -> Page:
    """A table as a figure. A `dense` one has small type, to fit many columns."""
    classes = "mbwoa-table" + " mbwoa-dense" * dense
    content = f'<div class="{classes}" tabindex="0">{html}</div>'
    if folded:
        content = f"<details><summary>{escape(caption)}</summary>{content}</details>"
    return Page(page.figure(content, "" if folded else caption), f"Table: {caption}")
