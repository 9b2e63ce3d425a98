// A self-test is answered by a click. The reasons are the paragraphs of its folded answer.

import { button, make } from "./elements.js";

export function activateQuestions(answers) {
  for (const answer of answers) {
    const list = answer.previousElementSibling;
    const reply = make(null, "div", "live-reply");
    reply.role = "status";
    list.after(reply);
    for (const item of list.children) {
      const letter = item.textContent.trim().slice(0, 3); // such as "(a)"
      const choice = button(null, "", () => choose(choice, letter, answer, reply), "live-choice");
      choice.append(...(item.querySelector("p") ?? item).childNodes);
      choice.ariaPressed = false;
      item.replaceChildren(choice);
    }
  }
}

function choose(choice, letter, answer, reply) {
  const [reason, ...others] = answer.querySelectorAll(":scope > p:not(.admonition-title)");
  const right = reason.textContent.startsWith(letter);
  const opening = (paragraph) => paragraph.textContent.match(/^Answers? \(\w\)(\sand\s\(\w\))?/)?.[0] ?? "";
  const about = others.filter((paragraph) => right || opening(paragraph).includes(letter));
  const [first, ...rest] = [reason, ...about].map((paragraph) => paragraph.cloneNode(true));
  for (const other of choice.closest("ul").querySelectorAll("button")) other.ariaPressed = other === choice;
  choice.dataset.outcome = reply.dataset.outcome = right ? "right" : "wrong";
  first.prepend(right ? "The answer is " : "The right answer is ");
  const verdict = make(null, "p", "live-verdict", right ? "Right!" : "Not quite.");
  reply.replaceChildren(verdict, ...(right ? [first, ...rest] : [...rest, first]));
}
