"""Runs the tests on any system. With no step named, this is `make test`."""

import os
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[1]
MASTERS = "mbwoa_course/masters"
NBVAL = ["--nbval-lax", "--nbval-current-env"]
VARIABLES = {
    "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
    "OPENBLAS_NUM_THREADS": "1",  # the tests keep every core busy already
    "PYTHONDONTWRITEBYTECODE": "",  # or hundreds of kernels would each compile the code
}


def python(*arguments):
    """Whether ``python -m`` with these arguments succeeds."""
    start, command = time.monotonic(), [sys.executable, "-m", *arguments]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | VARIABLES)
    outcome = "FAILED" if done.returncode else "Passed"
    seconds = time.monotonic() - start
    print(f"{outcome} in {seconds:.0f} s: {' '.join(arguments)}", flush=True)
    return done.returncode == 0


def pytest(*arguments):
    options = ["-n", "auto", "--maxprocesses", "4", "--dist", "loadscope", "-rsfE"]
    return python("pytest", *options, "--durations", "20", *arguments)


def lint():
    commands = ["ruff check .", "ruff format --check .", "mypy"]
    return all(python(*command.split()) for command in commands)


def quick():
    return pytest("tests", "-m", "not slow and not site and not install")


def code(notebooks=("book", MASTERS)):
    return pytest(*NBVAL, "tests", *notebooks, "-m", "not site and not install")


def install():
    return pytest("--dist", "load", "tests/install", "-m", "install")


def publish():
    return all(python("publish", part) for part in ("book", "slides", "pdf"))


def everything():
    """nbval runs each chapter once, and the site is made from the outputs of that run.

    Making the site takes one core, so the tests that do not read it run beside it.
    """
    if not (lint() and pytest(*NBVAL, "-p", "tests.nbval_outputs", "book")):
        return False
    with ThreadPoolExecutor() as beside:
        published = beside.submit(publish)
        code_passed = code([MASTERS])
    return published.result() and pytest("tests", "-m", "site") and code_passed


if __name__ == "__main__":
    steps = {step.__name__: step for step in (lint, quick, code, install, everything)}
    if unknown := set(sys.argv[1:]) - set(steps):
        sys.exit(f"There is no step {unknown.pop()!r}. There are: {', '.join(steps)}.")
    sys.exit(not all(steps[name]() for name in sys.argv[1:] or ["everything"]))
