// The vectors, through the WebAssembly that the site holds.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type Page, expect } from "@playwright/test";

import type { Exchanges, Reply, Topic } from "../web/protocol";
import { root, test } from "./support";

type Request<T extends Topic> = { topic: T } & Exchanges[T][0];

function rows(name: string): Record<string, string>[] {
  const [head = "", ...lines] = readFileSync(join(root, `tests/data/vectors/${name}.tsv`), "utf8").trimEnd().split("\n");
  const columns = head.replace("# ", "").split("\t");
  return lines.map((line) => Object.fromEntries(line.split("\t").map((field, at) => [columns[at] ?? "", field])));
}

/** Borrows a worker that the page has started, by noting what it is started with. */
async function askAll<T extends Topic>(page: Page, address: string, requests: Request<T>[]): Promise<Exchanges[T][1][]> {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(private readonly source: string | URL) {
        super(source);
      }
      override postMessage(message: unknown): void {
        if (message instanceof WebAssembly.Module) Object.assign(window, { borrowed: [this.source, message] });
        super.postMessage(message);
      }
    };
  });
  await page.goto(address);
  await page.waitForFunction(() => "borrowed" in window);
  const replies = await page.evaluate(async (texts) => {
    const [source, module] = (window as unknown as { borrowed: [string, WebAssembly.Module] }).borrowed;
    const [worker, received] = [new Worker(source), [] as unknown[]];
    worker.postMessage(module);
    for (const request of texts) {
      worker.postMessage({ request, attachment: new Uint8Array() });
      received.push(await new Promise((reply) => (worker.onmessage = ({ data }) => { reply(data); })));
    }
    return JSON.stringify(received);
  }, requests.map((request) => JSON.stringify(request)));
  return (JSON.parse(replies) as Reply<Exchanges[T][1]>[]).map((reply) => {
    if ("error" in reply) throw new Error(reply.error);
    return reply.answer;
  });
}

/** The claims, each with its strategy, that the library does not find true. */
async function falseClaims(page: Page, address: string, claims: [string, string][]): Promise<unknown[]> {
  const ask = ([text, strategy]: [string, string]): Request<"forms"> => ({ topic: "forms", statement: { text, index: 0 }, strategy });
  const answers = await askAll<"forms">(page, address, claims.map(ask));
  return claims.filter((_, place) => answers[place]?.[0]?.claim?.tone !== "yes");
}

for (const name of ["paper", "pitfalls", "closed", "open"]) {
  test(`${name}.tsv`, async ({ page, address }) => {
    const claims = rows(name).flatMap((row) =>
      ["cbv", "cbn"]
        .filter((strategy) => strategy in row)
        .map((strategy): [string, string] => [(row.judgment ?? "").replace(" : ", ` ~> ${row[strategy] ?? ""} : `), strategy]),
    );
    const control: [string, string] = ["\\x y. x ~> \\x y. y", "cbv"];
    expect(claims.length).toBeGreaterThan(10);
    expect(await falseClaims(page, address, [...claims, control])).toEqual([control]);
  });
}

test("numbers.tsv, programs.tsv and residuals.tsv", async ({ page, address }) => {
  const field = (row: Record<string, string>, column: string): string => row[column] ?? "";
  const claims = [
    ...rows("numbers").map((row) => `${field(row, "program")} ~> ${field(row, "value")}`),
    ...rows("programs").map((row) => `(${field(row, "program")}) ~> ${field(row, "normal form")}`),
    ...rows("residuals").map((row) => `<1 + 2 * (${field(row, "function")}) ${field(row, "arguments")}> ~> ${field(row, "value")}`),
  ];
  expect(await falseClaims(page, address, claims.map((claim) => [claim, "cbv-faithful"]))).toEqual([]);
});

test("equal.tsv", async ({ page, address }) => {
  const equations = rows("equal");
  const ask = ({ equation = "" }): Request<"verdicts"> => ({ topic: "verdicts", statement: { text: equation, index: 0 } });
  const answers = await askAll<"verdicts">(page, address, equations.map(ask));
  expect(answers.map((verdicts) => verdicts[0]?.text.split(" ")[0])).toEqual(equations.map(({ cbv }) => cbv));
});
