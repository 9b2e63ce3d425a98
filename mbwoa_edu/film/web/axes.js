// A pair of axes, drawn in the page's own pixels so that text never shrinks.

function ticks(low, high, count) {
  const rough = (high - low) / count;
  if (!(rough > 1e-14 * Math.abs(high) && rough < Infinity)) return []; // rounding would hide the steps
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= 0.999 * rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function numeral(value) {
  const size = Math.abs(value);
  if (size >= 0.999e100) return "huge"; // Python cuts larger values down to this
  const short = size && (size < 1e-3 || size >= 1e5);
  const rounded = Number(value.toPrecision(10));
  return (short ? rounded.toExponential() : String(rounded)).replace("-", "−");
}

class Axes {
  constructor(parent, { labels, square, logarithmic, ticks: own = [] }) {
    Object.assign(this, { labels, square, logarithmic, own });
    this.root = svg(parent, "svg");
    this.frame = svg(this.root, "g", { class: "mbwoa-axes" });
  }

  measure() {
    this.size = [this.root.clientWidth, this.root.clientHeight];
    this.scale = parseFloat(getComputedStyle(this.root).fontSize) / 14; // a slide has larger text
  }

  // Draws the axes for a view, and says whether anything has changed.
  fit(view) {
    const state = String([view, this.size]);
    if (state === this.state) return false;
    this.state = state;
    const [[width, height], k] = [this.size, this.scale];
    const heights = this.logarithmic
      ? ticks(view[2], view[3], Math.min(4 / k ** 2, view[3] - view[2]))
      : ticks(view[2], view[3], Math.max(2.4, height / (50 * k)));
    const rows = this.own[1]?.length ? this.own[1] : heights.map((y) => [y, numeral(this.logarithmic ? 10 ** y : y)]);
    const room = Math.min(12 + 8 * k * Math.max(3, ...rows.map(([, name]) => name.length)), width / 2);
    let [left, right, top, bottom] = this.labels
      ? [room, width - 8 * k, 24 * k, height - 38 * k]
      : [2, width - 2, 2, height - 2];
    if (this.square) {
      const wide = (right - left) / (view[1] - view[0]);
      const scale = Math.min(wide, (bottom - top) / (view[3] - view[2]));
      const spare = right - left - scale * (view[1] - view[0]);
      [left, right, top] = [left + spare / 2, right - spare / 2, bottom - scale * (view[3] - view[2])];
    }
    Object.assign(this, { left, right, top, bottom });
    this.x = (x) => mix(left, right, (x - view[0]) / (view[1] - view[0]));
    this.y = (y) => mix(bottom, top, (y - view[2]) / (view[3] - view[2]));
    this.frame.replaceChildren();
    const places = ticks(view[0], view[1], Math.max(2.4, (right - left) / (60 * k)));
    if (this.labels) this.draw(this.own[0]?.length ? this.own[0] : places.map((x) => [x, numeral(x)]), rows);
    return true;
  }

  draw(columns, rows) {
    const { left, right, top, bottom, frame, scale: k } = this;
    const write = (x, y, anchor, text, more) =>
      svg(frame, "text", { x, y, "text-anchor": anchor, ...more }, text);
    let d = `M${left} ${top}V${bottom}H${right}`;
    for (const [x, name] of columns) {
      d += `M${this.x(x)} ${bottom}v4`;
      write(this.x(x), bottom + 13 * k, "middle", name, { "data-x": x });
    }
    for (const [y, name] of rows) {
      d += `M${left} ${this.y(y)}h-4`;
      write(left - 7, this.y(y), "end", name, { "data-y": y });
    }
    svg(frame, "path", { d });
    write((left + right) / 2, bottom + 29 * k, "middle", this.labels[0], { class: "mbwoa-name" });
    write(Math.max(left, 4.3 * k * this.labels[1].length), top - 14 * k, "middle", this.labels[1], { class: "mbwoa-name" });
  }
}
