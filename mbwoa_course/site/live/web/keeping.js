// Where a reader's code is kept: in the browser's storage, in a link, or in a notebook.

import { SCRIPT, make } from "./elements.js";

const keyFor = (id) => `mbwoa:${location.pathname.replace(/index\.html$/, "")}#${id}`;

// With storage off or full, these give null and false.
export function load(id) {
  try {
    return localStorage.getItem(keyFor(id));
  } catch {
    return null;
  }
}

export function save(id, code) {
  try {
    if (code === null) localStorage.removeItem(keyFor(id));
    else localStorage.setItem(keyFor(id), code);
    return true;
  } catch {
    return false;
  }
}

// The code follows the #, so it is never sent to a server.
export function linkTo(id, code) {
  const bytes = Array.from(new TextEncoder().encode(code), (byte) => String.fromCharCode(byte));
  const text = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.href.split("#")[0]}#${id}--${text}--end`;
}

// The code that this page's address holds for an editor, or null. It throws if that is damaged.
export function codeInLink(id) {
  if (!location.hash.startsWith(`#${id}--`)) return null;
  const text = location.hash.slice(id.length + 3).match(/^(.*)--end$/)[1];
  const letters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(letters, (c) => c.charCodeAt(0)));
}

export function downloadNotebook(id, preamble, code) {
  const { install } = SCRIPT.dataset;
  const words =
    `Your code from [${document.title}](${location.href.split("#")[0]}).\n\n` +
    (install ? "The first cell installs the book's package." : "It needs the book's package, `mbwoa_edu`.");
  const sources = [install && `%pip install --quiet ${install}`, preamble, code].filter(Boolean);
  const cells = [
    { cell_type: "markdown", source: words },
    ...sources.map((source) => ({ cell_type: "code", source, outputs: [], execution_count: null })),
  ].map((cell, number) => ({ ...cell, id: `cell-${number}`, metadata: {} }));
  const kernelspec = { name: "python3", display_name: "Python 3", language: "python" };
  const notebook = JSON.stringify({ cells, metadata: { kernelspec }, nbformat: 4, nbformat_minor: 5 }, null, 1);
  const href = URL.createObjectURL(new Blob([notebook], { type: "application/x-ipynb+json" }));
  Object.assign(make(null, "a"), { href, download: `${id}.ipynb` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
