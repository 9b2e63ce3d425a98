// One piece of live code: its editor, its buttons and its output.

import { button, loadScript, make } from "./elements.js";
import { codeInLink, downloadNotebook, linkTo, load, save } from "./keeping.js";
import { show } from "./output.js";
import * as python from "./python.js";

const KEYS = "Ctrl+Enter runs the code. Tab leaves the editor. Ctrl+] and Ctrl+[ change the indent.";
const VERDICT = ".live-right, .live-wrong";

export class Box {
  constructor(id, start, { preamble = "", highlighted = null }) {
    Object.assign(this, { id, start, preamble, code: start, slot: id });
    this.root = Object.assign(make(null, "div", "live tex2jax_ignore mathjax_ignore"), { id });
    this.notice = make(this.root, "div", "live-notice");
    this.notice.role = "status";
    this.frame = make(this.root, "div", "live-code");
    this.showUnedited(highlighted);
    this.addButtons();
    this.output = make(this.root, "div", "live-output");
    this.lateOutput = make(this.root, "div", "live live-output"); // what follows a verdict
    this.setCode(load(id) ?? start);
    this.takeLink();
    addEventListener("hashchange", () => this.takeLink());
  }

  // The editor is large, so it is loaded only when a reader turns to it.
  showUnedited(highlighted) {
    const still = make(this.frame, "div", "live-still");
    still.append(highlighted ?? make(null, "pre", "", `${this.start}\n`));
    Object.assign(still, { tabIndex: 0, role: "textbox", ariaLabel: `Python code. ${KEYS}` });
    still.onpointerdown = ({ clientX, clientY }) => (this.clicked = { x: clientX, y: clientY });
    still.addEventListener("focusin", () => this.openEditor());
  }

  addButtons() {
    const row = make(this.root, "div", "live-buttons");
    this.runButton = button(row, "Run", () => (this.running ? python.stop() : this.run()), "live-run");
    button(row, "Reset", () => this.reset());
    button(row, "Share", () => this.share());
    button(row, "Download as notebook", () => downloadNotebook(this.id, this.preamble, this.code));
    this.progress = Object.assign(make(row, "progress"), { hidden: true, ariaLabel: "Loading Python" });
    this.status = make(row, "span", "live-status", "Click the code to edit it.");
  }

  async openEditor() {
    this.opening ??= loadScript("editor.js").then(
      () => window.mbwoaEditor,
      () => plainEditor,
    );
    const makeEditor = await this.opening;
    if (this.editor) return;
    const focused = this.frame.contains(document.activeElement);
    this.frame.replaceChildren();
    const label = `Python code. ${KEYS}`;
    this.editor = makeEditor(this.frame, this.code, label, (code) => this.edited(code), () => this.run());
    this.frame.onkeydown = (event) => event.stopPropagation(); // the theme has keys of its own
    if (!this.running) this.status.textContent = "Ctrl+Enter runs.";
    if (focused) this.editor.focus(this.clicked);
  }

  setCode(code) {
    if (code === this.code) return;
    this.code = code;
    if (this.editor) return this.editor.set(code);
    this.frame.querySelector("pre").textContent = code;
    this.openEditor();
  }

  edited(code) {
    this.code = code;
    const kept = save(this.slot, code === this.start ? null : code);
    if (!kept) this.tell("This browser does not save your code. Use Share or Download to keep it.");
  }

  tell(text) {
    this.notice.replaceChildren(make(null, "span", "", text));
  }

  reset() {
    const before = this.code;
    if (before === this.start) return;
    const change = (code) => (this.setCode(code), this.edited(code));
    change(this.start);
    this.clearOutput();
    this.tell("The code is as it was at the start.");
    button(this.notice, "Undo", () => (this.notice.replaceChildren(), change(before)));
  }

  async share() {
    const link = linkTo(this.id, this.code);
    const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    this.tell(copied ? "This link holds your code. It has been copied." : "This link holds your code. Copy it:");
    const field = make(this.notice, "input");
    Object.assign(field, { value: link, readOnly: true, ariaLabel: "The link", onfocus: () => field.select() }).focus();
  }

  // Code from a link is kept apart from the reader's own, and never runs by itself.
  takeLink() {
    let code;
    try {
      code = codeInLink(this.id);
      if (code === null) return;
    } catch {
      this.tell("The link is damaged, perhaps cut short, so its code cannot be shown.");
      return this.scrollIntoView();
    }
    this.slot = location.hash.slice(1);
    this.setCode(load(this.slot) ?? code);
    this.clearOutput();
    this.tell("This code came from a link, and has not been run. Read it before you press Run.");
    button(this.notice, "Back to my own code", () => {
      history.replaceState(null, "", `#${(this.slot = this.id)}`);
      this.notice.replaceChildren();
      this.setCode(load(this.id) ?? this.start);
    });
    this.scrollIntoView();
  }

  scrollIntoView() {
    const scroll = () => this.root.scrollIntoView({ behavior: "instant" });
    if (document.readyState === "complete") requestAnimationFrame(scroll);
    else addEventListener("load", async () => (await window.MathJax?.startup?.promise, scroll()));
  }

  run() {
    const obstacle = python.obstacle();
    python.stop();
    this.holdHeights(true);
    this.clearOutput();
    if (obstacle) return show(this.output, { kind: "note", text: obstacle });
    this.onrun?.();
    this.setRunning(true, "Loading Python");
    Object.assign(this.progress, { hidden: false, value: 0 });
    python.run(this.code, this.preamble, (message) => this.receive(message));
  }

  receive(message) {
    if (message.kind === "progress") [this.progress.value, this.status.textContent] = [message.share, message.text];
    else if (message.kind === "started") this.setRunning(true, "Running");
    else if (message.kind !== "done") show(this.output.querySelector(VERDICT) ? this.lateOutput : this.output, message);
    else {
      this.setRunning(false, this.output.children.length ? "" : "It ran, and printed nothing.");
      this.holdHeights(false);
    }
  }

  clearOutput() {
    for (const part of [this.output, this.lateOutput]) part.replaceChildren();
  }

  // So that the page below stays still during a run.
  holdHeights(hold) {
    for (const part of [this.output, this.lateOutput]) part.style.minHeight = hold ? `${part.offsetHeight}px` : "";
  }

  setRunning(running, status) {
    this.running = running;
    this.runButton.textContent = running ? "Stop" : "Run";
    this.progress.hidden = true;
    this.status.textContent = status;
  }
}

// Stands in if the real editor cannot be downloaded.
function plainEditor(parent, code, label, onchange) {
  const area = Object.assign(make(parent, "textarea"), { value: code, rows: 14, ariaLabel: label, spellcheck: false });
  area.oninput = () => onchange(area.value);
  return { set: (text) => (area.value = text), focus: () => area.focus() };
}
