import { readFileSync, writeFileSync } from "node:fs";

import { type Page, expect } from "@playwright/test";

import { drop, link, press, pressAll, saved, secondTab, tdpe, test } from "./support";

const TYPE = "(a -> b) -> a -> b";
const answer = (page: Page, number: number) => page.getByRole("textbox", { name: `Answer to Problem ${String(number)}` });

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

test("two tabs on one sheet lose no answer, and nor does a corrected or a closed sheet", async ({ page, address }) => {
  await page.goto(link(address, "sheet", SHEET));
  const other = await secondTab(page, link(address, "sheet", SHEET));
  await answer(page, 1).fill("\\x y. x");
  await answer(other, 2).fill(TYPE);
  for (const tab of [page, other]) await expect(tab.locator("#done")).toHaveText("2 of 2 done");

  await page.goto(link(address, "sheet", `${SHEET}\nProblem 3\nProve: a -> a\n`.replaceAll("\n", "\r\n")));
  await expect(page.locator("#done")).toHaveText("2 of 3 done");
  await press(page, "Close the sheet");
  await page.reload();
  await page.getByRole("group", { name: "Earlier sheets" }).getByRole("button").last().click();
  await expect(page.locator("#done")).toHaveText("2 of 2 done");
});

test("a saved file opens with its answers in any view, and its link has none", async ({ page, address, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const rounds = [["--kinds", "prove,derive"], ["--difficulty", "easy"]];
  for (const [round, flags] of rounds.entries()) {
    await page.goto(link(address, "source", String(round)));
    await drop(page, { key: tdpe("exercise", "--seed", "7", "--count", "2", "--answers", ...flags).stdout });
    await expect(page.locator("#done")).toHaveText("2 of 2 done");
    await pressAll(page, "Copy link to this sheet", "Dismiss");
    await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    await expect(page.locator("#done")).toHaveText("0 of 2 done");
  }
});

test("a problem is done only if it counts in the file to hand in", async ({ page, address }) => {
  await page.goto(link(address, "sheet", SHEET));
  await answer(page, 2).fill(TYPE);
  await expect(page.locator("#done")).toHaveText("1 of 2 done");
  await answer(page, 1).fill("Problem 2\na -> a");
  await expect(page.locator(".feedback").last()).toContainText("second answer to problem 2");
  await expect(page.locator("#done")).toHaveText("0 of 2 done");
});

test("when marking breaks off, no mark stays and the file is still saved", async ({ page, address }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      override postMessage(message: { request?: string }): void {
        if (!/"topic":"mark".*endless/.test(message.request ?? "")) super.postMessage(message);
      }
    };
  });
  await page.goto(link(address, "sheet", SHEET));
  await answer(page, 2).fill(TYPE);
  await expect(page.locator(".card.done")).toHaveCount(1);
  await answer(page, 2).fill("endless");
  await expect(page.locator(".card.done")).toHaveCount(0);
  await press(page, "Stop computing");
  await expect(page.locator("#done")).toHaveText("Not checked");
  expect(readFileSync(await saved(page, "Save the file to hand in"), "utf8")).toContain("Answer: endless");
});

test("the builder keeps its problem over a reload, and spares a typed answer", async ({ page, address }) => {
  await page.goto(link(address, "sheet", SHEET));
  await answer(page, 1).fill("\\x y. y");
  await press(page, "Build it by clicking: Problem 1");
  await expect(page.getByRole("button", { name: "T-Var" })).toBeFocused();
  await pressAll(page, "T-Abs", "T-Abs");
  await expect(page.locator("#tree li")).toHaveCount(3);
  await page.reload();
  await expect(page.locator("#assignment")).toContainText("Problem 1");
  await pressAll(page, "T-Var", "Use as the answer to Problem 1");
  await expect(page.locator("#done")).toHaveText("1 of 2 done");
  await press(page, "Swap with your earlier answer: Problem 1");
  await expect(answer(page, 1)).toHaveValue("\\x y. y");

  await page.goto(link(address, "sheet", "Strategy: cbn\n\nProblem 1\nNormalize: 1 + 1\n"));
  await expect(page.locator("#preamble")).toContainText("Strategy: cbn");
  await expect(page.locator("#assignment")).toBeEmpty();
});
