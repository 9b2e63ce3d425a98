"""A pytest plugin that keeps what nbval's run of a chapter shows, for the site.

Load it with ``-p tests.nbval_outputs``. The kernels then draw sliders in advance.
"""

import os

import nbformat
import pytest

from mbwoa_course.site import outputs

RUN = pytest.StashKey()  # a notebook as it was when it began, and its cells yet to pass


def pytest_configure():
    os.environ.update(outputs.FOR_THE_SITE)
    outputs.prepare_fonts()
    outputs.open_cache()  # made here, before any workers can race to make it


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    if not hasattr(item, "cell_num"):
        return (yield)
    if item.cell_num == 0:
        notebook = outputs.with_dependencies(nbformat.writes(item.parent.nb))
        waiting = dict(enumerate(c for c in notebook.cells if c.cell_type == "code"))
        item.parent.stash[RUN] = notebook, waiting
    result = yield  # raises if the cell fails, which then waits for ever
    if RUN in item.parent.stash:
        notebook, waiting = item.parent.stash[RUN]
        cell = waiting.pop(item.cell_num)
        cell.outputs = nbformat.from_dict(item.test_outputs)
        cell.execution_count = item.cell_num + 1
        if not waiting:
            assert not outputs.warnings_in(notebook), outputs.warnings_in(notebook)
            outputs.keep(notebook, item.path, outputs.open_cache())
    return result
