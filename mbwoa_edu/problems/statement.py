"""Reads a problem's names, directions and kinds of variable into terms and a box."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from mbwoa_edu.problems.bounds import box
from mbwoa_edu.problems.terms import Terms
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import known_name
from mbwoa_edu.support.libraries import is_instance

DIRECTIONS = ("min", "max", "minimise", "maximise", "minimize", "maximize")
LARGEST_WHOLE = 10**15  # up to here, k + 0.5 is exact as a float
KINDS = (
    "Give (lower, upper), or pymoo's Integer(bounds=(first, last)), "
    "Choice(options=[...]) or Binary()."
)


def read_variables(variables: Any) -> tuple[Terms, Array, Array]:
    """Terms with no objectives yet, and a box that gives each value an equal share."""
    if not isinstance(variables, Mapping) or not variables:
        raise ValueError(f"variables must map each name to its values. {KINDS}")
    whole, options, bounds = [], {}, []
    for name, kind in variables.items():
        if _is_pymoo(kind, "Choice") or _is_pymoo(kind, "Binary"):
            options[name] = _options(name, getattr(kind, "options", (False, True)))
            bounds.append((-0.5, len(options[name]) - 0.5))
        elif _is_pymoo(kind, "Integer"):
            whole.append(name)
            bounds.append(_whole_bounds(name, *_pair(name, kind.bounds)))
        else:
            bounds.append(_pair(name, kind.bounds if _is_pymoo(kind, "Real") else kind))
    names = tuple(variables)
    lower, upper = box([b[0] for b in bounds], [b[1] for b in bounds], None, names)
    return Terms(names, (), whole=tuple(whole), options=options), lower, upper


def _is_pymoo(kind: Any, name: str) -> bool:
    return is_instance(kind, f"pymoo.core.variable.{name}")


def _pair(name: str, bounds: Any) -> tuple[float, float]:
    pair = tuple(bounds) if isinstance(bounds, tuple | list | np.ndarray) else ()
    if len(pair) != 2 or not all(isinstance(bound, Real) for bound in pair):
        raise ValueError(f"The variable {name!r} has the bounds {bounds!r}. {KINDS}")
    return float(pair[0]), float(pair[1])


def _whole_bounds(name: str, first: float, last: float) -> tuple[float, float]:
    in_order = -LARGEST_WHOLE <= first <= last <= LARGEST_WHOLE
    if not (in_order and first.is_integer() and last.is_integer()):
        raise ValueError(
            f"The bounds of {name!r} are {first:g} and {last:g}. They must be whole "
            "numbers of at most 15 digits, with the lower one first."
        )
    return first - 0.5, last + 0.5


def _options(name: str, options: Any) -> tuple:
    """A set is refused, since its order changes and a seed would not repeat a run."""
    ordered = isinstance(options, Iterable) and not isinstance(options, str | set)
    listed = tuple(options) if ordered else ()
    if not listed:
        raise ValueError(f"{name!r} needs a list, as in Choice(options=['a', 'b']).")
    if len({str(option).strip() for option in listed}) < len(listed):
        raise ValueError(f"Two options of {name!r} print alike: {listed}.")
    return listed


def read_objectives(objectives: Any) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of all the objectives, and of those to be maximised."""
    if not isinstance(objectives, Mapping):
        return read_names("objectives", objectives), ()
    ways = {k: known_name("direction", v, DIRECTIONS) for k, v in objectives.items()}
    maximised = tuple(name for name, way in ways.items() if way.startswith("max"))
    return read_names("objectives", list(ways)), maximised


def read_names(role: str, names: Any) -> tuple[str, ...]:
    if not isinstance(names, list | tuple) or not all(type(k) is str for k in names):
        either = "a mapping" if role == "objectives" else "a function"
        raise TypeError(f"{role} must be {either} or a list of names, not {names!r}.")
    if role == "objectives" and (not names or set(names) <= set(DIRECTIONS)):
        raise ValueError('Name each objective, as in {"cost": "min", "life": "max"}.')
    return tuple(names)


def check_names(terms: Terms) -> None:
    """Each name will head a column."""
    seen = set()
    for name in terms.names:
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise ValueError(f"A name must be one line of text, not {name!r}.")
        if name.strip() in seen:
            raise ValueError(
                f"The name {name!r} is used twice. Each variable, objective and "
                "constraint needs a name of its own."
            )
        seen.add(name.strip())
