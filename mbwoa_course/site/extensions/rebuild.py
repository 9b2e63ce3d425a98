"""A Sphinx extension that runs and reads again only what an edit has touched.

With the variable ``MBWOA_CHAPTER`` set to a page's name, that page and the glossary are
built, and every other page is only its title.
"""

import os
import re
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from joblib import cpu_count
from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.errors import SphinxError
from sphinx.util.logging import getLogger

from mbwoa_course.site import outputs
from mbwoa_course.site.live import exercises

MOST_KERNELS = 4  # each may take a gigabyte
GLOSSARY = "reference/notation"


def is_left_out(page: str) -> bool:
    return (os.environ.get("MBWOA_CHAPTER") or page) != page != GLOSSARY


def notebooks_to_run(app: Sphinx) -> dict[str, Path]:
    """Those at the top of the book. The assignments are shown without being run."""
    paths = sorted(Path(app.srcdir).glob("*.ipynb"))
    pages = {page for page in app.env.found_docs if not is_left_out(page)}
    return {path.stem: path for path in paths if path.stem in pages}


def find_outdated(app: Sphinx, env: Any, *_: set[str]) -> list[str]:
    """The pages that must be read again, though their own files may be the same."""
    env.mbwoa_notebooks = {
        page: outputs.with_dependencies(path.read_text("utf-8"))
        for page, path in notebooks_to_run(app).items()
    }
    here = [*Path(__file__).parent.glob("*.py"), Path(outputs.__file__)]
    here.append(Path(exercises.__file__))
    extensions = sorted(path.read_bytes() for path in here)
    before = getattr(env, "mbwoa_states", {})
    env.mbwoa_states = {
        page: (extensions, is_left_out(page), env.mbwoa_notebooks.get(page))
        for page in env.found_docs
    }
    return [p for p, state in env.mbwoa_states.items() if state != before.get(p)]


def run_notebooks(app: Sphinx, env: Any, pages: list[str]) -> None:
    """Side by side, before Sphinx reads them and finds their outputs in the cache."""
    cache = outputs.open_cache(Path(app.config.nb_execution_cache_path))
    due = {
        page: nbformat.from_dict(notebook)  # a copy, which takes the outputs
        for page, notebook in env.mbwoa_notebooks.items()
        if page in pages and not outputs.is_kept(notebook, cache)
    }
    outputs.prepare_fonts()
    folder, timeout = Path(app.srcdir), app.config.nb_execution_timeout
    failures = []
    pool = ThreadPoolExecutor(min(cpu_count(), MOST_KERNELS))
    try:
        runs = {pool.submit(outputs.execute, due[p], folder, timeout): p for p in due}
        for run in as_completed(runs):
            page = runs[run]
            getLogger(__name__).info(f"Ran {page}")
            if run.exception():
                failures.append(f"{page}.ipynb failed. {run.exception()}")
            else:
                outputs.keep(due[page], folder / f"{page}.ipynb", cache)
    finally:
        pool.shutdown(cancel_futures=True)
    if failures:
        raise SphinxError("\n\n".join(failures))


def replace_source(app: Sphinx, page: str, source: list[str]) -> None:
    notebooks = app.env.mbwoa_notebooks  # type: ignore[attr-defined]
    if page in notebooks:
        source[0] = nbformat.writes(notebooks[page])
    elif is_left_out(page):
        source[0] = _title_alone(source[0], Path(app.env.doc2path(page)).suffix)


def _title_alone(text: str, suffix: str) -> str:
    if suffix == ".ipynb":
        notebook = nbformat.reads(text, as_version=4)
        title = _title_alone(notebook.cells[0].source, ".md")
        notebook.cells = [nbformat.v4.new_markdown_cell(title)]
        notebook.metadata.mystnb = {"execution_mode": "off"}
        return nbformat.writes(notebook)
    title = re.findall(r"^# .*", text, re.MULTILINE)[0]
    return f"{title}\n\nThis preview is of another page. `make book` builds them all."


def forget_a_faulty_build(app: Sphinx, error: Exception | None) -> None:
    """Otherwise the next build would skip the page that gave a warning, and pass."""
    if app._warncount:
        Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)


def configure(app: Sphinx, config: Any) -> None:
    if os.environ.get("MBWOA_CHAPTER"):  # it shares the outputs of the whole book
        config.nb_execution_cache_path = str(outputs.CACHE)
        config.suppress_warnings = [*config.suppress_warnings, "myst.xref_missing"]
    elif not config.nb_execution_cache_path:
        config.nb_execution_cache_path = str(Path(app.outdir).parent / ".jupyter_cache")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", configure)
    app.connect("env-get-outdated", find_outdated)
    app.connect("env-before-read-docs", run_notebooks)
    app.connect("source-read", replace_source)
    app.connect("build-finished", forget_a_faulty_build)
    return {"parallel_read_safe": True}
