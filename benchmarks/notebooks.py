"""Time and peak memory of each chapter, run alone in an empty folder."""

import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

BOOK = Path(__file__).parents[1] / "book"


def kernel_bytes(runner: psutil.Process) -> int:
    """The memory of the kernel and its workers, counting shared pages in each."""
    with suppress(psutil.Error):
        return sum(p.memory_info().rss for p in runner.children(recursive=True))
    return 0


def measure(chapter: Path) -> tuple[float, int]:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "jupyter", "execute"]
        start, peak = time.perf_counter(), 0
        runner = psutil.Popen([*command, shutil.copy(chapter, folder)], cwd=folder)
        while runner.poll() is None:
            peak = max(peak, kernel_bytes(runner))
            time.sleep(0.1)
        if runner.returncode:
            raise RuntimeError(f"{chapter.name} failed.")
        return time.perf_counter() - start, peak


if __name__ == "__main__":
    print("Each chapter, as a share of its limits: a minute, and 1 GB")
    for chapter in sorted(BOOK.glob("*.ipynb")):
        seconds, peak = measure(chapter)
        print(
            f"  {chapter.stem:24} time {seconds / 60:4.0%}   memory {peak / 1e9:4.0%}"
        )
