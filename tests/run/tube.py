"""A design problem in its own terms, which several tests share."""

import numpy as np
from pymoo.core.variable import Choice, Integer

from mbwoa_edu import make_problem

#: density in kg/m³, Young's modulus in MPa, and price in € a kg
MATERIALS = {
    "steel": (7850, 210e3, 1.5),
    "aluminium": (2700, 70e3, 4),
    "carbon": (1600, 130e3, 25),
}
VARIABLES = {
    "diameter (mm)": (20, 80),
    "wall (mm)": Integer(bounds=(1, 6)),
    "material": Choice(options=list(MATERIALS)),
}
OBJECTIVES = {"cost (€)": "min", "stiffness (N/mm)": "max"}


def tube(x):
    D, t = x["diameter (mm)"], x["wall (mm)"]
    density, modulus, price = MATERIALS[x["material"]]
    mass = 1e-6 * density * np.pi * t * (D - t)
    stiffness = 3 * modulus * np.pi / 64 * (D**4 - (D - 2 * t) ** 4) / 1000**3
    return price * mass, stiffness, mass / 2 - 1


def tube_problem(f=tube, **changes):
    stated = {"variables": VARIABLES, "objectives": OBJECTIVES}
    return make_problem(f, **stated | {"constraints": ["too heavy"]} | changes)
