"""Undoes a student's changes to the libraries on which the checks rely."""

import builtins
import sys
from collections.abc import Iterable
from types import ModuleType
from typing import Any

PACKAGES = ("builtins", "numpy", "scipy", "moocore", "mbwoa_edu", "math", "pickle")
SET_BY_KERNEL = ("_", "input", "get_ipython")  # the kernel itself sets these
MISSING = object()


class LibraryGuard:
    """Remembers every function of PACKAGES and of `modules`, and our own classes."""

    def __init__(self, modules: Iterable[ModuleType]) -> None:
        watched = [m for m in modules if not m.__name__.startswith("matplotlib")] + [
            module
            for name, module in list(sys.modules.items())
            if name.partition(".")[0] in PACKAGES
        ]
        self.kept: dict[Any, dict[str, Any]] = {m: _parts(m) for m in watched}
        self.kept[sys] = {"setprofile": sys.setprofile}
        for parts in list(self.kept.values()):
            for part in parts.values():
                if isinstance(part, type) and part.__module__.startswith("mbwoa_edu"):
                    self.kept[part] = dict(vars(part))

    def restore(self) -> list[str]:
        """Put everything back, and name what had been replaced."""
        # First of all, since the lines below use them too.
        ours, kept = builtins.__dict__, self.kept[builtins]
        changed = [name for name in kept if ours.get(name) is not kept[name]]
        ours.update(kept)
        for owner, parts in self.kept.items():
            now = vars(owner)
            names = [n for n, part in parts.items() if now.get(n, MISSING) is not part]
            for name in names:
                setattr(owner, name, parts[name])
            if isinstance(owner, type):  # a new method may hide an inherited one
                added = [n for n in now if n not in parts and callable(now[n])]
                for name in added:
                    delattr(owner, name)
                names += added
            changed += [f"{owner.__name__}.{name}" for name in names]
        return changed


def _parts(module: ModuleType) -> dict[str, Any]:
    everything = module.__name__ == "mbwoa_edu.coursework.checks"
    return {
        name: part
        for name, part in vars(module).items()
        if everything or callable(part) or isinstance(part, ModuleType)
        if not name.startswith("__") and name not in SET_BY_KERNEL
    }
