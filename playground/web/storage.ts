// Work that survives a reload.

import { announce } from "./dom";

const PREFIX = "tdpe:1:";

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

function parse<T>(read: () => string | null, isRight: (value: unknown) => value is T): T | undefined {
  try {
    const value: unknown = JSON.parse(read() ?? "null");
    return isRight(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What any tab last kept under `key`, if it is there and of the right kind. */
export function recall<T>(key: string, isRight: (value: unknown) => value is T): T | undefined {
  return parse(() => localStorage.getItem(PREFIX + key), isRight);
}

/** What this tab kept with `keepHere`. A new tab starts from what any tab did. */
export function recallHere(key: string): string | undefined {
  return parse(() => sessionStorage.getItem(PREFIX + key) ?? localStorage.getItem(PREFIX + key), isText);
}

/** For what each tab has one of, such as the editor's text. */
export function keepHere(key: string, value: string | null): void {
  keep(key, value);
  try {
    // If there is no room for the new value, the old one must not hide what `keep` has.
    sessionStorage.removeItem(PREFIX + key);
    sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // `keep` has it, or has said that it does not.
  }
}

/** Tells of each key that another tab changes. */
export function onKeptElsewhere(changed: (key: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) changed(key.slice(PREFIX.length));
  });
}

export function keep(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    announce("This browser will not keep your work. Save it to a file before you leave.");
  }
}

/** Restores a menu, and keeps each later choice. */
export function keepChoice(menu: HTMLSelectElement, changed: () => unknown): void {
  const kept = recallHere(menu.id);
  if ([...menu.options].some((option) => option.value === kept)) menu.value = kept ?? "";
  menu.addEventListener("change", () => {
    keepHere(menu.id, menu.value);
    changed();
  });
}
