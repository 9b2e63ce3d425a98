"""Every name of the first release, with its arguments, is still at its address."""

import inspect
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from mbwoa_edu import MBWOA, get_problem, optimize, plots, true_front

NAMES = Path(__file__).parent / "data/released-names.txt"
RELEASED = NAMES.read_text("utf-8").splitlines()
WORDS = {"caption": "", "alt": ""}


def arguments(function):
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [
        marks.get(p.kind.name, p.name + "=" * (p.default is not p.empty))
        for p in inspect.signature(function).parameters.values()
    ]


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line.partition("(")[0])
def test_a_released_name_takes_its_released_arguments(line):
    name, called, given = line.partition("(")
    thing = pkgutil.resolve_name(name)
    if called:
        old, now = re.findall(r"[\w*=]+", given), arguments(thing)
        now = [
            a[:-1] if a[-1] == "=" and a[:-1] in old else a for a in now
        ]  # optional now
        by_name = [argument for argument in old if argument not in now]
        if by_name:  # they now pass through **settings
            thing(**{argument.rstrip("="): 0.25 for argument in by_name})
        assert [a for a in now if a in old] == [a for a in old if a not in by_name]
        assert all(argument[-1] in "=*" for argument in now if argument not in old)


def test_every_way_to_import_an_old_module():
    code = (
        "from mbwoa_edu.plots.flowchart import FLOWCHART_SIZE\n"
        "from mbwoa_edu.plots import rivals\n"
        "from mbwoa_edu.plots.split import *\n"
        "import mbwoa_edu.plots.widow\n"
        "print(rivals.draw_niche.__name__, draw_parts.__name__)\n"
        "print(mbwoa_edu.plots.widow.draw_hunt.__name__)\n"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed.split() == ["draw_niche", "draw_parts", "draw_hunt"]


def test_the_drawings_that_the_book_no_longer_uses_still_draw():
    from mbwoa_edu.plots import contests, convergence, pheromone, split, swarm, widow

    problem = get_problem("F5", n_var=2)
    result = optimize(problem, MBWOA(12), evaluations=120, seed=1, record=True)
    run, contest, levels = (
        view(problem, result)
        for view in (swarm.RunView, contests.ContestView, pheromone.PheromoneView)
    )
    populations = np.array([now.population.X for now in result.history])
    calls = [
        *((run.step, 2, step) for step in run.STEPS),
        *((contest.two_way, 2, stage) for stage in contest.STAGES),
        *((contest.three_way, 3, stage) for stage in contest.STAGES),
        *((levels.pheromone, 2, stage) for stage in levels.STAGES),
        (levels.threshold, 2, 0.5),
        (run.progress, 2),
        (run.swarm, 2),
        (split.draw_parts, run, 2),
        (convergence.draw_trap, result.history[2], true_front("F5"), 0.7),
        (widow.draw_hunt, lambda X: (X**2).sum(axis=-1), populations, 2),
    ]
    pages = {plots.still(*call, panels=2, **WORDS).html for call in calls}
    assert len(pages) == len(calls)
