"""A chapter's own experiment, run once for many seeds and kept in ``data/``.

Every machine then shows the same numbers. With the variable ``MBWOA_STORED`` set to
``rerun``, the runs are made again; with ``write``, missing or outdated ones are saved.
"""

import json
import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mbwoa_course.fingerprint import fingerprint

DATA = Path(__file__).with_name("data")
DIGITS = 5

Experiment = Callable[[int], Mapping[Any, Any]]


def stored_runs(name: str, experiment: Experiment, runs: int) -> pd.DataFrame:
    """A row of ``experiment(seed)`` for each of the seeds 0, 1, 2, and so on.

    `experiment` returns a number or a small array under each column's label. If it has
    been changed, or anything in the notebook that it uses, the runs are made afresh.
    """
    mode = os.environ.get("MBWOA_STORED", "")
    if mode not in ("", "rerun", "write"):
        raise ValueError(f"MBWOA_STORED must be rerun or write, not {mode!r}.")
    path, code = DATA / f"{name}.json", fingerprint(experiment, runs)
    record = json.loads(path.read_text("utf-8")) if path.is_file() else {}
    if record.get("code") != code or mode == "rerun":
        if not mode:
            print(
                f"The stored runs {name!r} are not of this code, so {runs} seeds are "
                "being run now. (Authors save them with: make store N=<chapter>)",
                file=sys.stderr,
            )
        record = {"code": code, **_run(experiment, runs)}
        if mode == "write":
            text = json.dumps(record, ensure_ascii=False, separators=(",", ":"))
            path.write_text(text + "\n", "utf-8", newline="\n")
    return _table(record)


def _run(experiment: Experiment, runs: int) -> dict[str, list[Any]]:
    results = [dict(experiment(seed)) for seed in range(runs)]
    labels = list(results[0])
    rows = [[_rounded(result[label]) for label in labels] for result in results]
    return {"labels": labels, "rows": rows}


def _rounded(value: Any) -> Any:
    """As plain numbers and lists, with few digits."""
    value = np.asarray(value).tolist()
    if isinstance(value, list):
        return [_rounded(entry) for entry in value]
    return float(f"{value:.{DIGITS}g}") if isinstance(value, float) else value


def _table(record: dict[str, Any]) -> pd.DataFrame:
    """Labels that are tuples give columns of several levels."""
    labels = [tuple(x) if isinstance(x, list) else x for x in record["labels"]]
    rows = [
        [np.array(value) if isinstance(value, list) else value for value in row]
        for row in record["rows"]
    ]
    return pd.DataFrame(rows, columns=pd.Index(labels)).rename_axis("seed")
