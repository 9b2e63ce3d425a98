"""ZDT1 to ZDT4 and ZDT6, of Zitzler, Deb and Thiele (2000).

pymoo's own need SciPy to be imported. These round exactly as those do, which a test
holds, so do not rearrange a formula: it would change every seeded run.
"""

from typing import Any

import pymoo.gradient.toolbox as np  # NumPy, unless pymoo is to take derivatives
import pymoo.problems
from pymoo.core.problem import Problem

from mbwoa_edu.support.arrays import Array


class ZDT(Problem):
    """Two objectives. x₁ places a point along the front, and g ≥ 1 lifts it above."""

    def __init__(self, n_var: int = 30, **options: Any) -> None:
        super().__init__(n_var=n_var, n_obj=2, xl=0, xu=1, vtype=float, **options)

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        """f₁ and f₂, from the first variable and a row of the others."""
        raise NotImplementedError

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        out["F"] = np.column_stack(self.objectives(X[:, 0], X[:, 1:]))

    def _calc_pareto_front(self, *args: Any, **kwargs: Any) -> Array:
        """pymoo's tools get pymoo's points. Ours use `true_front`."""
        return pymoo.problems.get_problem(self.label).pareto_front(*args, **kwargs)


class ZDT1(ZDT):
    """A convex front."""

    label = "ZDT1"

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        g = 1 + 9 / (self.n_var - 1) * others.sum(axis=1)
        return x1, g * (1 - np.power(x1 / g, 0.5))


class ZDT2(ZDT):
    """A concave front."""

    label = "ZDT2"

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        g = 1 + 9 * others.sum(axis=1) / (self.n_var - 1)
        return x1, g * (1 - np.power(x1 / g, 2))


class ZDT3(ZDT):
    """A front in five pieces."""

    label = "ZDT3"

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        g = 1 + 9 * others.sum(axis=1) / (self.n_var - 1)
        wave = x1 / g * np.sin(10 * np.pi * x1)
        return x1, g * (1 - np.power(x1 / g, 0.5) - wave)


class ZDT4(ZDT):
    """ZDT1's front, behind many local fronts."""

    label = "ZDT4"

    def __init__(self, n_var: int = 10) -> None:
        super().__init__(n_var)
        self.xl[1:], self.xu[1:] = -5, 5

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        dips = (x * x - 10 * np.cos(4 * np.pi * x) for x in others.T)
        g = sum(dips, start=1 + 10 * (self.n_var - 1))
        return x1, g * (1 - np.sqrt(x1 / g))


class ZDT6(ZDT):
    """A concave front, on which evenly spread x₁ crowd at one end."""

    label = "ZDT6"

    def __init__(self, n_var: int = 10, **options: Any) -> None:
        super().__init__(n_var, **options)

    def objectives(self, x1: Array, others: Array) -> tuple[Array, Array]:
        f1 = 1 - np.exp(-4 * x1) * np.power(np.sin(6 * np.pi * x1), 6)
        g = 1 + 9 * np.power(others.sum(axis=1) / (self.n_var - 1), 0.25)
        return f1, g * (1 - np.power(f1 / g, 2))


ZDT_PROBLEMS = {kind.label: kind for kind in (ZDT1, ZDT2, ZDT3, ZDT4, ZDT6)}
