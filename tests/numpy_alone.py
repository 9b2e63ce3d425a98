"""Blocks the libraries that it is given, uses the core, and prints what it got."""

import json
import sys

sys.modules.update(dict.fromkeys(sys.argv[1:]))

import numpy as np  # noqa: E402

import mbwoa_edu  # noqa: E402
from mbwoa_edu import algorithms, indicators, problems  # noqa: E402
from mbwoa_edu.film.build import build_animation  # noqa: E402
from mbwoa_edu.film.player_html import Menu, player_html  # noqa: E402


def scores(problem, algorithm="MBWOA"):
    F = mbwoa_edu.optimize(problem, algorithm, evaluations=400, seed=1).F
    front = problems.true_front(problem)[::20]
    return [getattr(indicators, name)(F, front) for name in indicators.__all__]


def film(problem):
    run = mbwoa_edu.optimize(problem, evaluations=300, seed=1, record=True)
    animation, _ = build_animation(problem, run, curve=True)
    html = player_html({(0,): animation}, [Menu("", [""])], [[0]], 1, "A run")
    return [len(html), len(animation.acts), *animation.curve[:, 2]]


def own_problem():
    problem = mbwoa_edu.make_problem(
        lambda x: (x[0], 1 - x[0] + x[1]), [0, 0], [1, 1], constraints=np.diff
    )
    return mbwoa_edu.optimize(problem, "MBWOA-HV", evaluations=900, seed=1).F.sum()


found = {"own": own_problem(), "film": film(problems.mirror("ZDT1"))}
found["film of three objectives"] = film(problems.get_problem("F4"))
for name in problems.PAPER_PROBLEMS:
    found[name] = [*scores(name), problems.pareto_set(name).sum()]
    for move in (problems.mirror, problems.move_inside, problems.rescale):
        found[f"{name} {move.__name__}"] = scores(move(name))
for name, kind in algorithms.BY_NAME.items():
    for problem in ("F1", "F4"):
        found[f"{name} {problem}"] = scores(problem, kind(12))
print(json.dumps(found))
