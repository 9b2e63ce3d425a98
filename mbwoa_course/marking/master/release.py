"""The students' versions of the master notebooks."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors
from nbgrader.nbgraderformat import ValidationError

from mbwoa_course import MASTERS

STEPS = (
    preprocessors.CheckCellMetadata,
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ClearOutput,
    preprocessors.ComputeChecksums,
)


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
