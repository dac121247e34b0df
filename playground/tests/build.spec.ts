import { readFileSync } from "node:fs";

import { type Page, expect } from "@playwright/test";

import { press, pressAll, saved, secondTab, tdpe, test } from "./support";

const S = "(a -> b -> c) -> (a -> b) -> a -> c";

async function begin(page: Page, address: string, goal: string, rules: string): Promise<void> {
  await page.goto(address);
  await page.getByRole("tab", { name: "Build" }).click();
  await page.locator("#build-rules").selectOption(rules);
  await page.getByLabel("Formula or judgment").fill(goal);
  await press(page, "Start");
}

async function gradeExport(page: Page, goal: string, ...flags: string[]): Promise<number | null> {
  const outline = await saved(page, "Save outline");
  expect(tdpe("grade", outline).status).toBe(0);
  return tdpe("grade", outline, "--against", goal, ...flags).status;
}

test("S is proved by clicking, and the binary accepts the outline", async ({ page, address }) => {
  await begin(page, address, S, "programming");
  await pressAll(page, "T-Abs", "T-Abs", "T-Abs", "T-App", "b", "T-App", "a", "T-Var");
  await expect(page.locator("#tree li").first()).toContainText("λf g x. f ? ?");
  await page.reload();
  await pressAll(page, "T-Var", "T-App", "a", "T-Var", "T-Var");
  await expect(page.locator("#finished")).toContainText("λf g x. f x (g x)");
  expect(await gradeExport(page, `|-0 ? : ${S}`, "--textbook")).toBe(0);
  expect(await gradeExport(page, "|-0 ? : a -> a", "--textbook")).toBe(1);
  const drawn = (...flags: string[]): string => tdpe("derive", "--textbook", "-e", "\\f g x. f x (g x)", ...flags).stdout;
  const [latex, svg] = [readFileSync(await saved(page, "Save LaTeX"), "utf8"), readFileSync(await saved(page, "Save SVG"), "utf8")];
  expect([latex, svg]).toEqual([expect.stringContaining("\\begin{document}"), expect.stringContaining("<svg")]);
  expect([latex, svg]).toEqual([drawn("--standalone"), drawn("--format", "svg")]);
});

test("excluded middle needs annotation 1, and is proved with the paper's rules", async ({ page, address }) => {
  await begin(page, address, "a + ~a", "paper");
  await press(page, "shift");
  await expect(page.locator("#feedback")).toContainText("a shift outside any reset");
  await press(page, "Hint");
  await expect(page.locator("#feedback")).toContainText("hopeless: it holds only classically");

  await page.getByLabel("Classical").check();
  await pressAll(page, "inl", "Hint");
  await expect(page.locator("#feedback")).toContainText("hopeless: it is false when a is false");
  await pressAll(page, "Undo", "shift", "app");
  await page.getByLabel("Another").fill("a + (a -> bot)");
  await pressAll(page, "Use it", "hyp", "inr", "lam", "app");
  await page.locator("#feedback button").first().click();
  // The right-hand goal first, chosen in the tree.
  await expect(page.locator("#goals button")).toHaveCount(2);
  await page.locator("#tree li.open").last().click();
  await pressAll(page, "inl", "hyp", "wkn", "hyp");
  await expect(page.locator("#finished")).toContainText("shift k. k (inr (λx. k (inl x)))");
  expect(await gradeExport(page, "|-1 ? : a + ~a")).toBe(0);
});

test("hints finish a derivation, by keyboard alone", async ({ page, address }) => {
  await begin(page, address, "a * b -> b * a", "logic");
  for (let step = 0; step < 6; step++) {
    await page.getByRole("button", { name: "Hint" }).press("Enter");
    await expect(page.getByRole("button", { name: "Apply it" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(page.locator("#tree li:not(.open)")).toHaveCount(step + 1);
  }
  await expect(page.getByRole("button", { name: "Save outline" })).toBeFocused();
  expect(await gradeExport(page, "|-0 ? : a * b -> b * a", "--textbook")).toBe(0);
});

test("a sequent is read as formulas, and a judgment with names as a term", async ({ page, address }) => {
  await begin(page, address, "a, b |- a * b", "logic");
  const readings = [
    ["a, b |- a * b", /: a ∧ b$/],
    ["p |-1 p + p", /⊢₁ \? : p ∨ p$/],
    ["a |- a", /: a ⊢₀ \? : a$/],
    ["x : nat |- x * x", /: natfor x \* x$/],
    ["x |- x + 1", /: natfor x \+ 1$/],
    ["a |- hyp", /: afor /],
  ] as const;
  for (const [text, goal] of readings) {
    await page.getByLabel("Formula or judgment").fill(text);
    await press(page, "Start");
    await expect(page.locator("#goals button")).toHaveText(goal);
  }
});

test("clearing can be undone, and a second tab follows the moves", async ({ page, address }) => {
  await begin(page, address, S, "programming");
  await press(page, "T-Abs");
  await expect(page.locator("#tree li")).toHaveCount(2);
  const other = await secondTab(page, address);
  await pressAll(other, "T-Abs", "T-Abs");
  await expect(page.locator("#tree li")).toHaveCount(4);
  await press(page, "Clear");
  await expect(page.locator("#tree li")).toHaveCount(1);
  await page.reload();
  await press(page, "Undo");
  await expect(page.locator("#tree li")).toHaveCount(4);
});

test("a hint for one goal is not offered for another after a reload", async ({ page, address }) => {
  await begin(page, address, "a -> a * (b -> b)", "programming");
  await pressAll(page, "T-Abs", "T-Pair");
  await page.locator("#goals button").nth(1).click();
  await press(page, "Hint");
  await expect(page.locator("#feedback")).toContainText("T-Abs");
  await page.reload();
  await expect(page.locator("#goals button")).toHaveCount(2);
  await expect(page.locator("#feedback")).toBeEmpty();
});

test("a refusal is in view on a phone and on a projector", async ({ page, address }) => {
  await begin(page, address, S, "programming");
  await pressAll(page, "T-Abs", "T-Abs", "T-Abs", "T-App", "b", "T-App", "a");
  for (const [width, height, size, rule] of [[360, 640, "normal", "Inl"], [1280, 720, "large", "Inr"]] as const) {
    await page.setViewportSize({ width, height });
    await page.locator("#size").selectOption(size);
    await press(page, `T-${rule}`);
    await expect(page.getByText(`${rule.toLowerCase()} needs`)).toBeInViewport({ ratio: 1 });
  }
});
