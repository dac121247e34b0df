// Making and finding elements. Strings always become text nodes, never markup.

import { Stopped } from "./engine";
import type { Line } from "./protocol";

export type Child = Node | string | null | undefined | false;

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...present(children));
  return element;
}

export function fill(parent: HTMLElement, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export function find<T extends HTMLElement>(id: string, kind: new () => T): T {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page has no ${id}`);
}

export function button(content: Child, action: () => unknown, className = ""): HTMLButtonElement {
  const element = make("button", className, content);
  element.type = "button";
  element.addEventListener("click", action);
  return element;
}

export function onClick(id: string, action: () => unknown): HTMLButtonElement {
  const element = find(id, HTMLButtonElement);
  element.addEventListener("click", action);
  return element;
}

export function code(text: string): HTMLElement {
  return make("code", "", text);
}

/** The libraries put formulas in backquotes. */
export function prose(text: string): Child[] {
  return text.split("`").map((part, place) => (place % 2 === 1 ? code(part) : part));
}

export function verdict({ text, tone }: Line): HTMLElement {
  return make("p", `verdict ${tone}`, text);
}

/** What to show for work that gave no answer, or nothing if newer work replaced it. */
export function failure(error: unknown): HTMLElement | undefined {
  if (error instanceof Stopped) return error.byUser ? make("p", "remark", "Stopped.") : undefined;
  return make("pre", "verdict no", error instanceof Error ? error.message : String(error));
}

/** The content of `panel` is out of date. It stays only for a moment, so that quick work does not flicker. */
export function outdate(panel: HTMLElement): void {
  panel.setAttribute("aria-busy", "true");
}

/** Fills `panel` when `work` ends. */
export async function show<T>(panel: HTMLElement, work: Promise<T>, draw: (answer: T) => Child[]): Promise<void> {
  outdate(panel);
  try {
    fill(panel, ...draw(await work));
  } catch (error) {
    const message = failure(error);
    if (message === undefined) return;
    fill(panel, message);
  }
  panel.removeAttribute("aria-busy");
}

/** Tells the user something that belongs to no panel. */
export function announce(text: string): void {
  const notice = find("notice", HTMLElement);
  const dismiss = button("Dismiss", () => {
    fill(notice);
  });
  fill(notice, make("p", "", make("span", "", text), dismiss));
}
