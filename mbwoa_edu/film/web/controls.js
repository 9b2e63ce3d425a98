// Buttons, scrubber, speed and keys.

const ICONS = {
  "Previous generation": "M3 3v10M13 3L6 8l7 5z",
  "Previous act": "M11 3L5 8l6 5",
  "Next act": "M5 3l6 5l-6 5",
  "Next generation": "M13 3v10M3 3l7 5l-7 5z",
};
const KEYS = "Space plays. Left and right step by act, with Shift by generation. Up and down choose whom to follow.";

function button(parent, name, act, text = name) {
  const made = html(parent, "button", { type: "button" }, ICONS[name] ? "" : text);
  if (ICONS[name] || text !== name) set(made, { "aria-label": name, title: name });
  if (ICONS[name]) svg(svg(made, "svg", { viewBox: "0 0 16 16" }), "path", { d: ICONS[name] });
  made.onclick = act;
  return made;
}

function menu(parent, label, options, value, choose) {
  const select = html(html(parent, "label", {}, label), "select", { "aria-label": label });
  for (const option of options) html(select, "option", {}, option);
  select.selectedIndex = value;
  select.onchange = () => choose(select.selectedIndex);
}

class Controls {
  constructor(parent, clock) {
    const row = html(parent, "div", { class: "mbwoa-controls" });
    const base = clock.speed;
    const speeds = [0.25, 0.5, 1, 2, 4];
    this.clock = clock;
    this.play = set(button(row, "Play", () => clock.toggle()), { class: "mbwoa-play" });
    button(row, "Previous generation", () => clock.stepGeneration(-1));
    button(row, "Previous act", () => clock.stepAct(-1));
    button(row, "Next act", () => clock.stepAct(1));
    button(row, "Next generation", () => clock.stepGeneration(1));
    this.scrubber = html(row, "input", { type: "range", min: 0, step: "any", "aria-label": "Time" });
    this.scrubber.oninput = () => clock.go(this.scrubber.valueAsNumber);
    menu(row, "Speed", speeds.map((s) => `${s}×`), 2, (i) => (clock.speed = base * speeds[i]));
  }

  show({ act }) {
    const { time, goal, acts } = this.clock;
    const word = goal === null ? "Play" : "Pause";
    if (this.play.textContent !== word) this.play.textContent = word;
    if (act !== this.act) set(this.scrubber, { max: acts.length, "aria-valuetext": `generation ${act.t}, ${act.name}` });
    this.act = act;
    this.scrubber.value = time;
  }
}

function listenToKeys(player) {
  player.addEventListener("keydown", (event) => {
    const { key, shiftKey, target } = event;
    const step = (by) => () => (shiftKey ? player.clock.stepGeneration(by) : player.clock.stepAct(by));
    const act = {
      " ": !target.matches("button") && (() => player.clock.toggle()),
      ArrowLeft: step(-1),
      ArrowRight: step(1),
      ArrowUp: () => player.followNext(-1),
      ArrowDown: () => player.followNext(1),
      Escape: player.chosen && (() => player.follow(null)),
    }[key];
    if (!act || target.matches("select") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  });
}
