"""Keeps released names working after their code has moved. Nobody needs to read this.

``mbwoa_edu-stubs`` has a file for each old module, which imports its names from where
they are now. Python runs that file in the module's place. The wheel also installs the
folder as a partial stub package (PEP 561), where editors and mypy find it.
"""

import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path

OLD_MODULES = Path(__file__).with_name("mbwoa_edu-stubs")


class OldModuleFinder:
    """Python asks this after it has found no module of the name."""

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        package, *parts = name.split(".")
        if package != "mbwoa_edu":
            return None
        path = OLD_MODULES.joinpath(*parts).with_suffix(".pyi")
        loader = SourceFileLoader(name, str(path))
        return ModuleSpec(name, loader, origin=str(path)) if path.is_file() else None


sys.meta_path.append(OldModuleFinder())
