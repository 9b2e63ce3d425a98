import ast
import subprocess
import sys
from pathlib import Path

import pytest

import mbwoa_edu

PACKAGE = Path(mbwoa_edu.__file__).parent
LAYERS = [
    "support files pareto indicators equations problems",
    "algorithms",
    "run",
    "film study",
    "plots _released",
    "coursework",
    "cli __main__ __init__",
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names.split()}


@pytest.mark.parametrize("part", LEVEL)
def test_imports_run_one_way(part):
    for path in [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith(
                "mbwoa_edu."
            ):
                assert LEVEL[node.module.split(".")[1]] <= LEVEL[part], path


def test_only_plots_loads_matplotlib():
    code = (
        "import sys, mbwoa_edu; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"
