// Replaces an animation by stills, which are copies of its own player's stage.

const ACROSS = 3;

// The end of each act of the first generation, and then steps towards the last one.
function timesOfStills(acts) {
  const first = acts.flatMap((act, i) => (act.t === acts[0].t ? i + 1 : []));
  const ends = acts.flatMap((act, i) => (act.t > acts[0].t && acts[i + 1]?.t !== act.t ? i + 1 : []));
  if (!ends.length) return first;
  const more = (ACROSS - (first.length % ACROSS)) % ACROSS;
  // A swarm changes fastest at first, so the stills are closer together there.
  const later = Array.from({ length: more }, (_, i) => ends[Math.round(((i + 1) / more) ** 2 * (ends.length - 1))]);
  return [...new Set([...first, ...later])];
}

function element(name, className, ...children) {
  const made = Object.assign(document.createElement(name), { className });
  made.append(...children);
  return made;
}

function stillAt(player, time) {
  player.clock.go(time);
  const { act, clock } = player;
  const several = clock.acts.filter(({ t }) => t === act.t).length > 1;
  const title = `Generation ${act.t}${several ? `: ${act.name}` : ""}`;
  const line = several && player.runs.length === 1 ? act.line : "";
  return element("div", "still", element("b", "", title), player.stage.cloneNode(true), element("p", "", line));
}

// The looks of the marks that can be seen now.
function looksInSight(player) {
  const marks = [...player.stage.querySelectorAll("g[data-look] path")];
  return marks.filter((mark) => getComputedStyle(mark).fillOpacity > 0.2).map((mark) => mark.closest("g").dataset.look);
}

// The player's own key, for those looks alone.
function keyOf(player, seen) {
  const animations = player.runs.map(({ animation }) => ({
    key: Object.fromEntries(Object.entries(animation.key).filter(([look]) => seen.includes(look))),
  }));
  player.drawKey(animations, player.settings.looks);
  return player.key.cloneNode(true);
}

function stripOf(player) {
  player.measure();
  const chosen = player.settings.menus.filter(({ label }) => label);
  const setting = chosen.map(({ label, options, value }) => `${label}: ${options[value]}`).join(", ");
  const [stills, seen, rows] = [[], [], []];
  for (const time of timesOfStills(player.clock.acts)) {
    stills.push(stillAt(player, time));
    seen.push(...looksInSight(player));
  }
  while (stills.length) rows.push(element("div", "row", ...stills.splice(0, ACROSS)));
  rows[0].prepend(element("div", "setting", setting));
  rows.at(-1).append(keyOf(player, seen));
  return element("div", "mbwoa-player stills", ...rows);
}

async function replaceByStills(poster) {
  const figure = poster.parentElement;
  const player = [...figure.children].find((child) => child.started);
  await player.started;
  // One menu has a strip for each choice. Several menus stay as they are set.
  const menus = player.settings.menus.filter(({ label }) => label);
  if (menus.length !== 1) poster.before(stripOf(player));
  else
    for (const value of menus[0].options.keys()) {
      menus[0].value = value;
      await player.load(figure);
      poster.before(stripOf(player));
    }
  poster.remove();
  player.remove();
}
