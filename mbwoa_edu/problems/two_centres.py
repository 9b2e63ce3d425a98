"""Problems whose two objectives each have their own centre, turned at random.

They follow the idea of the bbob-biobj suite (Brockhoff et al., 2022): two classic
functions of one objective, side by side. They serve one study, and are not public.
"""

from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.support.arrays import Array


def sphere(Z: Array) -> Array:
    return (Z**2).sum(axis=1)


def ellipsoid(Z: Array) -> Array:
    """A valley a hundred times longer than it is wide."""
    return sphere(Z * np.logspace(0, 2, Z.shape[1]))


def rosenbrock(Z: Array) -> Array:
    """A bent valley."""
    return sphere(Z[:, :-1]) + 100 * sphere((Z[:, :-1] + 1) ** 2 - Z[:, 1:] - 1)


def rastrigin(Z: Array) -> Array:
    """A bowl covered in dips."""
    return sphere(Z) + 10 * (1 - np.cos(2 * np.pi * Z)).sum(axis=1)


SHAPES = {f.__name__: f for f in (sphere, ellipsoid, rosenbrock, rastrigin)}


class TwoCentres(Problem):
    """Both objectives have that shape, about two points anywhere in [-4, 4]."""

    def __init__(self, shape: str, n_var: int, rng: np.random.Generator) -> None:
        super().__init__(n_var=n_var, n_obj=2, xl=-5.0, xu=5.0)
        self.shape_name, self.centres = shape, rng.uniform(-4, 4, (2, n_var))
        self.turns = np.linalg.qr(rng.normal(size=(2, n_var, n_var))).Q.round(12)

    def name(self) -> str:
        return f"{self.shape_name} {self.n_var}"

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        turned = (X - self.centres[:, None]) @ self.turns
        out["F"] = np.column_stack([SHAPES[self.shape_name](Z) for Z in turned])
