"""Calls one of a reader's functions with a design, and checks what comes back."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from mbwoa_edu.problems.output import OutputError, as_table, note_point, refuse_booleans
from mbwoa_edu.problems.terms import Terms
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats

Function = Callable[[Any], Any]
TRIALS = 20  # points tried in search of one where the function returns something


class CheckedFunction:
    """With `terms`, the function takes a dictionary, and otherwise an array."""

    def __init__(
        self, role: str, function: Function, vectorized: bool, terms: Terms | None
    ) -> None:
        if not callable(function):
            raise TypeError(f"{role} must be a function, not {function!r}.")
        self.role, self.function = role, function
        self.vectorized, self.terms = vectorized, terms
        self.width = 0
        self.names: tuple[str, ...] = ()  # of all that f returns
        self.constraint_names: tuple[str, ...] = ()  # of the last of those

    def expect(self, objectives: tuple[str, ...]) -> None:
        self.names = objectives + self.constraint_names
        self.width = len(self.names)

    def find_width(self, lower: Array, upper: Array) -> int:
        """Find by a trial call how many values it returns."""
        shares = np.random.default_rng(0).random((TRIALS, len(lower)))
        shares[0] = 0.5
        X = lower + shares * (upper - lower)
        for x in self.terms.decoded(X, lower, upper) if self.terms else X:
            values = self.call(x[None] if self.vectorized else x)
            if values.size != 1 or np.isfinite(values).all():  # a lone NaN has no width
                self.width = values.size
                break
        if not self.width:
            raise ValueError(
                f"{self.role} returned no values at the points tried. Does it end with "
                "a return statement?"
                + " If it fails in most of the box, give n_obj."
                * (self.role == "f")
            )
        return self.width

    def __call__(self, X: Array) -> Array:
        """The values at one point, or if the function is vectorized, at many."""
        values = self.call(X)
        if self.vectorized:
            return as_table(f"What {self.role} returns", values, len(X), self.width)
        if values.size == 1 and not np.isfinite(values).all():
            return np.full(self.width, np.nan)
        if values.size != self.width or values.squeeze().ndim > 1:
            x = self.terms.design(X) if self.terms else X.tolist()
            names = f" ({', '.join(self.names)})" * bool(self.constraint_names)
            raise OutputError(
                f"{self.role} must return a flat list of {self.width} values{names}, "
                f"but at x = {x} it returned {values.size}: {values.tolist()}."
            )
        return values.ravel()

    def call(self, points: Array) -> Array:
        try:
            values = self.function(self._argument(points))
        except Exception as error:
            if len(np.atleast_2d(points)) == 1:
                x = points.ravel()
                note_point(error, self.terms.design(x) if self.terms else x)
            raise
        by_name = isinstance(values, Mapping)
        if by_name:
            values = self._in_order(values)
        if self.role != "f":
            refuse_booleans(f"What {self.role} returns", values)
        elif self.constraint_names and isinstance(values, list | tuple):
            limits = values[-len(self.constraint_names) :]
            refuse_booleans("A constraint that f returns", limits)
        numbers = as_floats(f"What {self.role} returns", values)
        return numbers.T if by_name else numbers

    def _argument(self, points: Array) -> Any:
        if self.terms is None:
            return points.copy()  # the function may alter its argument
        if not self.vectorized:
            return self.terms.design(points)
        designs = [self.terms.design(x) for x in points]
        columns = {k: [design[k] for design in designs] for k in self.terms.variables}
        return {
            name: np.fromiter(column, object)
            if name in self.terms.options
            else np.array(column)
            for name, column in columns.items()
        }

    def _in_order(self, values: Mapping) -> list[Any]:
        if not self.names:
            raise OutputError(
                f"{self.role} returns a dictionary. Only f may, and then make_problem "
                "needs the names in objectives, constraints and equalities."
            )
        if set(values) != set(self.names):
            raise OutputError(
                f"f must return the entries {list(self.names)}, not {list(values)}."
            )
        return [values[name] for name in self.names]
