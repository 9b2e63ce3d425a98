"""Libraries that may be missing, as in a browser, or that are slow to import."""

import sys
from functools import cache
from importlib import import_module
from types import ModuleType


@cache
def installed(name: str) -> ModuleType | None:
    """The module, imported on first use, or None if it is missing."""
    try:
        return import_module(name)
    except ImportError:
        return None


def is_instance(thing: object, class_path: str) -> bool:
    """`isinstance` with no import: until a class is imported, it has no instances."""
    module, _, name = class_path.rpartition(".")
    return isinstance(thing, getattr(sys.modules.get(module), name, ()))
