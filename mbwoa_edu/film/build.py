"""`build_animation`: from a recorded run to all that the player shows of it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.film import narration
from mbwoa_edu.film.acts import Scene
from mbwoa_edu.film.known_moves import KnownMoves
from mbwoa_edu.film.parallel_axes import ParallelStage
from mbwoa_edu.film.read_history import read_history
from mbwoa_edu.film.records import Act, Animation, Transition
from mbwoa_edu.film.spider_ids import TrackedGeneration, track_spiders
from mbwoa_edu.film.stage import Stage
from mbwoa_edu.film.strip import Strip
from mbwoa_edu.indicators import igd
from mbwoa_edu.problems.catalogue import known_front, true_front
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import known_name, whole_number

ACTS = ("split", "contest", "move", "pheromone", "survive")
SURVIVAL_TIME_SHARE = (
    0.3  # the share of its time left to survival, where it is not an act by itself
)
MOVE_SECONDS = 1.3  # seconds for a generation that is a single move
MOST_POINTS = 50_000  # offspring in one film; about 5 MB with every act


def build_animation(
    problem: Problem,
    result: Any,
    *,
    title: str = "",
    generations: Iterable[int] | None = None,
    acts: Collection[str] | None = None,
    variables: Sequence[int] | None = None,
    objectives: Sequence[int] | None = None,
    travel: bool | None = None,
    curve: bool = False,
    front: Array | None = None,
    part: int | None = None,
) -> tuple[Animation, Stage]:
    """The animation, and its stage, on which a chapter may draw. See `animate_run`.

    `front` stands in for the problem's own, and `part` is that of the spider shown.
    """
    turns = track_spiders(read_history(result, problem), travel)
    chosen = _chosen(turns, generations)
    facts = [KnownMoves(turns[i]) for i in chosen]
    shown = _shown(acts, set().union(*(f.acts() for f in facts)))
    if front is None:
        front = true_front(problem) if curve else known_front(problem)
    variables = _columns("variables", variables, problem.n_var, 2)
    objectives = _columns("objectives", objectives, problem.n_obj, problem.n_obj)
    stage = (ParallelStage if len(objectives) > 3 else Stage)(
        problem, front, turns, variables, objectives
    )
    strip = Strip(logarithmic=any((f.levels > 1).any() for f in facts))
    noun = "spider" if any(turn.now.moves for turn in turns) else "point"
    played, cards, looks = [], {}, set()
    for i in chosen:
        views = stage.views[i], stage.views[i + 1]
        scene = Scene(turns[i], stage, strip, views, shown, spotlight=part is not None)
        card = cards[turns[i].now.number] = narration.card(scene, part)
        own_acts = _acts(scene, narration.lines(scene, noun))
        if isinstance(stage, ParallelStage):
            stage.add_lines(turns[i], own_acts)
        played += [_with_own_lines(act, scene, card.lead) for act in own_acts]
        looks |= (
            {*scene.offspring_looks, *scene.colours} if turns[i].now.number else set()
        )
    panels = stage.panels(square="contest" in shown)
    panels += [strip.panel] * bool(shown & {"split", "pheromone"})
    size = max(len(turns[i].parents) for i in chosen)
    animation = Animation(
        title, noun, panels, {"run": stage.points, "strip": strip.points},
        stage.columns(), stage.background, played, cards,
        _key(looks, noun, any(turn.travels for turn in turns)),
        zoom=float(np.clip(6.5 * size**-0.42, 0.7, 1.5)),
        named_columns=stage.named_columns(),
    )  # fmt: skip
    if curve and front is not None:
        animation.curve = _curve(turns, front)
    return animation, stage


def _acts(scene: Scene, lines: dict[str, str]) -> list[Act]:
    """The acts that are shown. The others happen within one of them."""
    t = scene.turn.now.number
    if t == 0:
        return [Act(t, "start", lines["start"], scene.start())]
    acts: list[Act] = []
    early: list[Transition] = []
    for name in ACTS:
        transitions = getattr(scene, name)()
        if name in (scene.shown or {"move"}):
            acts.append(Act(t, name, lines[name], early + transitions))
            early = []
        else:
            pace = SURVIVAL_TIME_SHARE if name == "survive" else 1
            (acts[-1].transitions if acts else early).extend(_paced(transitions, pace))
    if scene.shown == {"move"}:
        (act,) = acts
        act.transitions = _paced(
            act.transitions, MOVE_SECONDS / sum(b.seconds for b in act.transitions)
        )
    return acts


def _with_own_lines(act: Act, scene: Scene, lead: int | None) -> Act:
    """Group the spiders by their words. Those of the `lead` become the act's line."""
    lines = narration.own_lines(scene, act.name)
    if not any(lines):
        return act
    groups: dict[str, list[int]] = {act.line: []}
    for who, line in zip(scene.turn.parent_ids.tolist(), lines, strict=True):
        if line:
            groups.setdefault(line, []).append(who)
    line = next((line for line, group in groups.items() if lead in group), act.line)
    return replace(act, line=line, own_lines=groups)


def _paced(transitions: list[Transition], factor: float) -> list[Transition]:
    return [
        replace(transition, seconds=round(factor * transition.seconds, 3))
        for transition in transitions
    ]


def _key(looks: set[str], noun: str, travels: bool) -> dict[str, str]:
    """The name of each look that the film has."""
    names = {"part1": "Part 1", "part2": "Part 2", "spider": f"{noun}s"}
    used = looks | {"spider", "archive"} | ({"parent"} if travels else set())
    return {str(look): names.get(look, str(look)) for look in sorted(used)}


def _curve(turns: list[TrackedGeneration], front: Array) -> Array:
    """IGD is that of the feasible archive, and NaN until there is one."""
    rows = []
    for now in (turn.now for turn in turns):
        F = now.archive.F[now.archive.violation == 0]
        rows.append((now.number, now.evaluations, igd(F, front) if len(F) else np.nan))
    return np.array(rows)


def _chosen(
    turns: list[TrackedGeneration], generations: Iterable[int] | None
) -> list[int]:
    """The places in `turns` of the generations to show."""
    first, last = turns[0].now.number, turns[-1].now.number
    if generations is None:
        generations = range(first, last + 1)
    if not isinstance(generations, Iterable):
        raise TypeError(
            f"generations must be several, as range(1, 6), not {generations!r}."
        )
    numbers = sorted({whole_number("Each generation", t, 0) for t in generations})
    if not numbers or numbers[0] < first or numbers[-1] > last:
        raise ValueError(f"generations must be some of those from {first} to {last}.")
    count = sum(len(turns[t - first].now.offspring) for t in numbers)
    if count > MOST_POINTS:
        raise ValueError(
            f"That is {count:,} offspring to show, and the limit is {MOST_POINTS:,}. "
            "Choose fewer with generations=."
        )
    return [t - first for t in numbers]


def _shown(acts: Collection[str] | None, possible: set[str]) -> set[str]:
    if acts is None:
        return possible
    names = [acts] if isinstance(acts, str) else acts
    wanted = {known_name("act", name, ACTS) for name in names}
    if not wanted or wanted - possible:
        offered = ", ".join(act for act in ACTS if act in possible)
        raise ValueError(
            f"acts must be some of those that this history has: {offered}."
        )
    return wanted


def _columns(
    name: str, given: Sequence[int] | None, count: int, most: int
) -> list[int]:
    """By default all of them, or the first two if there are too many."""
    if given is None:
        return list(range(count if count <= most else 2))
    columns = [whole_number(f"Each of {name}", j, 0) for j in np.ravel(given).tolist()]
    if not 1 <= len(set(columns)) == len(columns) <= most or max(columns) >= count:
        raise ValueError(
            f"{name} must be at most {most} different column numbers from 0 to "
            f"{count - 1}, not {given!r}."
        )
    return columns
