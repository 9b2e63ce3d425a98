"""Everything outside a notebook on which its outputs depend."""

import ast
import hashlib
import os
import sys
import sysconfig
from collections.abc import Iterator
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from IPython.core.inputtransformer2 import TransformerManager

ROOT = Path(__file__).parents[2]  # holds our packages
PACKAGES = ("mbwoa_edu", "mbwoa_course")
VARIABLES = (
    "MBWOA_ROUNDING",
    "MBWOA_SHIFT",
    "MBWOA_STORED",
    "NPY_DISABLE_CPU_FEATURES",
)


def digest(code: str, root: Path = ROOT) -> str:
    """Changes with any file of ours that the code uses, and with any library."""
    total = hashlib.sha256(_libraries().encode())
    total.update(repr([os.environ.get(name) for name in VARIABLES]).encode())
    for path in sorted(files_used(code, root)):
        total.update(path.relative_to(root).as_posix().encode() + path.read_bytes())
    return total.hexdigest()


def files_used(code: str, root: Path = ROOT) -> set[Path]:
    """Our modules that the code imports, at any depth, and the data beside them."""
    modules: set[Path] = set()
    waiting = [TransformerManager().transform_cell(code)]  # a cell may have %magics
    while waiting:
        found = {_module_file(name, root) for name in _imports(waiting.pop())}
        new = {path for path in found if path.is_file()} - modules
        waiting += [path.read_text("utf-8") for path in new]
        modules |= new
    data = {path for folder in {m.parent for m in modules} for path in _data(folder)}
    stored_runs = root / "mbwoa_course/data"  # each is of the one chapter that names it
    data = {p for p in data if p.parent != stored_runs or p.stem in code}
    return modules | {p for p in data if p.parent != root / "mbwoa_course/masters"}


@cache
def _imports(code: str) -> set[str]:
    """Each name that may be a module of ours, with the packages above it."""
    names = []
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):  # ruff forbids relative ones
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    ours = [name.split(".") for name in names if name.startswith(PACKAGES)]
    return {".".join(parts[: n + 1]) for parts in ours for n in range(len(parts))}


def _module_file(name: str, root: Path) -> Path:
    path = root.joinpath(*name.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def _data(folder: Path) -> Iterator[Path]:
    """A package's files other than code, without those of the packages inside it."""
    for path in folder.glob("[!._]*"):
        if path.is_file() and path.suffix != ".py":
            yield path
        elif path.is_dir() and not (path / "__init__.py").exists():
            yield from _data(path)


@cache
def _libraries() -> str:
    folders = [sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    found = [each.metadata for each in distributions(path=sorted(set(folders)))]
    return repr([sys.version, *sorted(f"{m['Name']} {m['Version']}" for m in found)])
