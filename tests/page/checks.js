// Checks on a page, which `run` loads in a frame. Each throws if it fails.

function same(got, expected) {
  const [a, b] = [got, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`expected ${b}, but got ${a}`);
}

const all = (parent, selector) => [...parent.querySelectorAll(selector)];
const text = (parent, selector) => parent.querySelector(selector)?.textContent;
const shown = (article) => all(article, ".derivation li").filter((step) => step.offsetHeight > 0);

function press(page, ...keys) {
  for (const key of keys) page.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function setShape(article, isTree) {
  const button = article.querySelector(".shape");
  if (button.getAttribute("aria-pressed") !== String(isTree)) button.click();
}

function isDark(page) {
  const brightness = (colour) => Number(colour.match(/\d+/)[0]);
  const { backgroundColor, color } = page.defaultView.getComputedStyle(page.body);
  same(Math.abs(brightness(backgroundColor) - brightness(color)) > 180, true);
  return brightness(backgroundColor) < 128;
}

function theme(page, startsDark) {
  same(isDark(page), startsDark);
  page.querySelector(".theme").click();
  same(isDark(page), !startsDark);
}

const checks = {
  startsLight: (page) => theme(page, false),
  startsDark: (page) => theme(page, true),

  derivation(page) {
    const [article, other] = all(page, "article");
    const steps = all(article, ".derivation li");
    const state = () => [text(article, "mark"), text(article, ".chosen b"), shown(article).length];
    setShape(article, false);
    same(steps.filter((step) => step.tabIndex === 0).length, 1);

    steps[6].click();
    same(state(), ["shift k. k (k x)", "shift", 13]);
    same(page.querySelector(".rule.current").id, "rule-shift");
    steps[6].querySelector(".fold").click();
    same(state(), ["shift k. k (k x)", "shift", 7]);
    press(page, "ArrowRight", "ArrowRight", "ArrowDown");
    same(state(), ["k", "hyp", 13]);
    press(page, "ArrowLeft", "ArrowLeft");
    same(state(), ["k (k x)", "app", 8]);
    press(page, "Home", "ArrowDown", "ArrowDown", " ", "End");
    same(state(), ["⟨f (shift k. k (k x))⟩", "reset", 3]);
    same(page.activeElement === steps[2], true);

    let followed;
    article.addEventListener("click", (event) => {
      followed = event.target.hash;
      event.preventDefault();
    });
    press(page, "Enter");
    same(followed, "#rule-reset");
    same(all(page, "a").every((link) => page.querySelector(link.hash)), true);

    article.querySelector(".fold-all").click();
    same([shown(article).length, shown(other).length], [1, 2]);
    article.querySelector(".unfold-all").click();
    setShape(article, true);
    steps[0].focus();
    press(page, "ArrowUp");
    same([page.activeElement === steps[1], steps[1].offsetTop < steps[0].offsetTop], [true, true]);
  },

  subterms(page) {
    for (const article of all(page, "article")) {
      const whole = text(article, ".term");
      for (const step of all(article, ".derivation li")) {
        step.click();
        // The second of two abstractions is written without its sign.
        const [, term] = text(step, "code").match(/(?:⊢.|\|-.) [λ\\]?(.*) : [^:]*$/u);
        same([text(article, "mark").replace(/^[λ\\]/, ""), text(article, ".term")], [term, whole]);
      }
    }
  },

  runs(page) {
    const forms = all(page, ".forms section");
    same(forms.map((form) => text(form, "h3")), ["cbv", "cbn", "cbn-tidy", "cbv-faithful"]);
    same([text(forms[0], "code"), text(forms[3], "code")], ["λf x. ⟨f (f x)⟩", "λf x. ⟨f ⟨f x⟩⟩"]);
    same(new Set(forms.map((form) => form.offsetTop)).size, 1);

    const verb = () => text(page, ".trace [aria-current] b");
    page.querySelector(".previous").click();
    same(verb(), "input");
    for (let count = 0; count < 16; count++) page.querySelector(".next").click();
    same([verb(), text(page, ".trace [aria-current] code")], ["capture", "k#1 = ⟨f [ ]⟩"]);
    same(text(page, "mark"), "shift k. k (k x)");
    page.querySelector(".trace ol").focus();
    press(page, "ArrowLeft", "ArrowUp");
    same([verb(), text(page, "mark")], ["evaluate", "f"]);
    press(page, "End", "ArrowRight");
    same([verb(), text(page, "output")], ["result", "34 of 34"]);
    const slider = page.querySelector(".trace input");
    slider.value = 1;
    slider.dispatchEvent(new Event("input"));
    same(verb(), "reify");
  },

  fits(page) {
    for (const isTree of [false, true]) {
      for (const article of all(page, "article")) {
        setShape(article, isTree);
        const scroller = article.querySelector(".scroller");
        same(isTree || scroller.scrollWidth <= scroller.clientWidth, true);
        const whole = article.querySelector(".derivation").getBoundingClientRect();
        const boxes = all(article, ".derivation code, .derivation .label").map((part) => part.getBoundingClientRect());
        boxes.forEach((a, place) => {
          const meets = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1;
          same([boxes.slice(place + 1).some(meets), a.left < whole.left || a.right > whole.right], [false, false]);
        });
      }
      same(page.documentElement.scrollWidth, page.documentElement.clientWidth);
    }
  },

  bars(page) {
    const article = page.querySelector("article");
    setShape(article, true);
    const steps = all(article, ".derivation li");
    const depth = (step) => Number(step.getAttribute("aria-level"));
    const parts = (step) => all(step, ".fold, code").map((part) => part.getBoundingClientRect()).filter((box) => box.width > 0);
    steps.forEach((step, place) => {
      const after = steps.slice(place + 1);
      const end = after.findIndex((other) => depth(other) <= depth(step));
      const premises = after.slice(0, end < 0 ? undefined : end).filter((other) => depth(other) === depth(step) + 1);
      const boxes = [step, ...premises].flatMap(parts);
      const [left, right] = [Math.min(...boxes.map((box) => box.left)), Math.max(...boxes.map((box) => box.right))];
      const bar = step.getBoundingClientRect();
      same([place, Math.abs(bar.left - left) < 3, Math.abs(bar.right - right) < 3], [place, true, true]);
    });
  },

  inert(page) {
    same([all(page, "script").length, all(page, "img").length], [1, 0]);
    same(text(page, ".term"), "\\x_1 x₁'₂ αΩ é 中文 _y ж²'' script. <x_1 x₁'₂ αΩ é 中文 _y ж²''>");
    same(text(page, ".reason").includes("</script><img src=x>"), true);
  },
};

async function run(check, width, pages) {
  let passed = 0;
  try {
    for (const html of pages) {
      const frame = Object.assign(document.createElement("iframe"), { width, height: 800, srcdoc: html });
      await new Promise((loaded) => document.body.appendChild(frame).addEventListener("load", loaded));
      checks[check](frame.contentDocument);
      frame.remove();
      passed++;
    }
    document.body.dataset.verdict = `${passed} passed`;
  } catch (error) {
    document.body.dataset.verdict = `page ${passed}: ${error.stack}`;
  }
}
