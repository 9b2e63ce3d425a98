"""What goes into a film. tests/book/test_player.py watches it in a browser."""

import re
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageSequence
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.util.ref_dirs import get_reference_directions

from mbwoa_course.figures import playground
from mbwoa_edu import MBWOA, as_pymoo, get_problem, igd, make_problem, optimize
from mbwoa_edu import true_front as front_of
from mbwoa_edu.algorithms import BY_NAME, MBWOAR, SMPSO
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.film.spider_ids import track_spiders
from mbwoa_edu.plots import animate_run

F5 = get_problem("F5", n_var=2)
EVERY_ACT = ["split", "contest", "move", "pheromone", "survive"]


def run(algorithm, problem=F5, evaluations=200):
    return optimize(problem, algorithm, evaluations=evaluations, seed=1, record=True)


class Walkers:
    """A student's swarm, whose rows wander; with a long `step` they only guess."""

    def __init__(self, step=0.03):
        self.step = step

    def setup(self, lower, upper, n_obj, evaluations, rng):
        self.rng, self.X = rng, rng.uniform(lower, upper, (20, len(lower)))

    def ask(self):
        self.X += self.rng.normal(0, self.step, self.X.shape)  # in place, as many do
        self.X %= 1
        return self.X

    def tell(self, F, violation):
        pass


def acts_of(animation, t):
    return [act.name for act in animation.acts if act.t == t]


def journeys(animation, t):
    """For each spider that travels in generation t: where from, where to, and how."""
    table = animation.points["run"].table()
    return [
        (who, table[start], table[end], layer.look, act.name)
        for act in animation.acts
        for transition in act.transitions
        for layer in transition.layers
        if act.t == t and layer.shape == "marks" and layer.track == "run"
        if layer.end is not None and not layer.followed_only
        for who, start, end in zip(layer.who, layer.start, layer.end, strict=True)
    ]


def rows(solutions):
    return np.hstack([solutions.X, solutions.F])


@pytest.mark.parametrize("acts", [None, ["move"], ["pheromone"], ["split", "survive"]])
def test_each_spider_travels_once_from_its_parent_to_its_offspring(acts):
    result = run(MBWOA(20))
    animation, _ = build_animation(F5, result, acts=acts)
    for now in result.history[1:]:
        numbers = list(animation.cards[now.number].who)
        made = sorted(
            journeys(animation, now.number), key=lambda j: numbers.index(j[0])
        )
        who, start, end, looks, _ = map(np.array, zip(*made, strict=True))
        assert who.tolist() == numbers
        assert start == pytest.approx(rows(now.population), abs=6e-4)
        assert end == pytest.approx(rows(now.offspring), abs=6e-4)
        parts = np.char.add("part", now.moves.part.astype(str))
        assert (looks == np.where(now.moves.jumped, "jump", parts)).all()


@pytest.mark.parametrize("name", list(BY_NAME))
def test_a_number_stays_with_one_spider_and_its_offspring(name):
    turns = track_spiders(run(BY_NAME[name](20), evaluations=400).history, None)
    seen = set(turns[0].parent_ids)
    for turn, later in pairwise(turns):
        assert len(set(later.parent_ids)) == len(later.parent_ids)
        parents = dict(zip(turn.parent_ids, turn.parents.X.tolist(), strict=True))
        children = dict(
            zip(turn.offspring_ids, turn.now.offspring.X.tolist(), strict=True)
        )
        seen |= set(turn.offspring_ids)
        for number, x in zip(later.parent_ids, later.parents.X.tolist(), strict=True):
            if number in seen:
                assert x in (parents.get(number), children.get(number))
            else:  # a parent whose offspring has gone on under its number
                assert x in parents.values() and turn.travels
        assert sorted(turn.survivor_ids[turn.survivor_ids > 0]) == sorted(
            later.parent_ids
        )
        seen |= set(later.parent_ids)


@pytest.mark.parametrize(
    ("algorithm", "acts", "travels"),
    [
        (MBWOA(20), EVERY_ACT, True),
        (MBWOAR(20), EVERY_ACT, True),
        (BY_NAME["MBWOA-ago"](20), EVERY_ACT, True),
        (BY_NAME["MBWOA-COM"](20), ["split", "contest", "move", "survive"], True),
        (BY_NAME["MBWOA-PH"](20), ["move", "pheromone", "survive"], True),
        (BY_NAME["BWOA"](20), ["move", "pheromone", "survive"], True),
        (SMPSO(20), ["move", "survive"], True),
        (Walkers(), ["move", "survive"], True),
        (Walkers(step=9), ["move", "survive"], False),
        (BY_NAME["LMOCSO"](20), ["move", "survive"], False),
        (BY_NAME["NSGA-II/SDR"](20), ["move", "survive"], False),
        (NSGA2(20), ["move", "survive"], False),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_history_gets_the_acts_that_it_supports(algorithm, acts, travels):
    animation, _ = build_animation(F5, run(algorithm))
    assert acts_of(animation, 0) == ["start"] and acts_of(animation, 2) == acts
    assert len(journeys(animation, 2)) == 20 * travels


def test_a_students_swarm_travels_from_batch_to_batch_unless_told_otherwise():
    result = run(Walkers())
    _, start, end, *_ = zip(*journeys(build_animation(F5, result)[0], 4), strict=True)
    assert start == pytest.approx(rows(result.history[3].offspring), abs=6e-4)
    assert end == pytest.approx(rows(result.history[4].offspring), abs=6e-4)
    assert F5.evaluate(np.array(start)[:, :2]) == pytest.approx(
        np.array(start)[:, 2:], abs=0.05
    )
    assert not journeys(build_animation(F5, result, travel=False)[0], 4)
    assert len(journeys(build_animation(F5, run(Walkers(9)), travel=True)[0], 4)) == 20


def test_mbwoa_r_shows_no_jump_that_another_move_replaced():
    result = run(MBWOAR(20))
    animation, _ = build_animation(F5, result)
    moves = [now.moves for now in result.history[1:]]
    real = [(m.jumped & np.isin(m.kind, ["paper", "difference"])).sum() for m in moves]
    shown = [[j[3] for j in journeys(animation, t)].count("jump") for t in range(1, 10)]
    assert shown == real != [m.jumped.sum() for m in moves]


@pytest.mark.parametrize(
    ("algorithm", "acts"),
    [
        (NSGA2(20), ["move", "survive"]),
        (
            MOEAD(get_reference_directions("uniform", 2, n_points=20)),
            ["move", "survive"],
        ),
        (as_pymoo(MBWOA(20)), EVERY_ACT),
    ],
    ids=["NSGA2", "MOEAD", "MBWOA"],
)
def test_pymoos_own_history(algorithm, acts):
    result = minimize(F5, algorithm, ("n_gen", 6), seed=1, save_history=True)
    animation, _ = build_animation(F5, result, curve=True)
    assert acts_of(animation, 3) == acts
    assert animation.curve[-1] == pytest.approx([5, 120, igd(result.F, front_of("F5"))])


def fails_on_the_left(x):
    return (np.nan, np.nan) if x[0] < 0.3 else (x[0], 1 - x[0] + x[1])


@pytest.mark.filterwarnings("ignore:.*(NaN|finite|failed)")
@pytest.mark.parametrize(
    "problem",
    [
        make_problem(lambda x: (x[0] ** 2, (x[0] - 2) ** 2), [-5], [5]),
        make_problem(fails_on_the_left, [0, 0], [1, 1]),
        make_problem(lambda x: (1.0, 2.0), [0, 3], [1, 3]),
        make_problem(lambda x: (1e-9 * x[0], 1e9 / x[0] + x[1]), [1e-3, 0], [1, 1e6]),
        get_problem("sphere"),
        get_problem("F4"),
        get_problem("dtlz2", n_obj=5),
        get_problem("welded_beam"),
    ],
    ids=[
        "one-variable",
        "failures",
        "constant",
        "units",
        "one",
        "three",
        "five",
        "constrained",
    ],
)
def test_any_kind_of_problem(problem, tmp_path):
    result = run(MBWOA(10), problem, 60)
    film = animate_run(problem, result)
    animation, _ = build_animation(problem, result)
    views = np.array(
        [transition.views for act in animation.acts for transition in act.transitions]
    )
    assert np.isfinite(views).all() and (views[..., 1::2] > views[..., ::2]).all()
    assert len(journeys(animation, 3)) == 10
    with pytest.warns(UserWarning, match="the first 0.2"):
        film.save(tmp_path / "a.gif", seconds=0.2)


def test_the_view_closes_in_and_always_holds_the_front():
    class Sinkers(Walkers):
        def tell(self, F, violation):
            self.X[:, 1] *= 0.7  # the Pareto set is at 0

    problem = get_problem("ZDT1", n_var=2)
    animation, _ = build_animation(
        problem, run(Sinkers(0), problem, 600), acts=["move"], travel=True
    )
    views = np.array(
        [transition.views for act in animation.acts for transition in act.transitions]
    )
    assert (views[1:, 0] == views[:-1, 1]).all()  # it never jumps
    assert (views[..., ::2] < 0).all() and (views[..., 1::2] > 1).all()
    assert views[0, 0, 3] > 2.5 and views[-1, 1, 3] < 1.35


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"generations": [99]}, "from 0 to 9"),
        ({"generations": []}, "from 0 to 9"),
        ({"generations": [1.5]}, "whole number"),
        ({"generations": 5}, "must be several"),
        ({"acts": ["dance"]}, "Unknown act 'dance'"),
        ({"acts": ["split"]}, "this history has: move, survive"),
        ({"variables": (0, 2)}, "from 0 to 1"),
        ({"variables": (1, 1)}, "different column numbers"),
        ({"objectives": "f1"}, "whole number"),
        ({"speed": 0}, "speed must be"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        animate_run(F5, run(SMPSO(20)), **options)


def test_bad_results(tmp_path):
    result, own = run(MBWOA(20)), make_problem(lambda x: x, [0, 0], [1, 1])
    cases = [
        (F5, optimize(F5, evaluations=200), {}, "record=True"),
        (F5, minimize(F5, NSGA2(8), ("n_gen", 2)), {}, "save_history=True"),
        (F5, result.F, {}, "result must come from"),
        (F5, result.history[::2], {}, "skips generations"),
        ("F4", result, {}, "has 2 variables and 2 objectives, but F4 has 30 and 3"),
        (F5, dict.fromkeys("abc", result), {}, "one result or two"),
        (F5, dict.fromkeys("ab", result), {"acts": ["split"]}, "keep in step"),
        (F5, run(BY_NAME["LMOCSO"](20)), {"travel": True}, "same number of points"),
        (F5, run(SMPSO(1000), evaluations=51_000), {}, "51,000 offspring"),
        (own, result, {"curve": True}, "front .* is not known"),
    ]
    for problem, given, options, message in cases:
        with pytest.raises((ValueError, TypeError), match=message):
            animate_run(problem, given, **options)
    with pytest.raises(ValueError, match=r"\.html or \.gif"):
        animate_run(F5, result).save(tmp_path / "run.mp4")
    assert not list(tmp_path.iterdir())


def test_a_later_part_of_a_history_plays_by_itself():
    animation, _ = build_animation(F5, run(MBWOA(20)).history[4:7])
    assert list(animation.cards) == [4, 5, 6] and acts_of(animation, 4) == EVERY_ACT


@pytest.mark.parametrize("count", [1, 2])
def test_a_gif_moves_at_25_frames_a_second(count, tmp_path):
    results = dict(list({"$a$": run(MBWOA(12)), "b": run(SMPSO(12))}.items())[:count])
    film = animate_run(F5, results, acts=["move"], generations=[2], curve=True)
    film.save(tmp_path / "run.GIF")
    frames = [
        (frame.convert("RGB"), frame.info["duration"])
        for frame in ImageSequence.Iterator(Image.open(tmp_path / "run.GIF"))
    ]
    images, pauses = zip(*frames, strict=True)
    assert len(images) > 27 and np.median(pauses) == 40
    assert all(ImageChops.difference(a, b).getbbox() for a, b in pairwise(images))


def test_the_playground_runs_afresh_and_reports_bad_settings():
    problem, shared, sides, screen = playground.live().children
    (left, settings), _ = (side.children for side in sides.children)
    sliders = {slider.description: slider for slider in shared.children}

    def shown():
        (output,) = screen.outputs
        return output["data"].get("text/html", output["data"]["text/plain"])

    def after(widget, **change):
        before = shown()
        for name, value in change.items():
            setattr(widget, name, value)
        assert shown() != before
        return shown()

    after(sliders["evaluations"], value=1000)
    first = after(sliders["pop_size"], value=20)
    after(sliders["seed"], value=2)
    assert after(sliders["seed"], value=1) == first
    after(problem, label="ZDT1 mirrored")
    own = {slider.description: slider for slider in settings.children}
    assert "mbwoa-player" in after(own["step_scale"], value=1)
    assert "Part 1's last share" in after(own["L"], value=1)
    assert "mbwoa-player" in after(left, value="BWOA")


@pytest.mark.parametrize("name", list(playground.SETTINGS))
def test_the_playgrounds_sliders_start_at_each_algorithms_defaults(name):
    start = {key: values[0] for key, values in playground.SETTINGS[name].items()}
    plain = NSGA2(20) if name == "NSGA-II" else BY_NAME[name](20)
    assert (run(playground.algorithm(name, 20, **start)).F == run(plain).F).all()


def test_the_manuals_example(tmp_path, monkeypatch):
    page = Path(__file__).parents[2] / "book/reference/animations.md"
    (example,) = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    monkeypatch.chdir(tmp_path)
    with pytest.warns(UserWarning, match="the first 4"):
        exec(example)
    assert Image.open("run.gif").n_frames > 75 and Path("run.html").stat().st_size
