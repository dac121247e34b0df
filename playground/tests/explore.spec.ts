import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { type Page, expect } from "@playwright/test";

import { drop, link, press, root, saved, secondTab, site, tdpe, test, type } from "./support";

const EXAMPLE_4 = "\\x y. <x (shift k. k (k y))>";
const form = (page: Page, strategy = "cbv") => page.locator(`[data-strategy="${strategy}"]`);

test("the site is under 4 MB, and also works from a folder", async ({ page }) => {
  expect(readdirSync(site).reduce((sum, name) => sum + statSync(join(site, name)).size, 0)).toBeLessThan(4_000_000);
  await page.goto(link(pathToFileURL(join(site, "index.html")).href, "source", "2 * <1 + shift k. k 5>"));
  await expect(form(page).locator(".term")).toHaveText("12");
});

test("the statement under the cursor gets its type, forms, witness, steps and derivation", async ({ page, address }) => {
  await page.goto(link(address, "source", `<1 + shift k. k (k 2)>\n${EXAMPLE_4}`));
  await expect(page.locator("#summary code").first()).toHaveText("|-0 4 : nat");
  await expect(page.locator(".token-control").nth(1)).toHaveText("shift");
  await press(page, "Step");
  await expect(page.locator(".captured")).toContainText("k = ");
  await press(page, "Run");
  await expect(page.locator(".steps .result")).toHaveText("4");

  await page.locator(".cm-line").nth(1).click();
  await expect(page.locator(".type")).toHaveText("(bot -> bot) -> bot -> bot");
  await expect(form(page)).toContainText("does not mean what the input means");
  await expect(form(page).locator(".witness pre")).toContainText("shift");
  await expect(form(page, "cbv-faithful").locator(".term")).toHaveText("\\x y. <x <x y>>");
  await expect(page.locator("#derivation")).toContainText("T-Shift");
});

test("an error is marked in place, after wide characters too", async ({ page, address }) => {
  await page.goto(address);
  await type(page, "-- 𝔸 λ\n\\x. x oops");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("oops");
  await expect(page.locator("#judgment")).toContainText("oops");
  await expect(form(page)).toBeHidden();
});

test("every example opens from the menu", async ({ page, address }) => {
  await page.goto(address);
  for (const name of readdirSync(join(root, "examples")).filter((file) => file.endsWith(".tdpe"))) {
    await page.getByLabel("Example").selectOption({ label: name.replace(".tdpe", "") });
    const [opening = ""] = readFileSync(join(root, "examples", name), "utf8").split("\n");
    await expect(page.locator(".token-comment").first()).toHaveText(opening);
    await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  }
});

test("a link's text is only text, and costs no earlier work", async ({ page, address }) => {
  await page.goto(address);
  await type(page, "1 + 41");
  await page.reload();
  await expect(form(page).locator(".term")).toHaveText("42");

  const markup = '<img src=x onerror="throw 1"> </code><script>throw 2</script> `<b>x</b>`';
  await page.goto(`${link(address, "source", markup)}%zz%ff`);
  await expect(page.locator("#judgment")).toContainText("<img");
  await expect(page.locator("main :is(img, script, b):not(.cm-widgetBuffer)")).toHaveCount(0);
  await page.getByLabel("Example").selectOption({ label: "1 + 41" });
  await expect(form(page).locator(".term")).toHaveText("42");
});

test("endless work can be stopped, a deep term gives a message, and the next one works", async ({ page, address }) => {
  await page.goto(link(address, "source", "natrec 1000000000000 0 (\\_ r. r + 1)"));
  await expect(page.locator(".type")).toHaveText("nat");
  await press(page, "Stop computing");
  await expect(form(page, "cbn-tidy")).toContainText("Stopped");

  // Most of the libraries need no stack for depth, but comparing two meanings does.
  const deep = `\\f x. ${"f (".repeat(20_000)}x${")".repeat(20_000)} == \\f x. f x`;
  await page.goto(link(address, "source", `${deep}\n2 + 3`));
  await expect(page.locator("#verdicts")).toContainText("nested too deeply");
  await expect(page.locator(".type")).toHaveText("(a -> a) -> a -> a");
  await expect(page.locator("#summary code")).toHaveText([/nested too deeply/, "|-0 5 : nat"]);
  await type(page, "6 * 7");
  await expect(form(page).locator(".term")).toHaveText(["42"]);
});

test("an earlier verdict does not stand beside a statement that takes long", async ({ page, address }) => {
  await page.goto(link(address, "source", "1 + 1 ~> 2"));
  await expect(form(page, "cbn-tidy").getByText("the claim is true")).toBeVisible();
  await type(page, "natrec 1000000000000 0 (\\_ r. r + 1) ~> 2");
  await expect(page.locator("#derivation")).toContainText("1000000000000");
  await expect(form(page, "cbn-tidy").getByText("the claim is true")).toBeHidden();
  await expect(form(page, "cbn-tidy")).toHaveAttribute("aria-busy", "true");
});

test("two tabs keep their own texts, and a third can get both", async ({ page, address }) => {
  await page.goto(address);
  const other = await secondTab(page, address);
  for (const round of ["1", "2"]) {
    await type(page, `10 + ${round}`);
    await expect.poll(() => other.evaluate(() => JSON.stringify(localStorage))).toContain(`10 + ${round}`);
    await type(other, `20 + ${round}`);
    await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain(`20 + ${round}`);
  }
  await page.reload();
  await expect(form(page).locator(".term")).toHaveText("12");
  const third = await secondTab(page, address);
  await expect(form(third).locator(".term")).toHaveText("22");
  await expect(third.locator('optgroup[label="Your earlier texts"] option')).toHaveText(["10 + 2"]);
});

test("each dropped certificate gets a verdict under its name, and a failure among many shows", async ({ page, address }) => {
  await page.goto(link(address, "source", "\\x. <shift k. k x> : bot -> bot"));
  const good = readFileSync(await saved(page, "Save certificate for cbv"), "utf8");
  const [header = "", block = ""] = good.replace(/^end 1\n/m, "").split("statement 1");
  const wrong = block.replace(/^input (\d+)\noutput \d+/m, "input $1\noutput $1");
  const blocks = Array.from({ length: 300 }, (_, at) => `statement ${String(at + 1)}${at === 299 ? wrong : block}`);
  await drop(page, { good, cut: good.slice(0, -10), many: `${header}${blocks.join("")}end 300\n` });
  const cards = page.locator("#certified .card");
  await expect(cards).toHaveText([/^good1 of 1 certified/, /^cut.*truncated/s, /^many299 of 300 certified.*100 more/s]);
  await expect(cards.last().locator(".term").first()).toHaveClass(/no/);
});

test("a saved certificate verifies in the binary and on the page, and a false one does not", async ({ page, address }) => {
  await page.goto(link(address, "source", "\\n. <n + shift k. k (k 2)>"));
  const path = await saved(page, "Save certificate for cbv-faithful");
  expect(tdpe("verify", "-s", "cbv-faithful", path).status).toBe(0);
  const text = readFileSync(path, "utf8");
  const outcomes: [Buffer, string][] = [
    [Buffer.from(text), "1 of 1 certified"],
    [readFileSync(join(root, "tests/data/faults/dead-branch.cert")), "0 of 1 certified"],
    [Buffer.from(`\uFEFF${text}`, "utf16le"), "1 of 1 certified"],
    [Buffer.from(text.slice(0, -10)), "truncated"],
  ];
  for (const [bytes, outcome] of outcomes) {
    await drop(page, { dropped: bytes });
    await expect(page.locator("#certified")).toContainText(outcome);
  }
});

test("every control has a name, and no view overflows a phone", async ({ page, address }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto(link(address, "source", EXAMPLE_4));
  await expect(page.locator("#derivation li").first()).toBeVisible();
  await page.getByRole("tab", { name: "Explore" }).focus();
  for (const name of ["Explore", "Build", "Sheet", "Certificate"]) {
    await expect(page.getByRole("tabpanel", { name })).toBeVisible();
    for (const control of await page.locator(":is(button, input, select, textarea):visible").all()) {
      await expect(control).toHaveAccessibleName(/\S/);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await page.keyboard.press("ArrowRight");
  }
});
