"""MBWOA-HV's held-out problems: a turned and shifted function for each objective.

They extend `two_centres` to mixed shapes and three objectives, and are not public.
"""

from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.problems.two_centres import SHAPES, sphere
from mbwoa_edu.support.arrays import Array


def cigar(Z: Array) -> Array:
    """One direction is 300 times flatter than all the others."""
    return Z[:, 0] ** 2 + sphere(300 * Z[:, 1:])


def discus(Z: Array) -> Array:
    """One direction is 300 times steeper than all the others."""
    return (300 * Z[:, 0]) ** 2 + sphere(Z[:, 1:])


def powers(Z: Array) -> Array:
    """A bowl whose sides range from the second power to the sixth."""
    return np.sqrt((np.abs(Z) ** np.linspace(2, 6, Z.shape[1])).sum(axis=1))


def ackley(Z: Array) -> Array:
    """A funnel covered in dips."""
    funnel = 20 * np.exp(-0.2 * np.sqrt((Z**2).mean(axis=1)))
    return 20 + np.e - funnel - np.exp(np.cos(2 * np.pi * Z).mean(axis=1))


def griewank(Z: Array) -> Array:
    """A wide bowl with fine ripples."""
    ripples = np.cos(20 * Z / np.sqrt(np.arange(1, Z.shape[1] + 1))).prod(axis=1)
    return 1 + sphere(20 * Z) / 4000 - ripples


NEW_SHAPES = {f.__name__: f for f in (cigar, discus, powers, ackley, griewank)}


class Landscapes(Problem):
    """Objective k has the shape ``shapes[k]``, about a point anywhere in the box."""

    def __init__(self, shapes: list[str], n_var: int, rng: np.random.Generator) -> None:
        super().__init__(n_var=n_var, n_obj=len(shapes), xl=-5.0, xu=5.0)
        self.shapes, self.centres = shapes, rng.uniform(-5, 5, (len(shapes), n_var))
        turns = np.linalg.qr(rng.normal(size=(len(shapes), n_var, n_var))).Q
        self.turns = turns.round(12)

    def name(self) -> str:
        return f"{'/'.join(self.shapes)} {self.n_var}"

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        turned = (X - self.centres[:, None]) @ self.turns
        pairs = zip(self.shapes, turned, strict=True)
        out["F"] = np.column_stack([(SHAPES | NEW_SHAPES)[s](Z) for s, Z in pairs])


def random_problems(shapes: list[str], each: int, seed: int) -> dict[str, Problem]:
    """`each` problems for every size, from 2 to 30 variables and 2 or 3 objectives."""
    rng = np.random.default_rng(seed)
    problems: dict[str, Problem] = {}
    for n_obj in (2, 3):
        for n_var in (2, 5, 10, 20, 30):
            wanted = len(problems) + each
            while len(problems) < wanted:
                problem = Landscapes(rng.choice(shapes, n_obj).tolist(), n_var, rng)
                problems.setdefault(problem.name(), problem)
    return problems


def held_out() -> dict[str, Problem]:
    """Fixed before MBWOA-HV was designed, which used only the four older shapes."""
    return random_problems([*SHAPES, *NEW_SHAPES], 4, seed=19)
