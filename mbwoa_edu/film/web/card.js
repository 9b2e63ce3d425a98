// The numbers of the spider who is followed.

// A position as the problem states it: an option, a whole number or a real one.
function stated({ whole_range, options }, value) {
  if (!whole_range.length) return numeral(value);
  const whole = clamp(Math.round(value), ...whole_range);
  return options[whole] ?? String(whole);
}

class Card {
  constructor(parent, player) {
    const box = html(parent, "div", { class: "mbwoa-card" });
    const row = html(box, "div", { class: "mbwoa-who" });
    this.name = html(row, "span");
    button(row, "Follow the previous one", () => player.followNext(-1), "‹");
    button(row, "Follow the next one", () => player.followNext(1), "›");
    this.release = button(row, "Let go", () => (player.follow(null), player.stage.focus({ preventScroll: true })));
    this.list = html(box, "dl");
  }

  show(animation, t, who, chosen) {
    const card = animation.cards[t];
    const row = card.who.indexOf(who);
    const name = `${animation.noun} ${who}${animation.title && ` in “${animation.title}”`}`;
    const first = Object.keys(animation.cards).find((u) => animation.cards[u].who.includes(who)) ?? t + 1;
    const absent = row < 0 ? `, which ${first < t ? "has lost its place" : `takes its first turn in generation ${first}`}` : "";
    const invitation = chosen && !absent ? "" : `Click any ${animation.noun} to follow it.`;
    this.name.textContent = who ? `Following ${name}${absent}. ${invitation}` : invitation;
    this.release.hidden = !chosen;
    this.list.replaceChildren();
    const add = (label, text) => {
      const pair = html(this.list, "div");
      html(pair, "dt", {}, label);
      html(pair, "dd", {}, text);
    };
    if (row < 0) return;
    for (const [label, values] of Object.entries(card.facts)) add(label, values[row % values.length]);
    for (const [label, numbers] of Object.entries(card.places)) {
      const point = animation.points.run[numbers[row]];
      const named = animation.named_columns.filter(({ column }) => point[column] !== null);
      if (named.length) {
        add(label, named.map((each) => `${each.name}: ${stated(each, point[each.column])}`).join("\n"));
        continue;
      }
      const known = Object.entries(animation.columns).filter(([, columns]) => point[columns[0]] !== null);
      add(label, known.map(([symbol, columns]) => `${symbol} (${columns.map((c) => numeral(point[c])).join(", ")})`).join("\n"));
    }
    // It never shrinks while it plays, so that the page below stays still.
    this.list.style.minHeight = `${this.list.offsetHeight}px`;
  }
}
