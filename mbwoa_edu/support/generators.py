"""Finds the random generators that a function uses, which workers would copy."""

import gc
import random
import sys
from functools import partial
from itertools import islice
from types import FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)
LIBRARIES = {"mbwoa_edu", "numpy", "pandas", "pymoo", "scipy", *sys.stdlib_module_names}
MOST_OBJECTS, MOST_ENTRIES = 2000, 100  # searched for generators: in all, and in a list


def generators_in(thing: Any) -> list[Any]:
    """The random generators that a function or an object holds, or names in its code.

    Those of ``np.random.rand`` and ``random.random`` differ in each worker already.
    """
    shared: list[Any] = [np.random.rand, random.random]
    seen, reached = {id(method.__self__) for method in shared}, [thing]
    for each in islice(reached, MOST_OBJECTS):  # the list grows as it is read
        new = {id(part): part for part in _parts(each) if id(part) not in seen}
        seen |= new.keys()
        reached += new.values()
    found = [each for each in reached if isinstance(each, GENERATORS)]
    return [each for each in found if not isinstance(each, random.SystemRandom)]


def _parts(thing: Any) -> list[Any]:
    if isinstance(thing, dict):
        return list(islice(thing.values(), MOST_ENTRIES))
    if isinstance(thing, list | tuple):
        return list(thing[:MOST_ENTRIES])
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    if isinstance(thing, MethodType):
        return [thing.__self__, thing.__func__]
    if isinstance(thing, FunctionType):
        return [] if _is_library(thing.__module__) else _used_by(thing)
    if isinstance(thing, type):
        return [] if _is_library(thing.__module__) else [dict(vars(thing))]
    if isinstance(thing, ModuleType):
        return [] if _is_library(thing.__name__) else [vars(thing)]
    return [getattr(thing, "__dict__", None), type(thing)]


def _used_by(function: FunctionType) -> list[Any]:
    codes = [function.__code__]
    for code in codes:  # with its inner functions
        codes += [each for each in code.co_consts if hasattr(each, "co_names")]
    names = {name for code in codes for name in code.co_names}
    used = [function.__globals__.get(name) for name in sorted(names)]
    cells = [gc.get_referents(cell) for cell in function.__closure__ or ()]
    return [*used, *cells, function.__defaults__, function.__kwdefaults__]


def _is_library(module: str | None) -> bool:
    return str(module).partition(".")[0] in LIBRARIES
