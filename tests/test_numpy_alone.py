"""The subject, `optimize` and a film's data need no library but NumPy."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

BLOCKED = [
    "scipy",
    "pandas",
    "matplotlib",
    "moocore",
    "joblib",
    "tqdm",
    "PIL",
    "cycler",
]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True)


def test_the_core_gives_the_same_without_the_other_libraries():
    script = Path(__file__).with_name("numpy_alone.py")
    runs = [python(script, *BLOCKED), python(script)]
    assert [run.stderr for run in runs] == ["", ""]
    alone, usual = (json.loads(run.stdout) for run in runs)
    assert len(alone) == len(usual) > 80
    for name, values in usual.items():
        assert alone[name] == pytest.approx(values, rel=1e-9), name


@pytest.mark.parametrize(
    ("call", "library"),
    [
        ("hypervolume([[0, 0, 0, 0]], reference=[1, 1, 1, 1])", "moocore"),
        ("optimize('ZDT1', progress=True)", "tqdm"),
        ("optimize(make_problem(abs, [0, 0], [1, 1], n_jobs=2))", "joblib"),
        ("optimize('DTLZ2')", "scipy"),
        ("mbwoa_edu.run_study", "moocore|pandas"),
    ],
)
def test_a_library_that_is_needed_is_named(call, library):
    done = python(
        "-c",
        f"import sys; sys.modules.update(dict.fromkeys({BLOCKED})); import mbwoa_edu;"
        f"from mbwoa_edu import hypervolume, make_problem, optimize; {call}",
    )
    kind, _, message = done.stderr.splitlines()[-1].partition(":")
    assert kind in ("ImportError", "ModuleNotFoundError")
    assert any(name in message for name in library.split("|"))


@pytest.mark.parametrize(
    "code",
    [
        "import mbwoa_edu.equations",
        "import mbwoa_edu.cli; mbwoa_edu.cli.main(['--help'])",
    ],
)
def test_no_slow_library_is_imported_before_it_is_used(code):
    slow = {*BLOCKED, "mbwoa_course"}
    report = f"atexit.register(lambda: print({slow} & set(sys.modules)))"
    done = python("-c", f"import atexit, sys; {report}; {code}")
    assert done.returncode == 0 and done.stdout.endswith("set()\n")
