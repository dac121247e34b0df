// Work that survives a reload.

import { announce } from "./dom";

const PREFIX = "tdpe:1:";

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

/** What was kept under `key`, if it is there and of the right kind. */
export function recall<T>(key: string, isRight: (value: unknown) => value is T): T | undefined {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
    return isRight(value) ? value : undefined;
  } catch {
    return undefined;
  }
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
  const kept = recall(menu.id, isText);
  if ([...menu.options].some((option) => option.value === kept)) menu.value = kept ?? "";
  menu.addEventListener("change", () => {
    keep(menu.id, menu.value);
    changed();
  });
}
