"""The playground: any two algorithms, side by side on one problem."""

import os
from collections.abc import Callable
from typing import Any

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM

from mbwoa_edu.algorithms import BY_NAME
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.film.player_html import Menu
from mbwoa_edu.film.records import Animation
from mbwoa_edu.plots.player.animate import side_by_side
from mbwoa_edu.plots.player.page import Film, film
from mbwoa_edu.problems import get_problem, mirror, move_inside
from mbwoa_edu.run import optimize
from mbwoa_edu.support.palette import ALGORITHMS

PROBLEMS = {
    problem.name(): problem
    for problem in (
        *map(get_problem, ("F5", "ZDT1", "ZDT2")),
        mirror("ZDT1"),
        move_inside("ZDT1"),
    )
}
START = ("F5", "MBWOA", "NSGA-II")

#: Each slider's value, least, most and step. Those of RUN hold for both sides.
RUN = {"seed": (1, 0, 99, 1), "pop_size": (100, 10, 200, 10)}
RUN |= {"evaluations": (10_000, 1000, 20_000, 1000)}
MOVE = {"p_straight": (0.3, 0, 1, 0.05)}
CONTESTS = MOVE | {"L": (0.4, 0, 1, 0.05), "Va": (0.2, -1, 1, 0.05)}
CONTESTS |= {"step_scale": (2.5, 0, 5, 0.25), "p_loser": (0.5, 0, 1, 0.05)}
LEVELS = {"threshold_fraction": (1 / 3, 0, 2, 1 / 12)}
TIE = {"tie": (1, 0, 1, 1)}
SETTINGS: dict[str, dict[str, Any]] = {
    "BWOA": MOVE | TIE,
    "MBWOA-PH": MOVE | LEVELS,
    "MBWOA-COM": CONTESTS,
    "MBWOA-ago": CONTESTS | TIE,
    "MBWOA": CONTESTS | LEVELS,
    "MBWOA-R": CONTESTS | LEVELS | {"p_end": (0.35, 0, 1, 0.05)},
    "SMPSO": {},
    "NSGA-II": {"eta_crossover": (15, 1, 50, 1), "eta_mutation": (20, 1, 50, 1)},
}
ALT = (
    "Two algorithms side by side, each in decision space and objective space, above "
    "their IGD curves."
)


def _nsga2(pop_size: int, eta_crossover: float = 15, eta_mutation: float = 20) -> NSGA2:
    """pymoo's, whose defaults these are."""
    crossover, mutation = SBX(eta=eta_crossover, prob=0.9), PM(eta=eta_mutation)
    return NSGA2(pop_size, crossover=crossover, mutation=mutation)


def algorithm(name: str, pop_size: int = 100, **settings: float) -> Any:
    make: Callable[..., Any] = BY_NAME.get(name, _nsga2)
    return make(pop_size, **settings)


def play(
    problem: Problem,
    name: str,
    seed: int = 1,
    pop_size: int = 100,
    evaluations: int = 10_000,
    **settings: float,
) -> Animation:
    """Make one run, and its animation."""
    chosen = algorithm(name, pop_size, **settings)
    run = optimize(problem, chosen, evaluations=evaluations, seed=seed, record=True)
    animation, _ = build_animation(problem, run, title=name, acts=["move"], curve=True)
    animation.colour = ALGORITHMS[name][0]
    return animation


def playground() -> Any:
    """Stored runs when the site is built, and fresh ones under a kernel."""
    return stored() if os.environ.get("MBWOA_STATIC") else live()


def stored() -> Film:
    """Every pair of a problem and an algorithm, behind menus."""
    problems, names = list(PROBLEMS), list(SETTINGS)
    animations: dict[tuple[int, ...], Animation] = {
        (i, j): play(PROBLEMS[problem], name)
        for i, problem in enumerate(problems)
        for j, name in enumerate(names)
    }
    menus = [
        Menu("Problem", problems, problems.index(START[0])),
        Menu("Left", names, names.index(START[1])),
        Menu("Right", names, names.index(START[2])),
    ]
    caption = "One run of each, with 100 points, 10,000 evaluations and the seed 1."
    return film(
        animations, menus=menus, places=[[0, 1], [0, 2]], caption=caption, alt=ALT
    )


def live() -> Any:
    """ipywidgets that run both algorithms again after every change."""
    import ipywidgets  # only a notebook needs it

    screen = ipywidgets.Output()
    problem = ipywidgets.Dropdown(
        options=PROBLEMS, label=START[0], description="Problem"
    )
    names = [
        ipywidgets.Dropdown(options=list(SETTINGS), value=name, description=side)
        for side, name in zip(("Left", "Right"), START[1:], strict=True)
    ]
    shared, own = ipywidgets.VBox(), [ipywidgets.VBox(), ipywidgets.VBox()]

    def values(box: Any) -> dict[str, Any]:
        return {slider.description: slider.value for slider in box.children}

    def run(_change: object = None) -> None:
        try:
            animations = [
                play(problem.value, name.value, **values(shared), **values(box))
                for name, box in zip(names, own, strict=True)
            ]
        except ValueError as error:  # settings that do not go together
            shown = {"text/plain": str(error)}
        else:
            if names[0].value == names[1].value:
                animations[1].title += ", right"
            page = side_by_side(animations, caption="", alt=ALT)
            shown = {"text/html": page.html, "text/plain": repr(page)}
        screen.outputs = (
            {"output_type": "display_data", "data": shown, "metadata": {}},
        )

    def sliders(settings: dict[str, Any]) -> list[Any]:
        made = []
        for label, (value, low, high, step) in settings.items():
            kind = ipywidgets.IntSlider if step >= 1 else ipywidgets.FloatSlider
            made.append(kind(value, min=low, max=high, step=step, description=label))
            made[-1].continuous_update, made[-1].layout.width = False, "27em"
            made[-1].style.description_width = "10em"
            made[-1].observe(run, "value")
        return made

    def choose(change: Any) -> None:
        own[names.index(change.owner)].children = sliders(SETTINGS[change.new])
        run()

    shared.children = sliders(RUN)
    problem.observe(run, "value")
    for name, box in zip(names, own, strict=True):
        box.children = sliders(SETTINGS[name.value])
        name.observe(choose, "value")
    run()
    sides = [ipywidgets.VBox(pair) for pair in zip(names, own, strict=True)]
    row = ipywidgets.Box(sides, layout={"flex_flow": "row wrap"})
    return ipywidgets.VBox([problem, shared, row, screen])
