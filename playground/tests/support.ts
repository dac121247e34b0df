// The tests need a built site in TDPE_SITE, and the tdpe binary in TDPE_BINARY.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join, resolve } from "node:path";

import { type Page, test as base, expect } from "@playwright/test";

function setting(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(`${name} is not set; .ci/web runs these tests`);
  return resolve(value);
}

export const site = setting("TDPE_SITE");
export const root = join(import.meta.dirname, "../..");

export function tdpe(...words: string[]): { status: number | null; stdout: string } {
  return spawnSync(setting("TDPE_BINARY"), words, { encoding: "utf8" });
}

const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

/** Every test serves the site, and fails if the page throws or asks another host for anything. */
export const test = base.extend<{ address: string }>({
  address: async ({ page }, use) => {
    const server = createServer(({ url = "" }, response) => {
      response.setHeader("Content-Type", TYPES[extname(url)] ?? "text/plain");
      response.end(readFileSync(join(site, basename(url))));
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    const origin = `http://127.0.0.1:${String((server.address() as AddressInfo).port)}`;
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!request.url().replace(/^blob:/, "").startsWith(origin)) faults.push(request.url());
    });
    await use(`${origin}/index.html`);
    server.closeAllConnections();
    server.close();
    expect(faults).toEqual([]);
  },
});

export function link(address: string, key: string, text: string): string {
  return `${address}#${key}=${encodeURIComponent(text)}`;
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

/** The path of the file that a button saves. */
export async function saved(page: Page, name: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return download.path();
}

/** Drops files, given by their names, on the page. */
export async function drop(page: Page, files: Record<string, Buffer | string>): Promise<void> {
  const contents = Object.entries(files).map(([name, content]) => ({ name, bytes: [...Buffer.from(content)] }));
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of all) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, contents);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function pressAll(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await press(page, name);
}

export async function secondTab(page: Page, address: string): Promise<Page> {
  const other = await page.context().newPage();
  await other.goto(address);
  return other;
}

export async function type(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "Source" }).fill(text);
}
