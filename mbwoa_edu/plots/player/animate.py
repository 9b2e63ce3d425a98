"""`animate_run`: one call from a recorded run to a player."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from pymoo.core.problem import Problem

from mbwoa_edu.film.build import build_animation
from mbwoa_edu.film.player_html import Menu
from mbwoa_edu.film.records import Animation
from mbwoa_edu.plots.player.page import Film, film
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.support.checks import number_between
from mbwoa_edu.support.palette import looks


def animate_run(
    problem: str | Problem,
    result: Any,
    *,
    generations: Iterable[int] | None = None,
    acts: Collection[str] | None = None,
    variables: Sequence[int] | None = None,
    objectives: Sequence[int] | None = None,
    travel: bool | None = None,
    curve: bool = False,
    speed: float = 1,
    caption: str = "",
    alt: str = "",
) -> Film:
    """Play a run in decision space and objective space. It needs no kernel.

    Args:
        problem: the problem that was solved, or its name.
        result: from ``optimize(..., record=True)``, or from pymoo's
            ``minimize(..., save_history=True)``; or a list of generations. A mapping
            from two labels to two results plays them side by side.
        generations: which to show; by default all, from 0.
        acts: which of "split", "contest", "move", "pheromone" and "survive" get time
            and a line of their own. By default, all that the history supports. With
            ``["move"]``, the default for two runs, a generation is one brisk act.
        variables: the column numbers, from 0, of the two variables to draw.
        objectives: those of the objectives to draw; by default all. Four or more are
            drawn in parallel coordinates.
        travel: whether row i of each batch is the next position of point i. By default
            the history decides. If it is not, offspring appear where they land.
        curve: draw IGD against evaluations too. That needs a known front.
        speed: a factor on the pace, from 0.1 to 20.
        caption: the text below the player.
        alt: a description for a reader who cannot see it.

    Returns:
        Something that a notebook shows as a player. Its ``save(path, seconds=20)``
        writes a web page that works by itself if the name ends in ``.html``, and a GIF
        of the first `seconds` if it ends in ``.gif``.
    """
    problem, speed = as_problem(problem), number_between("speed", speed, 0.1, 20)
    results = result if isinstance(result, Mapping) else {"": result}
    if len(results) not in (1, 2):
        raise ValueError(f"Give one result or two, and not {len(results)}.")
    if len(results) == 2:
        if acts is not None and list([acts] if isinstance(acts, str) else acts) != [
            "move"
        ]:
            raise ValueError('Two runs keep in step only with acts=["move"].')
        acts = ["move"]
    options: dict[str, Any] = {
        "generations": list(generations)
        if isinstance(generations, Iterable)
        else generations,
        "acts": acts,
        "variables": variables,
        "objectives": objectives,
        "travel": travel,
        "curve": curve,
    }
    animations = [
        build_animation(problem, r, title=str(k), **options)[0]
        for k, r in results.items()
    ]
    alt = alt or f"A run on {problem.name()}, in decision space and objective space."
    return side_by_side(animations, caption=str(caption), alt=str(alt), speed=speed)


def side_by_side(animations: Sequence[Animation], **options: Any) -> Film:
    """One animation or two, with nothing to choose."""
    titles = [animation.title or "MBWOA" for animation in animations]
    for animation, title in zip(animations, titles, strict=True):
        animation.colour = animation.colour or looks(titles)[title][0]
    numbers = range(len(animations))
    return film(
        {(i,): animations[i] for i in numbers},
        menus=[Menu("", [""] * len(animations), i) for i in numbers],
        places=[[i] for i in numbers],
        **options,
    )
