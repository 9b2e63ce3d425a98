"""The folder in which a study keeps the result of each run."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import numpy as np

from mbwoa_edu.run import Result
from mbwoa_edu.study.study_file import Row


def designs_path(folder: Path, row: Row) -> Path:
    """Signs that a file's name may not have are written as in a web address."""
    problem, algorithm = (quote(row[k], safe=" ()") for k in ("problem", "algorithm"))
    return folder / f"{problem}, {algorithm}, seed {row['seed']}.csv"


def prepare_folder(folder: Path, rows: Iterable[Row]) -> None:
    """Refuse before the runs, and not after them, what could not be kept."""
    names = [designs_path(folder, row).name.casefold() for row in rows]
    if len(set(names)) < len(names) or max(map(len, names)) > 230:
        raise ValueError(
            "With designs, the labels name files. So they must be short, and differ "
            "in more than their capital letters."
        )
    folder.mkdir(parents=True, exist_ok=True)


def has_designs(folder: Path, row: Row) -> bool:
    """Whether the folder has the result of this very run."""
    with suppress(ValueError):
        F = Result.load(designs_path(folder, row)).F
        return F.size == row["front"].size and np.allclose(F.flat, row["front"].flat)
    return False
