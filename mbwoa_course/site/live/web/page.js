// Brings a page to life: its tasks, its live cells, its exercises and its questions.

import { Box } from "./box.js";
import { activateQuestions } from "./questions.js";

const all = (selector) => [...document.querySelectorAll(selector)];
const codeOf = (cell) => cell.querySelector(".cell_input pre").textContent.trimEnd();

function fromCell(cell, id) {
  const input = cell.querySelector(".cell_input");
  const box = new Box(id, codeOf(cell), { highlighted: input.querySelector(".highlight") });
  box.onrun = () => cell.querySelector(".cell_output")?.remove(); // it is of the old code
  input.replaceWith(box.root);
  return box;
}

for (const cell of all(".cell.tag_your-turn")) {
  const task = codeOf(cell).match(/check_answer\("(.*?)"/)[1];
  const box = fromCell(cell, `turn-${task.toLowerCase().replaceAll(" ", "-")}`);
  // The hints stay near the editor, and the swarm plays below them.
  let last = cell;
  while (last.nextElementSibling?.matches(".task-hint, .task-solution")) last = last.nextElementSibling;
  last.after(box.lateOutput);
}
all(".cell.tag_live").forEach((cell, number) => fromCell(cell, `live-${number + 1}`));
for (const place of all(".live-exercise")) {
  const { label, names, preamble } = place.dataset;
  const start = `# Ready to use, from this chapter: ${names}\n# Use print to see a result.\n\n`;
  place.append(new Box(`try-${label}`, start, { preamble }).root);
}
activateQuestions(all("#test-yourself > div.answer"));
