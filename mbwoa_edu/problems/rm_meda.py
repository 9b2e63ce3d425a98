"""F1–F10 of Zhang, Zhou and Jin (2008), whose best variables all depend on x₁."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.problems.fronts import concave, convex, paper_front
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number


def linear_link(X: Array) -> Array:
    """How far x₂, x₃, … are from their best value, x₁."""
    return X[:, 1:] - X[:, :1]


def square_link(X: Array) -> Array:
    """How far the squares of x₂, x₃, … are from their best value, x₁."""
    return X[:, 1:] ** 2 - X[:, :1]


def bowl(u: Array) -> Array:
    return 1 + 9 * (u**2).mean(axis=1)


def plain_convex(X: Array, u: Array) -> Array:
    return convex(X[:, 0], bowl(u))


def plain_concave(X: Array, u: Array) -> Array:
    return concave(X[:, 0], bowl(u))


def root_concave(X: Array, u: Array) -> Array:
    return concave(np.sqrt(X[:, 0]), bowl(u))


def uneven(X: Array, u: Array) -> Array:
    f1 = 1 - np.exp(-4 * X[:, 0]) * np.sin(6 * np.pi * X[:, 0]) ** 6
    return concave(f1, 1 + 9 * ((u**2).sum(axis=1) / 9) ** 0.25)


def sphere(X: Array, u: Array) -> Array:
    radius = 1 + (u[:, 1:] ** 2).sum(axis=1, keepdims=True)  # x₂ is free too
    a, b = np.pi / 2 * X[:, :2].T
    directions = [np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)]
    return radius * np.column_stack(directions)


def griewank(X: Array, u: Array) -> Array:
    ripples = np.cos(u / np.sqrt(np.arange(1, X.shape[1]))).prod(axis=1)
    return convex(X[:, 0], (u**2).sum(axis=1) / 4000 - ripples + 2)


def rastrigin(X: Array, u: Array) -> Array:
    return convex(X[:, 0], 1 + (10 + u**2 - 10 * np.cos(2 * np.pi * u)).sum(axis=1))


RECIPES: dict[str, tuple[Callable[[Array, Array], Array], Callable[[Array], Array]]] = {
    "F1": (plain_convex, linear_link),
    "F2": (plain_concave, linear_link),
    "F3": (uneven, linear_link),
    "F4": (sphere, linear_link),
    "F5": (plain_convex, square_link),
    "F6": (root_concave, square_link),
    "F7": (uneven, square_link),
    "F8": (sphere, square_link),
    "F9": (griewank, square_link),
    "F10": (rastrigin, square_link),
}


class RMMEDA(Problem):
    """One of F1–F10."""

    def __init__(self, label: str, n_var: int = 30) -> None:
        self.label = label
        self.objectives, self.link = RECIPES[label]
        n_obj = 3 if self.objectives is sphere else 2
        n_var = whole_number(f"n_var of {label}", n_var, n_obj)
        upper = np.ones(n_var)
        upper[1:] = 10 if label in ("F9", "F10") else 1
        super().__init__(n_var=n_var, n_obj=n_obj, xl=0, xu=upper, vtype=float)

    def name(self) -> str:
        return self.label

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        out["F"] = self.objectives(X, self.link(X))

    def _calc_pareto_front(self) -> Array:
        return paper_front(self.label)
