"""A notebook's cells, read so that no editor's habits matter."""

import json
from dataclasses import dataclass, field
from typing import Any


@dataclass(eq=False)
class Cell:
    kind: str
    source: str
    #: nbgrader's name for it, then its ids. Editors drop, copy and rename each of them.
    names: tuple[str, ...] = ()
    role: dict[str, Any] = field(default_factory=dict)  # nbgrader's metadata
    attachments: dict[str, dict[str, str]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""

    @property
    def text(self) -> str:
        """The source without its layout."""
        return " ".join(self.source.split())


def read_cells(content: bytes) -> list[Cell]:
    """The cells in a file. An error's message follows the file's name."""
    try:
        notebook = json.loads(content)
    except (ValueError, RecursionError):
        raise ValueError("is not valid JSON, so it is not a notebook") from None
    try:
        return [_cell(cell) for cell in notebook["cells"]]
    except (KeyError, TypeError, AttributeError):
        raise ValueError("is JSON, but not a notebook") from None


def _cell(cell: dict[str, Any]) -> Cell:
    metadata = _mapping(cell.get("metadata"))
    role = _mapping(metadata.get("nbgrader"))
    names = (role.get("grade_id"), cell.get("id"), metadata.get("id"))
    return Cell(
        str(cell["cell_type"]),
        _joined(cell["source"]).replace("\r\n", "\n"),
        tuple(str(name) for name in names if name),
        role,
        {
            name: {kind: _joined(text) for kind, text in _mapping(data).items()}
            for name, data in _mapping(cell.get("attachments")).items()
        },
    )


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _joined(lines: str | list[str] | None) -> str:
    return "".join(lines or "").encode(errors="replace").decode()
