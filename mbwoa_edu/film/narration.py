"""The words of a generation: a line for each act, and a card for each spider."""

import numpy as np

from mbwoa_edu.film.acts import Scene
from mbwoa_edu.film.records import Card

KINDS = {"loser": "to Neu and Los", "neighbour": "to Neu and E"}
FATES = np.array([["both lose", "offspring stays"], ["parent stays", "both stay"]])
CONTESTS = {
    1: "A spider of Part 1 draws two rivals from the archive. The one at the smaller "
    "angle to it wins.",
    2: "A spider of Part 2 draws three rivals from the archive, and sorts them by "
    "their angle to it.",
    None: "Each spider draws rivals from the archive, and compares their angles to it. "
    "In Part 1 the smallest angle wins, and in Part 2 the largest.",
}


def lines(scene: Scene, noun: str, part: int | None) -> dict[str, str]:
    """What happens in each act. `part` is the one whose contest is told."""
    facts, n = scene.facts, len(scene.parent_points)
    N1, jumps = (facts.part == 1).sum(), facts.jumped.sum()
    return {
        "start": f"The run begins with {_count(n, noun)}. The best of them make up "
        "the archive.",
        "split": f"The {n} spiders are dealt at random into two parts: {N1} to Part 1, "
        f"and {n - N1} to Part 2.",
        "contest": CONTESTS[part],
        "move": _move(scene, noun),
        "pheromone": f"Each spider gets a pheromone level, and the threshold is "
        f"{facts.threshold:.3g}. "
        + (
            f"Low levels make {_count(jumps, noun)} abandon the planned move, and jump."
            if jumps
            else "Nobody jumps."
        ),
        "survive": _survive(scene),
    }


def _move(scene: Scene, noun: str) -> str:
    if not scene.turn.travels:
        return (
            "New points are made and evaluated. The history does not say who their "
            "parents are, so they appear where they land."
        )
    if scene.shown == {"move"}:
        return f"Every {noun} tries a new place. Then those that lose fade away."
    if scene.split_up and np.isin(scene.facts.kind, ("spiral", "straight", "")).any():
        line = (
            "Part 1 flies to points about its winners. "
            "Part 2 drifts along its velocities."
        )
    else:
        line = f"Every {noun} moves. An outline stays where it stood."
    if scene.waiting.any():
        return f"{line} Dashed moves are only planned."
    return line + " Those marked with a cross jump instead." * bool(
        scene.facts.jumped.any()
    )


def _survive(scene: Scene) -> str:
    survivor_ids, n = scene.turn.survivor_ids, len(scene.parent_points)
    if survivor_ids is None:
        return f"The run ends. Its result is the archive, of size {len(scene.after)}."
    parents = np.count_nonzero(survivor_ids[:n])
    offspring = np.count_nonzero(survivor_ids[n:])
    new = len(set(scene.after) - set(scene.before))
    return (
        f"{offspring} of the offspring and {parents} of the parents go on, and the "
        f"rest fade. The archive takes in {_count(new, 'newcomer')}."
    )


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * int(number != 1)}"


def card(scene: Scene, part: int | None) -> Card:
    """Each spider's numbers."""
    turn, facts, n = scene.turn, scene.facts, len(scene.parent_points)
    if turn.now.number == 0:
        return Card(turn.parent_ids, {}, {"stands at": scene.parent_points}, None)
    told: dict[str, np.ndarray] = {}
    if not turn.travels:
        if turn.survivor_ids is not None:
            told["fate"] = np.where(turn.survivor_ids > 0, "stays", "loses")
        who, at = (
            np.r_[turn.parent_ids, turn.offspring_ids],
            np.r_[scene.parent_points, scene.offspring_points],
        )
        return Card(who, _as_text(told), {"stands at": at}, None)
    places = {"stands at": scene.parent_points, "lands at": scene.offspring_points}
    if scene.split_up:
        told["part"] = facts.part
    if "pheromone" in facts.acts() and facts.threshold > 0:
        told["pheromone"] = np.char.mod("%.3g", facts.levels)
        told["threshold"] = np.array([f"{facts.threshold:.3g}"])
    if any(facts.kind):
        kinds = [KINDS.get(kind, str(kind)) for kind in facts.kind]
        told["move"] = np.where(facts.jumped, "jump", kinds)
    if np.isfinite(facts.winner).any():
        places = {
            scene.followed.leader: scene.followed.winners,
            "lands at": scene.offspring_points,
        }
    if turn.survivor_ids is not None:
        told["fate"] = FATES[
            np.sign(turn.survivor_ids[:n]), np.sign(turn.survivor_ids[n:])
        ]
    return Card(turn.parent_ids, _as_text(told), places, _spider_to_follow(scene, part))


def _as_text(told: dict[str, np.ndarray]) -> dict:
    return {name: values.astype(str).tolist() for name, values in told.items()}


def _spider_to_follow(scene: Scene, part: int | None) -> int | None:
    """A spider whose contest or jump is easy to see, if either is shown."""
    facts, followed = scene.facts, scene.followed
    if not scene.shown & {"contest", "pheromone"}:
        return None
    step = np.linalg.norm(scene.turn.now.offspring.X - followed.X, axis=1)
    preferences = [-np.abs(step - np.quantile(step, 0.7))]  # the last one counts most
    if "contest" in scene.shown:
        win, los = followed.degrees(facts.win), followed.degrees(facts.los)
        kinds = (
            ("straight", "neighbour")
            if scene.turn.now.number % 2
            else ("spiral", "loser")
        )
        apart = (np.minimum(win, los) > 2) & (np.abs(win - los) > 5)
        preferences += [np.isin(facts.kind, kinds), apart]
    preferences += [facts.jumped == ("pheromone" in scene.shown), facts.part == part]
    return int(scene.turn.parent_ids[np.lexsort(preferences)[-1]])
