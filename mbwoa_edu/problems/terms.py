"""`Terms`: a problem's own names, the objectives that it maximises, and its choices."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.support.arrays import Array

EQUALITY_TOLERANCE = 1e-4  # pymoo's default: h(x) = 0 is kept while |h| is below this
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def nearest_whole(x: Array, first: Any, last: Any) -> Array:
    """Decode a position from ``first - 0.5`` to ``last + 0.5`` as a whole number."""
    return np.clip(np.floor(x + 0.5), first, last)


@dataclass(frozen=True)
class Terms:
    """Turns the numbers that algorithms use into what the user stated, and back."""

    variables: tuple[str, ...]
    objectives: tuple[str, ...]
    constraints: tuple[str, ...] = ()  #: the inequalities, and then the equalities
    maximised: tuple[str, ...] = ()
    whole: tuple[str, ...] = ()  #: the variables that are whole numbers
    #: the options of each choice; a position holds an option's number, from 0
    options: Mapping[str, tuple] = field(default_factory=dict)
    tolerance: float = EQUALITY_TOLERANCE

    @property
    def names(self) -> tuple[str, ...]:
        return self.variables + self.objectives + self.constraints

    @property
    def signs(self) -> Array:
        """The factors between the stated objectives and the minimised ones."""
        return np.array([-1.0 if k in self.maximised else 1.0 for k in self.objectives])

    @property
    def has_named_variables(self) -> bool:
        return self.variables != numbered("x", len(self.variables))

    def decoded(self, X: Array, lower: Array, upper: Array) -> Array:
        """`X`, with a whole number for each variable that is not a real one."""
        if not self.whole and not self.options:
            return X
        stepped = np.isin(self.variables, [*self.whole, *self.options])
        return np.where(stepped, nearest_whole(X, lower + 0.5, upper - 0.5), X)

    def design(self, x: Array) -> dict[str, Any]:
        """A decoded point by the variables' names: floats, ints and the options."""
        design = dict(zip(self.variables, x.tolist(), strict=True))
        for name in self.whole:
            design[name] = int(design[name])
        for name, options in self.options.items():
            design[name] = options[int(design[name])]
        return design

    def position(self, design: Mapping[str, Any]) -> list[Any]:
        """The reverse of `design`. An option is known by the way that it prints."""
        for name in (name for name in self.variables if name not in design):
            raise ValueError(f"This design has no value for {name!r}: {dict(design)}.")
        values = {name: design[name] for name in self.variables}
        for name, options in self.options.items():
            values[name] = option_number(name, values[name], options)
        return list(values.values())


def option_number(name: str, value: Any, options: tuple) -> int:
    """The place of `value` among `options`, also as a spreadsheet respells it."""
    for spelling in (str, _loosely):
        found = [k for k, o in enumerate(options) if spelling(o) == spelling(value)]
        if len(found) == 1:
            return found[0]
    listed = ", ".join(map(str, options))
    raise ValueError(f"{name} is {value!r}, which is not one of its options: {listed}.")


def _loosely(value: Any) -> float | str:
    try:
        return float(str(value).replace(",", "."))
    except ValueError:
        return str(value).strip().casefold()


def numbered(symbol: str, count: int) -> tuple[str, ...]:
    return tuple(f"{symbol}{k}" for k in range(1, count + 1))


def axis_name(name: str) -> str:
    """x1 becomes x₁, and a user's own name stays."""
    return name.translate(SUBSCRIPTS) if re.fullmatch(r"[xf]\d+", name) else name


def terms_of(problem: Problem) -> Terms:
    """Its own terms, or else x1, x2, …, f1, f2, …, g1, … and h1, …."""
    terms = getattr(problem, "terms", None)
    if isinstance(terms, Terms):
        return terms
    limits = numbered("g", problem.n_ieq_constr) + numbered("h", problem.n_eq_constr)
    return Terms(numbered("x", problem.n_var), numbered("f", problem.n_obj), limits)
