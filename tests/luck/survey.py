"""Lists the claims of some notebooks that fail, under each of some settings.

    python tests/luck/survey.py book/08-*.ipynb --settings 1 2 3

A setting is both a rounding and a shift of the seeds; 0 is neither. This is quicker
than nbval, since no figure is turned into an image, and it goes on after a failure.
"""

import argparse
import ast
import io
import json
import linecache
import os
import subprocess
import sys
import time
import traceback
from contextlib import redirect_stdout
from pathlib import Path


def failures(path):
    """Run a notebook in this process, one statement at a time."""
    from mbwoa_course.claims import ClaimError
    from mbwoa_edu.plots.render import Renderer

    Renderer._images = lambda self, axes, size: [b"-"] * len(axes)
    names = {"__name__": "__main__", "display": id}
    for number, cell in enumerate(json.loads(path.read_text("utf-8"))["cells"]):
        name, code = f"cell {number}", "".join(cell["source"])
        linecache.cache[name] = (len(code), None, (code + "\n").splitlines(True), name)
        for statement in ast.parse(code).body if cell["cell_type"] == "code" else []:
            try:
                with redirect_stdout(io.StringIO()):
                    exec(compile(ast.Module([statement], []), name, "exec"), names)
            except ClaimError as error:
                yield f"“{error.words}” {place(error.__cause__)}"
            except Exception as error:
                yield f"{error!r} {place(error)}"


def place(error):
    frames = traceback.extract_tb(error.__traceback__)
    frame = [frame for frame in frames if frame.filename.startswith("cell ")][-1]
    return f"in {frame.filename}, line {frame.lineno}: {frame.line}"


def report(path, setting):
    start, found = time.process_time(), list(failures(path))
    seconds = time.process_time() - start
    print(f"{path.stem}, setting {setting}: {len(found)} failed, in {seconds:.0f} s")
    print("".join(f"    {failure}\n" for failure in found), end="", flush=True)
    return bool(found)


def report_in_new_process(paths, setting):
    folders = [str(Path(__file__).parent), os.environ.get("PYTHONPATH")]
    variables = {
        "PYTHONPATH": os.pathsep.join(filter(None, folders)),
        "MBWOA_ROUNDING": setting,
        "MBWOA_SHIFT": setting,
        "MBWOA_STATIC": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
    command = [sys.executable, __file__, *paths, "--here", "--settings", setting]
    return subprocess.run(command, env=os.environ | variables).returncode != 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--settings", nargs="+", default=["0"])
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.here:
        failed = [report(path, *options.settings) for path in options.notebooks]
    else:
        failed = [report_in_new_process(options.notebooks, k) for k in options.settings]
    sys.exit(any(failed))
