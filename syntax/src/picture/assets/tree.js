"use strict";
/* exported arrangeTree */

/**
 * @typedef {object} Step
 * @property {HTMLElement} element
 * @property {number} depth
 * @property {Step | undefined} conclusion
 * @property {Step[]} premises
 */

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function all(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/**
 * The steps of a derivation, each before its premises.
 * @param {HTMLElement} list
 * @returns {Step[]}
 */
function readSteps(list) {
  /** @type {Step[]} */
  const path = [];
  return all(list, "li").map((element) => {
    const depth = Number(element.getAttribute("aria-level")) - 1;
    /** @type {Step} */
    const step = { element, depth, conclusion: path[depth - 1], premises: [] };
    step.conclusion?.premises.push(step);
    path[depth] = step;
    return step;
  });
}

/** @param {Step} step */
function isFolded(step) {
  return step.element.getAttribute("aria-expanded") === "false";
}

/**
 * The room that a step and all above it take, in pixels from its left edge.
 * @typedef {object} Extent
 * @property {number} width
 * @property {number} middle The centre of its conclusion and of its bar.
 * @property {number} own The width of its conclusion.
 * @property {number} bar
 * @property {number[]} starts Where each premise's room starts.
 */

/**
 * Centres a conclusion under those of its premises, with a bar that spans them and it.
 * @param {Step} step
 * @param {Extent[]} premises
 * @returns {Extent}
 */
function measure(step, premises) {
  const gap = 20;
  /** @param {string} selector */
  const widthOf = (selector) => all(step.element, selector).reduce((sum, part) => sum + part.offsetWidth, 0);
  const [own, label] = [widthOf(".fold, code") + 1, widthOf(".label") + gap / 2];
  let end = -gap;
  const starts = premises.map(({ width }) => (end += gap + width) - width);
  const ends = premises.flatMap((above, place) => [-1, 1].map((side) => starts[place] + above.middle + (side * above.own) / 2));
  const [first, last] = [ends[0] ?? 0, ends.at(-1) ?? 0];
  const bar = Math.max(own, last - first);
  const shift = Math.max(0, (bar - first - last) / 2);
  const middle = shift + (first + last) / 2;
  const width = Math.max(shift + end, middle + bar / 2 + label);
  return { width, middle, own, bar, starts: starts.map((start) => start + shift) };
}

/**
 * Hides what is folded. If the list has the class `tree`, gives each step that shows its place.
 * @param {HTMLElement} list
 * @param {Step[]} steps
 */
function arrangeTree(list, steps = readSteps(list)) {
  const margin = 12;
  for (const { element, conclusion } of steps) {
    element.hidden = conclusion !== undefined && (Boolean(conclusion.element.hidden) || isFolded(conclusion));
  }
  const shown = steps.filter((step) => !step.element.hidden);
  list.style.setProperty("--deepest", String(1 + shown.reduce((most, step) => Math.max(most, step.depth), 0)));
  if (!list.classList.contains("tree")) return;

  // All is measured before anything is moved, so the browser lays the list out once.
  /** @type {Map<Step, Extent>} */
  const extents = new Map();
  for (const step of [...shown].reverse()) {
    extents.set(step, measure(step, step.premises.flatMap((premise) => extents.get(premise) ?? [])));
  }
  const edges = new Map([[steps[0], margin]]);
  for (const [step, { width, middle, bar, starts }] of [...extents].reverse()) {
    const edge = edges.get(step) ?? 0;
    starts.forEach((start, place) => edges.set(step.premises[place], edge + start));
    step.element.style.setProperty("--left", `${edge + middle - bar / 2}px`);
    step.element.style.setProperty("--width", `${bar}px`);
    if (!step.conclusion) list.style.setProperty("--width", `${width + 2 * margin}px`);
  }
}
