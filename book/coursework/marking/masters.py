"""The master notebooks, and the students' versions that are made from them."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors
from nbgrader.nbgraderformat import ValidationError

MASTERS = Path(__file__).parents[1] / "masters"
STEPS = (
    preprocessors.CheckCellMetadata,
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ClearOutput,
    preprocessors.ComputeChecksums,
)


def find_master(name: str, folder: Path = MASTERS) -> Path:
    """The master of that name or number."""
    masters = sorted(folder.glob("*.ipynb"))
    for path in masters:
        if name in (path.name, path.stem, path.stem.partition("-")[0]):
            return path
    known = ", ".join(path.stem for path in masters) or f"none, in {folder}"
    raise ValueError(f"There is no assignment {name!r}. There are: {known}.")


def students_version(master: Path) -> NotebookNode:
    """The notebook without its solutions and its hidden checks."""
    try:
        notebook = nbformat.read(master, as_version=4)
        for step in STEPS:
            notebook, _ = step().preprocess(notebook, {})
    except (ValueError, RuntimeError, ValidationError) as error:
        raise ValueError(f"{master} is not a sound master: {error}") from None
    return notebook


def release(out: Path, folder: Path = MASTERS) -> list[Path]:
    """Write the students' version of every master into `out`."""
    if out.resolve() == folder.resolve():
        raise ValueError("That would overwrite the masters. Choose another folder.")
    versions = {
        out / m.name: students_version(m) for m in sorted(folder.glob("*.ipynb"))
    }
    if not versions:
        raise ValueError(f"There are no masters in {folder}.")
    out.mkdir(parents=True, exist_ok=True)
    for path, notebook in versions.items():
        nbformat.write(notebook, path)
    return list(versions)
