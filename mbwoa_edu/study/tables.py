"""A summary laid out as the paper's tables are, and written for other programs."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from mbwoa_edu.files.writing import as_text

LATEX = {sign: rf"\{sign}" for sign in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "±": r"$\pm$",
    "−": "$-$",
}


def number(value: float, digits: int = 3) -> str:
    """`value` to some significant digits; thousands are written out in full."""
    large = 10**digits - 0.5 <= abs(value) < 1e9
    return f"{value:,.0f}" if large else f"{value:.{digits}g}"


def cell_text(cell: Any) -> str:
    """Such as "0.0648 ± 0.073 −"."""
    return f"{number(cell['mean'])} ± {number(cell['std'], 2)} {cell['mark']}".strip()


def paper_text(cell: Any) -> str:
    return f"{number(cell['paper'])} ± {number(cell['paper_std'], 2)}"


def tally(cells: pd.DataFrame, algorithm: str) -> str:
    """How many marks of +, − and = an algorithm has, such as "0/11/4"."""
    marks = cells.xs(algorithm, level="algorithm")["mark"]
    counts = [(marks == sign).sum() for sign in "+−="]
    return "/".join(map(str, counts)) if any(counts) else ""


def grid(
    cells: pd.DataFrame, escape: Callable[[str], str], bold: str = "{}"
) -> list[list[str]]:
    """A header, a line for each problem with the paper's line below it, and a tally."""
    names = list(cells.index.unique("algorithm"))
    lines = [["problem", *map(escape, names)]]
    for problem, group in cells.groupby("problem", sort=False):
        row = [dict(group.droplevel(0).iterrows()).get(name) for name in names]
        ours = [
            "" if c is None else (bold if c.best else "{}").format(escape(cell_text(c)))
            for c in row
        ]
        lines.append([escape(problem), *ours])
        if "paper" in cells:
            lines.append(
                ["(paper)", *("" if c is None else escape(paper_text(c)) for c in row)]
            )
    return [*lines, [escape("+/−/="), *(tally(cells, name) for name in names)]]


def _markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def _latex_text(text: str) -> str:
    return "".join(LATEX.get(sign, sign) for sign in text)


def _plain_grid(
    cells: pd.DataFrame, escape: Callable[[str], str], bold: str
) -> list[list[str]]:
    flat = cells.reset_index().map(
        lambda v: number(v) if isinstance(v, float) else str(v)
    )
    return [list(map(escape, line)) for line in [flat.columns, *flat.values]]


def write_table(cells: pd.DataFrame, stem: str | Path) -> list[Path]:
    """Write a summary as ``STEM.csv``, ``STEM.md`` and ``STEM.tex``."""
    lay_out = grid if "mark" in cells else _plain_grid
    header, *body = lay_out(cells, _markdown_text, "**{}**")
    markdown = [
        f"| {' | '.join(line)} |" for line in [header, ["---"] * len(header), *body]
    ]
    first, *rest = [
        " & ".join(line) + r" \\"
        for line in lay_out(cells, _latex_text, r"\textbf{{{}}}")
    ]
    begin = rf"\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}"
    latex = [begin, r"\hline", first, r"\hline", *rest, r"\hline", r"\end{tabular}"]
    flat = cells.reset_index().map(
        lambda v: as_text(v) if isinstance(v, str) and len(v) > 1 else v
    )
    texts = {"csv": flat.to_csv(index=False).splitlines(), "md": markdown, "tex": latex}
    paths = [Path(f"{stem}.{ending}") for ending in texts]
    for path, lines in zip(paths, texts.values(), strict=True):
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return paths
