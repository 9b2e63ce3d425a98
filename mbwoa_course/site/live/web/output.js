// Shows what a run sends: words as text, pictures as images, and films in the player.

import { loadScript, make } from "./elements.js";

const WORDS = ["print", "right", "wrong", "error", "note"];

export function show(output, message) {
  const { kind } = message;
  if (WORDS.includes(kind)) showWords(output, kind, String(message.text));
  if (kind === "pictures") showPictures(output, message);
  if (kind === "film") showFilm(output, message.records);
}

function showWords(output, kind, text) {
  const last = output.lastElementChild;
  if (kind === "print" && last?.className === "live-print") last.firstChild.appendData(text);
  else if (kind === "print") make(output, "pre", "live-print", text).tabIndex = 0;
  else {
    // The first line is a sentence, and the others are values or code.
    const [first, ...rest] = kind === "error" ? ["", text] : text.split("\n");
    const block = make(output, "div", `live-${kind}`);
    block.role = "status";
    if (first) make(block, "p", "", first);
    if (rest.length) make(block, "pre", "", rest.join("\n"));
  }
}

// No script runs in an SVG that is shown as an image.
function showPictures(output, { images, alt }) {
  const row = make(output, "div", "live-pictures");
  for (const image of images) Object.assign(make(row, "img", "dark-light"), { src: `data:image/svg+xml;base64,${image}`, alt });
}

async function showFilm(output, records) {
  const figure = make(output, "figure", "mbwoa-figure tex2jax_ignore mathjax_ignore");
  for (const [key, text] of Object.entries(records)) {
    const holder = Object.assign(make(null, "script"), { type: "application/gzip", textContent: text });
    holder.dataset.key = key;
    figure.append(holder);
  }
  try {
    await loadScript("player.js");
    make(figure, "mbwoa-live-player");
  } catch (error) {
    showWords(output, "error", `${error.message} Check your connection, and press Run again.`);
  }
}
