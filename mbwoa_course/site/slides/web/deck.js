// Starts a deck, once MathJax has drawn its formulas.

async function start() {
  await MathJax.startup.defaultPageReady();
  // The speaker's window lacks the style that hides a formula's copy for screen readers.
  for (const copy of document.querySelectorAll(".notes mjx-assistive-mml")) copy.remove();
  await Promise.all([...document.querySelectorAll(".film [data-key] + :not(script)")].map((player) => player.started));
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    center: false,
    display: "flex",
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    controlsTutorial: false,
    scrollActivationWidth: null,
    plugins: [RevealNotes],
  });
  document.documentElement.dataset.ready = "";
}

window.MathJax = { startup: { pageReady: start } };

// After a click on a control, the arrow keys should still turn the slides.
addEventListener("click", ({ target, detail }) => {
  if (detail && target.closest(".mbwoa-figure") && !target.closest("select")) document.activeElement.blur();
});

// A slide is scaled to the window, but a player looks for a spider in unscaled pixels.
addEventListener("pointerdown", (event) => {
  const panel = event.target.closest(".mbwoa-space")?.querySelector("svg");
  if (!panel) return;
  const { x, y, width } = panel.getBoundingClientRect();
  const scale = width / panel.clientWidth;
  Object.defineProperties(event, {
    clientX: { value: x + (event.clientX - x) / scale },
    clientY: { value: y + (event.clientY - y) / scale },
  });
}, { capture: true });

// Numbers stand flush right, and a column of prose flush left.
for (const table of document.querySelectorAll(".body table")) {
  const rows = [...table.rows].filter((row) => row.cells.length === table.rows[0].cells.length);
  for (const { cellIndex } of table.rows[0].cells) {
    const column = rows.map((row) => row.cells[cellIndex]);
    if (column.some((cell) => cell.tagName === "TD" && /[a-z]{2} [a-z]{2}/.test(cell.textContent))) {
      for (const cell of column) cell.style.textAlign = "left";
    }
  }
}

// A drag on a slider is not a swipe to the next slide.
for (const figure of document.querySelectorAll(".mbwoa-figure:has(script)")) figure.dataset.preventSwipe = "";
