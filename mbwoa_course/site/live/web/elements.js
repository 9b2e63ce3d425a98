// Making elements, and loading our other scripts. Words only ever enter a page as text.

export const SCRIPT = document.currentScript;
export const FOLDER = new URL(".", SCRIPT.src);

export function make(parent, tag, className = "", text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  return parent ? parent.appendChild(element) : element;
}

export function button(parent, text, act, className = "") {
  return Object.assign(make(parent, "button", className, text), { type: "button", onclick: act });
}

const scripts = {};

// Loads it once. After a failure, the next call tries again.
export function loadScript(name) {
  return (scripts[name] ??= new Promise((resolve, reject) => {
    const script = make(document.head, "script");
    script.onload = resolve;
    script.onerror = () => {
      delete scripts[name];
      reject(new Error(`${name} could not be downloaded.`));
    };
    script.src = new URL(name, FOLDER);
  }));
}
