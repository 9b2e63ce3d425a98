// Shows a slide with all its steps. Returns its title, and what is wrong with it.
async ([index, labelInBook, leastLabel]) => {
  const slide = Reveal.getSlide(index);
  Reveal.slide(index, 0, slide.querySelectorAll(".fragment").length);
  const frame = () => new Promise(requestAnimationFrame);
  const all = (selector) => [...slide.querySelectorAll(selector)];
  await Promise.all(all("img").map((image) => image.decode().catch(() => {})));
  if (slide.querySelector(".film")) for (let i = 0; i < 3; i++) await frame();
  await document.fonts.ready;

  const room = slide.querySelector(".body").getBoundingClientRect();
  const shown = all(".body *:not(svg *, mjx-assistive-mml, mjx-assistive-mml *)")
    .filter((element) => element.checkVisibility());
  const boxes = shown.map((element) => element.getBoundingClientRect());
  const worst = (values) => Math.round(Math.max(0, ...values));
  const tall = worst(boxes.map((box) => box.height && Math.max(box.bottom - room.bottom, room.top - box.top)));
  const wide = worst([
    ...boxes.map((box) => box.width && Math.max(box.right - room.right, room.left - box.left)),
    ...all("h2, .body :is(p:not(table p), li, pre, div.math, .grid, .mbwoa-table)").map((e) => e.scrollWidth - e.clientWidth),
  ]);

  const drawnWidth = (image) => {
    const source = image.previousElementSibling;
    return (source?.media === "all" ? source : image).getAttribute("width");
  };
  const smallest = Math.min(
    ...all(".picture img").map((image) => (labelInBook * image.getBoundingClientRect().width) / drawnWidth(image)),
    ...all(".film :is(text, .mbwoa-title, .mbwoa-key, .mbwoa-line)").map((e) => parseFloat(getComputedStyle(e).fontSize)),
  );
  const words = all(".body > :not(.film)").map((element) => element.getBoundingClientRect().bottom);
  const buttons = all(".film .mbwoa-controls").filter((e) => getComputedStyle(e).position === "absolute");

  const faults = [];
  if (smallest < leastLabel - 0.1) faults.push(`a figure's labels are only ${Math.floor(smallest)} pixels high`);
  if (buttons.some((e) => e.getBoundingClientRect().top < worst(words))) faults.push("its words reach the animation's buttons");
  if (tall > 2) faults.push(`it overflows by ${tall} pixels in height`);
  if (wide > 2) faults.push(`it overflows by ${wide} pixels in width`);
  if (all("[data-mjx-error], mjx-container [fill=red], .math:not(:has(svg))").length)
    faults.push("a formula has an error");
  if (all(".film:not(:has(.mbwoa-axes text))").length) faults.push("an animation is blank");
  return [slide.querySelector("h2").textContent, faults];
}
