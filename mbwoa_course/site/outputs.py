"""Runs a notebook for the site, and keeps its outputs in jupyter-cache."""

import os
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

from mbwoa_course.site.dependencies import ROOT, digest

CACHE = ROOT / "_build/.jupyter_cache"
MOST_KEPT = 100  # notebooks, of about a megabyte each
FOR_THE_SITE = {"MBWOA_STATIC": "1"}  # sliders are drawn in advance


def open_cache(folder: Path = CACHE) -> Any:
    cache = get_cache(folder)
    if cache.get_cache_limit() != MOST_KEPT:
        cache.change_cache_limit(MOST_KEPT)
    return cache


def with_dependencies(text: str) -> NotebookNode:
    """The notebook, marked so that the cache misses if what it uses has changed.

    jupyter-cache compares only the code and the kernelspec, so the mark goes in that.
    The cells' tags are in it too, because the cache gives back whole cells.
    """
    notebook = nbformat.reads(text, as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    mark = [digest("\n".join(cell.source for cell in cells))]
    mark += [cell.metadata for cell in cells]
    notebook.metadata.setdefault("kernelspec", {})["depends_on"] = mark
    return notebook


def is_kept(notebook: NotebookNode, cache: Any) -> bool:
    try:
        cache.match_cache_notebook(notebook)
    except KeyError:
        return False
    return True


def warnings_in(notebook: NotebookNode) -> str:
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return "".join(output.text for output in outputs if output.get("name") == "stderr")


def keep(notebook: NotebookNode, path: Path, cache: Any) -> None:
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    bundle = CacheBundleIn(notebook, str(path))
    cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)


def prepare_fonts() -> None:
    """matplotlib lists a new machine's fonts once, which in a cell gives a warning."""
    import matplotlib.font_manager  # noqa: F401


def execute(notebook: NotebookNode, folder: Path, timeout: int) -> None:
    """In a kernel of this Python. `timeout` is for one cell, in seconds."""
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    variables = {"OPENBLAS_NUM_THREADS": "1", **os.environ, **FOR_THE_SITE}
    with tempfile.TemporaryDirectory() as sockets:
        if os.name == "posix":  # no port, for which two kernels could race
            kernel.transport, kernel.ip = "ipc", f"{sockets}/kernel"
        client = NotebookClient(
            notebook, km=kernel, timeout=timeout, startup_timeout=timeout
        )
        client.record_timing = False
        client.execute(cwd=str(folder), env=variables, cleanup_kc=True)
    if warnings := warnings_in(notebook):
        raise RuntimeError(f"A cell gave a warning:\n{warnings}")
