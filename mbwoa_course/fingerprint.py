"""A short text that changes when a notebook's function, or what it uses, is edited.

It is the same on every machine. What is imported counts by its name alone, since a
released algorithm or problem does not change.
"""

import dis
import hashlib
import inspect
from collections.abc import Iterator, Mapping
from functools import partial
from types import CodeType, FunctionType
from typing import Any

import numpy as np

NOTEBOOK = "__main__"  # the module of all that a notebook defines


def fingerprint(*things: Any) -> str:
    text = "\n".join(_describe(things, ()))
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _describe(thing: Any, within: tuple[int, ...]) -> Iterator[str]:
    """`within` lists what is being described already, since code can name itself."""
    if isinstance(thing, np.ndarray | np.generic):
        thing = thing.tolist()
    if isinstance(thing, float):
        yield f"{thing:.6g}"  # the last digits depend on the processor
    elif isinstance(thing, str | int | range | None):
        yield repr(thing)
    elif id(thing) not in within:
        for part in _parts(thing):
            yield from _describe(part, (*within, id(thing)))


def _parts(thing: Any) -> list[Any]:
    if isinstance(thing, Mapping):
        return [len(thing), *thing.items()]
    if isinstance(thing, list | tuple):
        return [len(thing), *thing]
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    if isinstance(thing, staticmethod | classmethod | property):
        return [thing.fget if isinstance(thing, property) else thing.__func__]
    if not hasattr(thing, "__name__"):  # an algorithm or a problem, say
        ours = type(thing).__module__.startswith((NOTEBOOK, "mbwoa_"))
        return [type(thing), _public(thing) if ours else None]
    if getattr(thing, "__module__", None) != NOTEBOOK:
        return [thing.__name__.rpartition(".")[2]]
    if isinstance(thing, type):
        return [thing.__name__, thing.__bases__, _public(thing)]
    return _function_parts(inspect.unwrap(thing))


def _public(thing: Any) -> dict[str, Any]:
    """Its methods and public attributes, without the cache of a pymoo problem."""
    return {
        name: value
        for name, value in sorted(getattr(thing, "__dict__", {}).items())
        if isinstance(value, FunctionType) or not name.startswith(("_", "cache"))
    }


def _function_parts(function: FunctionType) -> list[Any]:
    names = sorted(_global_names(function.__code__) & function.__globals__.keys())
    return [
        "".join(inspect.getsource(function).split()),
        function.__defaults__,
        [cell.cell_contents for cell in function.__closure__ or ()],
        [function.__globals__[name] for name in names],
    ]


def _global_names(code: CodeType) -> set[str]:
    steps = dis.get_instructions(code)
    names = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
    inner = [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    return names.union(*map(_global_names, inner))
