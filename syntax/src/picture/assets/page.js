// This follows tree.js in one script.

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement}
 */
function one(parent, selector) {
  const element = parent.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Runs the action of each key that is pressed alone.
 * @param {HTMLElement} element
 * @param {Record<string, () => void>} actions
 */
function onKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/**
 * Marks the subterm of a step in the article's term, or nothing.
 * @param {HTMLElement} article
 * @param {Step | undefined} step
 */
function markSubterm(article, step) {
  const [box, term] = [one(article, ".term"), one(article, ".term code")];
  const text = term.textContent ?? "";
  const [start, end] = [Number(step?.element.dataset.start ?? 0), Number(step?.element.dataset.end ?? 0)];
  if (start === end) {
    term.replaceChildren(text);
    return;
  }
  const mark = document.createElement("mark");
  mark.textContent = text.slice(start, end);
  term.replaceChildren(text.slice(0, start), mark, text.slice(end));
  box.scrollTop = mark.offsetTop - box.clientHeight / 3;
}

/**
 * Shows the rule of a step under the derivation, and marks it among the rules.
 * @param {HTMLElement} article
 * @param {Step} step
 */
function showRule(article, step) {
  const link = step.element.querySelector("a");
  const rule = link && one(document, link.hash);
  for (const other of all(document, ".rules .rule")) other.classList.toggle("current", other === rule);
  const chosen = one(article, ".chosen");
  chosen.hidden = !rule;
  chosen.replaceChildren(...(rule?.cloneNode(true).childNodes ?? []));
}

/**
 * @param {HTMLElement} article
 * @returns {Step[]}
 */
function setUpDerivation(article) {
  const [list, scroller, shape] = [".derivation", ".scroller", ".shape"].map((selector) => one(article, selector));
  const steps = readSteps(list);
  let current = steps[0];

  /** @param {Step | undefined} step */
  const choose = (step) => {
    if (!step) return;
    current.element.removeAttribute("aria-selected");
    current.element.removeAttribute("tabindex");
    current = step;
    step.element.setAttribute("aria-selected", "true");
    step.element.tabIndex = 0;
    markSubterm(article, step);
    showRule(article, step);
  };
  /** @param {Step | undefined} step */
  const go = (step) => {
    choose(step);
    step?.element.focus();
  };
  /**
   * @param {Step[]} some
   * @param {boolean} folded
   */
  const fold = (some, folded) => {
    for (const step of some) {
      if (step.premises.length > 0) step.element.setAttribute("aria-expanded", String(!folded));
    }
    arrangeTree(list, steps);
    if (current.element.hidden) choose(steps[0]);
  };
  /** @param {boolean} isTree */
  const setShape = (isTree) => {
    list.classList.toggle("tree", isTree);
    shape.setAttribute("aria-pressed", String(isTree));
    arrangeTree(list, steps);
    scroller.scrollLeft = (scroller.scrollWidth - scroller.clientWidth) / 2;
  };
  const shown = () => steps.filter((step) => !step.element.hidden);
  /** @param {number} offset */
  const move = (offset) => go(shown()[shown().indexOf(current) + offset]);

  const stepOf = new Map(steps.map((step) => [/** @type {Element} */ (step.element), step]));
  list.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element)) return;
    const step = stepOf.get(target.closest("li") ?? list);
    go(step);
    if (step && target.matches(".fold")) fold([step], !isFolded(step));
  });
  // In a tree the premises are above their conclusion, and in an outline below it.
  const downwards = () => (list.classList.contains("tree") ? -1 : 1);
  onKeys(list, {
    ArrowDown: () => move(downwards()),
    ArrowUp: () => move(-downwards()),
    ArrowLeft: () => (current.premises.length > 0 && !isFolded(current) ? fold([current], true) : go(current.conclusion)),
    ArrowRight: () => (isFolded(current) ? fold([current], false) : go(current.premises[0])),
    Home: () => go(steps[0]),
    End: () => go(shown().at(-1)),
    " ": () => fold([current], !isFolded(current)),
    Enter: () => current.element.querySelector("a")?.click(),
  });
  shape.addEventListener("click", () => setShape(!list.classList.contains("tree")));
  one(article, ".fold-all").addEventListener("click", () => fold(steps, true));
  one(article, ".unfold-all").addEventListener("click", () => fold(steps, false));
  addEventListener("resize", () => arrangeTree(list, steps));

  fold(steps, false);
  choose(steps.find((step) => step.element.matches(".fails")) ?? current);
  // A tree is the first choice, if it fits. One of very many steps cannot, and would be slow to try.
  setShape(steps.length < 500);
  if (scroller.scrollWidth > scroller.clientWidth) setShape(false);
  return steps;
}

/**
 * @param {HTMLElement} article
 * @param {HTMLElement} trace
 * @param {Step[]} steps
 */
function setUpTrace(article, trace, steps) {
  const [list, previous, next] = ["ol", ".previous", ".next"].map((selector) => one(trace, selector));
  const [lines, slider] = [all(list, "li"), /** @type {HTMLInputElement} */ (one(trace, "input"))];
  let current = 0;

  /** @param {number} place */
  const show = (place) => {
    lines[current].removeAttribute("aria-current");
    current = Math.max(0, Math.min(place, lines.length - 1));
    const line = lines[current];
    line.setAttribute("aria-current", "step");
    list.scrollTop = line.offsetTop - list.clientHeight / 2;
    slider.value = String(current);
    one(trace, "output").textContent = `${current + 1} of ${lines.length}`;
    previous.setAttribute("aria-disabled", String(current === 0));
    next.setAttribute("aria-disabled", String(current === lines.length - 1));
  };
  /** @param {number} place */
  const go = (place) => {
    show(place);
    markSubterm(article, steps[Number(lines[current].dataset.place)]);
  };

  const [back, on] = [() => go(current - 1), () => go(current + 1)];
  previous.addEventListener("click", back);
  next.addEventListener("click", on);
  slider.max = String(lines.length - 1);
  slider.addEventListener("input", () => go(slider.valueAsNumber));
  lines.forEach((line, place) => line.addEventListener("click", () => go(place)));
  const ends = { Home: () => go(0), End: () => go(lines.length) };
  onKeys(list, { ArrowUp: back, ArrowLeft: back, ArrowDown: on, ArrowRight: on, ...ends });
  if (lines.length > 0) show(0);
}

function setUpTheme() {
  const [button, preference] = [one(document, ".theme"), matchMedia("(prefers-color-scheme: dark)")];
  /** @param {boolean} [isDark] Without it, the theme changes to the other. */
  const set = (isDark) => {
    button.setAttribute("aria-pressed", String(document.documentElement.classList.toggle("dark", isDark)));
  };
  button.addEventListener("click", () => set());
  preference.addEventListener("change", () => set(preference.matches));
  set(preference.matches);
}

document.documentElement.classList.add("scripted");
setUpTheme();
for (const article of all(document, "article")) {
  const steps = setUpDerivation(article);
  for (const trace of all(article, ".trace")) setUpTrace(article, trace, steps);
}
