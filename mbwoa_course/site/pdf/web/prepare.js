// What does not fit on a page leaves a gap as tall as itself. So a figure gets less than half of one.
const TALLEST = 415; // pixels, of 968

// Makes the document ready for print. Returns what is wrong with it.
async function prepare() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  await MathJax.startup.promise;
  await document.fonts.ready;
  // Each still is measured, which is quick only while the other pages are out of the way.
  const articles = all("article");
  for (const poster of all(".mbwoa-poster")) {
    for (const article of articles) article.hidden = !article.contains(poster);
    await replaceByStills(poster);
  }
  for (const article of articles) article.hidden = false;
  for (const figure of all(".mbwoa-figure:has(.mbwoa-control)")) printSettings(figure);
  for (const picture of all(".mbwoa-picture")) {
    const { length } = picture.querySelectorAll(".mbwoa-panel");
    const pairs = length % 2 === 0 && length % 3 > 0; // a caption may say "left" and "right"
    picture.classList.toggle("gallery", length > 4 && !pairs);
    picture.classList.toggle("long", length > (pairs ? 4 : 9));
  }
  await Promise.all(all("img").map((image) => image.decode().catch(() => {})));

  // Paper cannot scroll, so a table or a formula that is too wide is set smaller.
  const wide = all(".mbwoa-table, .pst-scrollable-table-container, div.math")
    .map((box) => [box.firstElementChild, box.clientWidth / box.scrollWidth])
    .filter(([, share]) => share < 1);
  for (const [content, share] of wide) content.style.zoom = 0.98 * share;

  const tall = all(".mbwoa-figure:not(:has(.long, table))").map((figure) => [figure, TALLEST / unbreakableHeight(figure)]);
  for (const [figure, share] of tall.filter(([, share]) => share < 1))
    for (const part of figure.querySelectorAll(".mbwoa-picture, .stills .row"))
      part.style.cssText = `zoom: ${share}; width: ${part.offsetWidth}px; margin-inline: auto`;

  const where = (element) => element.closest("[id]").id;
  return [
    ...all("[data-mjx-error], .math:not(:has(svg))").map((e) => `A formula in ${where(e)} has an error.`),
    ...articles.filter((e) => e.scrollWidth > e.clientWidth + 8).map((e) => `${e.id} is wider than the paper.`),
  ];
}

function unbreakableHeight(figure) {
  const height = (selector) => Math.max(0, ...[...figure.querySelectorAll(selector)].map((e) => e.getBoundingClientRect().height));
  return height(".mbwoa-picture, .stills .row") + height("figcaption");
}

// With no font for Chinese, each character would print as the same empty box.
function dropUnprintableChinese() {
  const drawn = (character) => {
    const pen = new OffscreenCanvas(24, 24).getContext("2d");
    pen.font = "20px Book, sans-serif";
    pen.fillText(character, 0, 20);
    return String(pen.getImageData(0, 0, 24, 24).data);
  };
  if (drawn("一") !== drawn("黑")) return false;
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text; (text = texts.nextNode()); )
    text.data = text.data.replace(/\s\(\p{Script=Han}+\)|\p{Script=Han}+/gu, "");
  return true;
}

function numberContents(numbers) {
  for (const line of document.querySelectorAll(".contents a"))
    line.lastElementChild.textContent = numbers[line.getAttribute("href").slice(1)];
}
