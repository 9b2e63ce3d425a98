// Help for the reader of a page: on a narrow screen, after a link, and after going back.
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const WIDE = ".mbwoa-table, .pst-scrollable-table-container, div.math";

  // A line of small print after an element, for as long as `needed()` holds.
  function remark(element, text, needed, watched = [element]) {
    const line = Object.assign(document.createElement("p"), { className: "narrow-screen", textContent: text });
    const observer = new ResizeObserver(() => requestAnimationFrame(() => (needed() ? element.after(line) : line.remove())));
    for (const part of watched) observer.observe(part);
  }

  // What is cut off says so, and fades at the edge beyond which there is more.
  function markWideParts() {
    for (const box of all(`.bd-article :is(${WIDE})`)) {
      const isCut = () => {
        const beyond = box.scrollWidth - box.clientWidth;
        box.classList.toggle("cut-left", box.scrollLeft > 1);
        box.classList.toggle("cut-right", beyond - box.scrollLeft > 1);
        if (beyond > 1) box.tabIndex = 0;
        return beyond > 1;
      };
      box.addEventListener("scroll", isCut);
      remark(box, "Scroll sideways to see the rest →", isCut, [box, ...box.children]);
    }
  }

  // A column of sentences keeps some width, and does not shrink to a word a line.
  function markProseCells() {
    for (const cell of all("table.table td")) cell.classList.toggle("prose", cell.textContent.length > 60 && !cell.querySelector(".math"));
  }

  function explainLeftAndRight() {
    for (const caption of all(".mbwoa-figure figcaption")) {
      if (!/\bLeft:|\(left\)|[Oo]n the (left|right)\b/.test(caption.textContent)) continue;
      const stacked = () => {
        const [a, b] = all(".mbwoa-panel, .mbwoa-stage > *", caption.parentElement)
          .filter((panel) => panel.checkVisibility())
          .map((panel) => panel.getBoundingClientRect());
        return b && b.top >= a.bottom - 1;
      };
      remark(caption, "On this screen, “left” is above and “right” is below.", stacked, [caption.parentElement]);
    }
  }

  function unfold(element) {
    for (let box = element; box; box = box.parentElement)
      if (box.matches(".toggle-hidden")) box.querySelector(".toggle-button").click();
    element.scrollIntoView();
  }

  function showTarget() {
    const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (!target?.matches("figure, table")) return;
    for (const details of all("details", target)) details.open = true;
    unfold(target);
  }

  // The glossary's link to a chapter names its term, and the chapter goes to where that is defined.
  function followTerms(cameBack) {
    for (const link of all(".glossary dd a:not([href*='#'])")) {
      let head = link.closest("dd");
      const terms = [];
      while ((head = head.previousElementSibling)?.matches("dt")) terms.push(["term", head.id]);
      link.search = new URLSearchParams(terms);
    }
    const wanted = new URLSearchParams(location.search).getAll("term");
    const definition = all(".bd-article a:has(strong)").find((link) => wanted.includes(decodeURIComponent(link.hash.slice(1))));
    definition?.classList.add("sought");
    if (definition && !cameBack) unfold(definition);
  }

  // A browser may load a page afresh when the reader goes back to it.
  async function restoreSettings(cameBack) {
    await Promise.all(all(".mbwoa-figure [data-key] + :not(script)").map((player) => player.started));
    const controls = all(".bd-article :is(.mbwoa-control input, .mbwoa-menus select, details, .admonition.dropdown)");
    const read = (control) => control.value ?? control.open ?? control.matches(".toggle-hidden");
    const key = `mbwoa-settings ${location.pathname}`;
    addEventListener("pagehide", () => quietly(() => (sessionStorage[key] = JSON.stringify(controls.map(read)))));
    const saved = (cameBack && quietly(() => JSON.parse(sessionStorage[key]))) || [];
    if (saved.length !== controls.length) return;
    controls.forEach((control, i) => {
      if (read(control) === saved[i]) return;
      if (!control.matches("input, select")) return control.querySelector("summary, .toggle-button").click();
      control.value = saved[i];
      control.dispatchEvent(new Event(control.matches("input") ? "input" : "change", { bubbles: true }));
    });
  }

  function quietly(useStorage) {
    try {
      return useStorage();
    } catch {
      return null; // storage is off
    }
  }

  // A search result quotes a page before its formulas are drawn.
  function hideTexFromSearch() {
    if (typeof Search === "undefined") return;
    const toText = Search.htmlToText;
    const plain = (_, tex) => (tex && !/[\\{^_]/.test(tex) ? tex : "…");
    Search.htmlToText = (...page) => toText(...page).replace(/\\\((.*?)\\\)|\\\[.*?\\\]/gs, plain);
  }

  // A screen reader needs a name for each of the theme's controls, and one that fits its visible words.
  function nameThemeControls() {
    for (const summary of all(".bd-sidenav summary")) summary.ariaLabel = "Show or hide these pages";
    for (const button of all(".search-button-field")) button.ariaLabel = null;
    for (const icon of all(".theme-switch-button > *")) icon.ariaHidden = true;
    for (const button of all(".theme-switch-button")) {
      button.append(Object.assign(document.createElement("span"), { className: "visually-hidden", textContent: button.ariaLabel }));
      button.ariaLabel = null;
    }
  }

  addEventListener("DOMContentLoaded", hideTexFromSearch);
  addEventListener("hashchange", showTarget);
  addEventListener("load", async () => {
    const cameBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
    restoreSettings(cameBack);
    nameThemeControls();
    markProseCells();
    explainLeftAndRight();
    await window.MathJax?.startup?.promise;
    markWideParts();
    followTerms(cameBack);
    if (!cameBack) showTarget();
  });
})();
