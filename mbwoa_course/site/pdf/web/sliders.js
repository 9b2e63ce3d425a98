// Paper has no sliders, so a figure is printed at its first setting and at two others.

// With one slider, its ends or else its middle. With more, each alone at its far end.
function otherSettings(start, counts) {
  const moved = (i, place) => start.with(i, place);
  if (start.length > 1)
    return start.slice(0, 2).map((at, i) => moved(i, 2 * at < counts[i] - 1 ? counts[i] - 1 : 0));
  const places = new Set([0, counts[0] - 1, Math.floor(counts[0] / 2)]);
  places.delete(start[0]);
  return [...places].slice(0, 2).sort((a, b) => a - b).map((place) => moved(0, place));
}

function printSettings(figure) {
  const { images, narrow, frames, labels } = JSON.parse(figure.querySelector("script").textContent);
  const sliders = [...figure.querySelectorAll(".mbwoa-control input")];
  const others = element("div", "other-settings");
  others.classList.toggle("stacked", frames[0].length > 1);
  const counts = labels.map((list) => list.length);
  for (const setting of otherSettings(sliders.map((s) => s.valueAsNumber), counts)) {
    const frame = setting.reduce((number, at, i) => number * counts[i] + at, 0);
    const panels = frames[frame].map((i) => Object.assign(new Image(), { src: narrow[i] || images[i] }));
    const words = setting.map((at, i) => `${sliders[i].ariaLabel} = ${labels[i][at]}`);
    others.append(element("div", "", ...panels, element("p", "", words.join(", "))));
  }
  figure.querySelector("figcaption").before(others);
  for (const slider of sliders) slider.replaceWith("=");
}
