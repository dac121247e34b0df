import { readFileSync, writeFileSync } from "node:fs";

import { type Page, expect } from "@playwright/test";

import { link, press, saved, tdpe, test } from "./support";

const S = "(a -> b -> c) -> (a -> b) -> a -> c";

async function begin(page: Page, address: string, goal: string, rules: string): Promise<void> {
  await page.goto(address);
  await page.getByRole("tab", { name: "Build" }).click();
  await page.locator("#build-rules").selectOption(rules);
  await page.getByLabel("Formula or judgment").fill(goal);
  await press(page, "Start");
}

async function pressAll(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await press(page, name);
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
  expect(readFileSync(await saved(page, "Save LaTeX"), "utf8")).toContain("\\begin{prooftree}");
  expect(readFileSync(await saved(page, "Save SVG"), "utf8")).toContain("<svg");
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

const SHEET = `Rules: textbook
Hints: off

Problem 1 (2 points)
Prove: a -> b -> a

Problem 2 (3 points)
Type: \\f x. f x
`;

test("a sheet is worked, survives a reload, and is handed in", async ({ page, address }, { outputDir }) => {
  await page.goto(link(address, "sheet", SHEET));
  await expect(page.locator("#done")).toHaveText("0 of 2 done");
  await page.getByLabel("Answer to Problem 2").fill("a -> a");
  await expect(page.locator(".feedback .no")).toHaveCount(1);
  await page.getByLabel("Answer to Problem 2").fill("(a -> b) -> a -> b");
  await expect(page.locator("#done")).toHaveText("1 of 2 done");

  await press(page, "Build it by clicking: Problem 1");
  await pressAll(page, "T-Abs", "T-Abs");
  await expect(page.getByRole("button", { name: "Hint" })).toBeHidden();
  await pressAll(page, "T-Var", "Use as the answer to Problem 1");
  await page.reload();
  await expect(page.locator("#done")).toHaveText("2 of 2 done");

  const [answers, sheet] = [await saved(page, "Save the file to hand in"), `${outputDir}.sheet`];
  writeFileSync(sheet, SHEET);
  const { status, stdout } = tdpe("grade", answers, "--against", sheet);
  expect([status, stdout]).toEqual([0, expect.stringContaining("5")]);
});
