"""How long a class of 100 takes to mark, from a sample of solved notebooks."""

import shutil
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "book/coursework"))

from marking.mark import Marking
from marking.masters import MASTERS

SAMPLE = 6


def minutes_for_a_hundred(master: Path, root: Path) -> float:
    """The start-up is counted for every sample, so this errs on the long side."""
    (root / "in").mkdir()
    for number in range(SAMPLE):
        shutil.copy(master, root / "in" / f"{number}.ipynb")
    start = time.perf_counter()
    Marking(root / "course", master, timeout=120).run(root / "in", jobs=-1)
    return (time.perf_counter() - start) / SAMPLE * 100 / 60


if __name__ == "__main__":
    for master in sorted(MASTERS.glob("*.ipynb")):
        with tempfile.TemporaryDirectory() as folder:
            minutes = minutes_for_a_hundred(master, Path(folder))
        print(f"{master.stem:20} {minutes:4.0f} minutes for 100")
