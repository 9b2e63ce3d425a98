import os
from threading import Event

import nbformat
import pytest
from nbclient import NotebookClient

from mbwoa_course.marking.running.kernel import Kernel

TRANSPORT = "print(get_ipython().kernel.parent.transport)"

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Windows has only ports")


def test_a_tests_kernel_takes_no_port():
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(TRANSPORT)])
    NotebookClient(notebook).execute()
    assert notebook.cells[0].outputs[0].text == "ipc\n"


def test_a_markers_kernel_takes_no_port(tmp_path_factory):
    kernel = Kernel(tmp_path_factory.mktemp("k"), Event())
    assert kernel.manager.ip.endswith("/ipc")
    with kernel:
        assert kernel.run(TRANSPORT, 60).outputs[0]["text"] == "ipc\n"
