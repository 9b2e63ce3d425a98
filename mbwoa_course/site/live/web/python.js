// The page's side of the worker. One Python serves all its editors, one run at a time.

import { FOLDER } from "./elements.js";

let worker = null;
let current = null; // the run under way: { job, receive, started }

// Why this page cannot run code, or nothing.
export function obstacle() {
  if (location.protocol === "file:")
    return "Code cannot run in a page that is opened as a file. In the book's folder, run “make serve”, and open the address that it prints.";
  if (typeof WebAssembly !== "object" || typeof Worker !== "function")
    return "This browser has no WebAssembly, so it cannot run Python. Press “Download as notebook”, and run the code in Jupyter.";
}

// `receive` gets each message of the run. The last one has the kind "done".
export function run(code, preamble, receive) {
  stop();
  current = { job: { code, preamble }, receive };
  if (!worker) startWorker();
  else if (worker.ready) send();
}

// A busy Python cannot be interrupted, so it is ended. One that is loading may go on.
export function stop() {
  if (current?.started) endWorker();
  if (current) finish({ kind: "note", text: "Stopped." });
}

function startWorker() {
  worker = new Worker(new URL("worker.js", FOLDER), { type: "module" });
  worker.onerror = (event) => {
    event.preventDefault();
    fail();
  };
  worker.onmessage = ({ data }) => {
    if (data.kind === "ready") return (worker.ready = true), send();
    if (data.kind === "failed") return fail(data.text);
    if (data.kind !== "done") return current?.receive(data);
    if (data.restart) endWorker();
    finish();
  };
}

function send() {
  if (!current) return;
  current.started = true;
  current.receive({ kind: "started" });
  worker.postMessage(current.job);
}

function fail(cause = "") {
  const text = worker.ready
    ? "Python has crashed, perhaps because it ran out of memory. The next Run starts it afresh."
    : "Python could not be loaded. Check your connection, and press Run again.";
  endWorker();
  finish({ kind: "error", text: `${text} Your code is still here.\n${cause}`.trim() });
}

function endWorker() {
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  worker = null;
}

function finish(last) {
  const ended = current;
  current = null;
  if (last) ended?.receive(last);
  ended?.receive({ kind: "done" });
}
