"""Watching a player as a reader does: by its buttons, its axes and its marks."""

import numpy as np
import pytest
from playwright.sync_api import expect

# Each visible mark of one look in a panel, read off against the numbers on the axes.
READ = """(panel, look) => {
  const scale = (name) => {
    const ticks = [...panel.querySelectorAll(`text[data-${name}]`)];
    const [a, b] = [ticks[0], ticks.at(-1)].map((tick) =>
      [Number(tick.getAttribute(name)), Number(tick.textContent.replace("−", "-"))]);
    return (at) => a[1] + (at - a[0]) * (b[1] - a[1]) / (b[0] - a[0]);
  };
  const [x, y] = [scale("x"), scale("y")];
  return [...panel.querySelectorAll(`g[data-look="${look}"] path`)]
    .filter((mark) => getComputedStyle(mark).fillOpacity > 0.2)
    .map((mark) => {
      const { e, f } = mark.getCTM();
      return [Number(mark.dataset.who ?? 0), x(e), y(f)];
    });
}"""
TOP = """(panel) => {
  const box = panel.querySelector("svg svg").viewBox.baseVal;
  const ticks = [...panel.querySelectorAll("text[data-y]")];
  const [a, b] = [ticks[0], ticks.at(-1)]
    .map((t) => [+t.getAttribute("y"), +t.dataset.y]);
  return a[1] + (box.y - a[0]) * (b[1] - a[1]) / (b[0] - a[0]);
}"""
# How many of some frames in a row differ from the one before.
CHANGES = """async (player, count) => {
  const seen = [];
  while (seen.length < count) {
    await new Promise(requestAnimationFrame);
    seen.push(player.querySelector(".mbwoa-stage").innerHTML);
  }
  return seen.filter((now, i) => i && now !== seen[i - 1]).length;
}"""

# Whether it comes to ten frames in a row that each differ from the last.
MOVES = """async (player) => {
  let [before, run] = ["", 0];
  for (let frame = 0; frame < 600 && run <= 10; frame++) {
    await new Promise(requestAnimationFrame);
    const now = player.querySelector(".mbwoa-stage").innerHTML;
    [before, run] = [now, now === before ? 0 : run + 1];
  }
  return run > 10;
}"""


class Player:
    def __init__(self, page, number=0):
        self.page, self.root = page, page.locator(".mbwoa-player").nth(number)
        self.scrubber = self.root.get_by_label("Time", exact=True)
        self.card = self.root.locator(".mbwoa-card")
        self.root.locator(".mbwoa-stage svg").first.wait_for(state="attached")
        self.root.scroll_into_view_if_needed()

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def wait_until_paused(self):
        expect(self.root.locator(".mbwoa-play")).to_have_text("Play", timeout=60_000)

    def scrub(self, time):
        self.scrubber.fill(f"{time:g}")

    def time(self):
        return float(self.scrubber.input_value())

    def changes(self, count=20):
        return self.root.evaluate(CHANGES, count)

    def is_moving(self):
        return self.root.evaluate(MOVES)

    def panel(self, number):
        return self.root.locator(".mbwoa-run").nth(number)

    def marks(self, panel, *looks):
        """Rows of a spider's number and its two coordinates, in order of the number."""
        rows = [row for look in looks for row in self.panel(panel).evaluate(READ, look)]
        return np.array(sorted(rows)).reshape(-1, 3)

    def shows(self, solutions, *looks):
        """The marks of those looks are those solutions, in both spaces."""
        top = self.panel(1).evaluate(TOP)
        F = np.minimum(solutions.F, [np.inf, top])  # the rest stand at the edge
        for panel, P in enumerate([solutions.X[:, :2], F]):
            seen = self.marks(panel, *looks)[:, 1:]
            gaps = np.abs(seen[:, None] - P).max(axis=2)
            assert len(seen) == len(P), looks
            assert not len(P) or max(gaps.min(0).max(), gaps.min(1).max()) < 0.005, (
                looks
            )

    def click_on(self, who, panel=0):
        mark = self.panel(panel).locator(f'[data-who="{who}"]').last
        mark.scroll_into_view_if_needed()
        box = mark.bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def fact(self, name):
        return self.card.locator(f"div:has(> dt:text-is('{name}')) dd").inner_text()


def watch_a_generation(player, history, acts):
    """Step through generation 1, and hold every act against the history."""
    now, moves = history[1], history[1].moves
    jumped, waiting = moves.jumped, moves.jumped & ("pheromone" in acts)
    assert 0 < jumped.sum() < len(jumped)
    player.scrub(0)
    player.shows(now.population, "spider")
    player.shows(now.archive_before, "archive")

    X = now.population.X
    lonely = np.sort(np.linalg.norm(X[:, None] - X, axis=2), axis=1)[:, 1]
    i = np.where(jumped, lonely, 0).argmax()
    player.click_on(i + 1)
    expect(player.card).to_contain_text(f"Following spider {i + 1}.")
    assert player.fact("part") == str(moves.part[i])
    assert float(player.fact("pheromone")) == pytest.approx(moves.pheromone[i], 0.006)
    assert float(player.fact("threshold")) == pytest.approx(moves.threshold, 0.006)
    assert f"x ({moves.winner[i, 0]:.3f}".rstrip("0") in player.fact("winner")

    for number, act in enumerate(acts, start=1):
        player.press("Next act")
        player.wait_until_paused()
        assert player.time() == number
        expect(player.root.locator("[aria-current=true]")).to_have_text(act)
        for panel in (0, 1):
            rings = player.panel(panel).locator("[data-look=followed][transform]")
            assert rings.count() == 1 or act == "survive"
        if act == "split":
            for part in (1, 2):
                player.shows(now.population[moves.part == part], f"part{part}")
        if act == "contest":
            player.shows(now.archive_before[moves.win[[i]]], "winner")
            player.shows(now.archive_before[moves.los[[i]]], "loser")
        if act == "move":
            places = now.offspring[~jumped] + now.population[waiting]
            player.shows(places, "part1", "part2")
        if act == "pheromone":
            player.shows(now.population[moves.partners[i]], "partner")
            player.shows(now.archive_before[moves.win[[i]]], "winner")
        if act == ("pheromone" if "pheromone" in acts else "move"):
            player.shows(now.offspring[jumped], "jump")
            landed = player.marks(0, "part1", "part2", "jump")
            assert landed[:, 1:] == pytest.approx(now.offspring.X, abs=0.005)
        if act == "survive":
            player.shows(history[2].population, "spider")
            player.shows(now.archive, "archive")

    # Half way through its journey, the followed spider is between its two places.
    start = acts.index("pheromone" if "pheromone" in acts else "move")
    player.scrub(
        start + (0.86 if "pheromone" in acts else 0.6 + 0.2 * ("contest" in acts))
    )
    (on_the_way,) = [row[1:] for row in player.marks(0, "jump") if row[0] == i + 1]
    step, gone = now.offspring.X[i] - X[i], on_the_way - X[i]
    share = gone @ step / (step @ step)
    assert 0.02 < share < 0.98 and gone == pytest.approx(share * step, abs=0.005)

    player.press("Next generation")
    assert player.time() == len(acts)
    player.press("Next generation")
    expect(player.root.locator(".mbwoa-heading")).to_contain_text("Generation 2")
    player.press("Previous act")
    assert player.time() == 2 * len(acts) - 1
    player.press("Previous generation")
    assert player.time() == len(acts)
