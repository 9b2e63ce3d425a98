// Making elements, and reading the animations. Words only ever enter a page as text.

const set = (element, attributes) => {
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  return element;
};

const maker = (space) => (parent, tag, attributes = {}, text = "") => {
  const element = set(document.createElementNS(`http://www.w3.org/${space}`, tag), attributes);
  element.textContent = text;
  return parent.appendChild(element);
};
const html = maker("1999/xhtml");
const svg = maker("2000/svg");

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const mix = (a, b, p) => a + p * (b - a);
const ease = (p) => (p = clamp(p, 0, 1)) * p * (3 - 2 * p);

// The site keeps animations that are not shown at first in files of their own.
const fetchAnimation = (holder) =>
  new Promise((resolve, reject) => {
    const script = html(document.head, "script");
    script.onload = () => resolve(script.animation);
    script.onerror = () => reject(new Error("This run could not be loaded."));
    script.src = holder.dataset.src;
  });

async function unpack(figure, key) {
  const holder = figure.querySelector(`script[data-key="${key}"]`);
  const text = holder.dataset.src ? await fetchAnimation(holder) : holder.textContent;
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}
