// The four views, as tabs.

import { find } from "./dom";
import { keepHere, recallHere } from "./storage";

const VIEWS = ["explore", "build", "sheet", "certificate"] as const;
type View = (typeof VIEWS)[number];

let current: View = "explore";

function tabOf(view: View): HTMLButtonElement {
  return find(`${view}-tab`, HTMLButtonElement);
}

export function currentView(): View {
  return current;
}

export function go(wanted: View): void {
  current = wanted;
  keepHere("view", wanted);
  for (const view of VIEWS) {
    find(view, HTMLElement).hidden = view !== wanted;
    Object.assign(tabOf(view), { ariaSelected: String(view === wanted), tabIndex: view === wanted ? 0 : -1 });
  }
}

export function startNavigation(): void {
  VIEWS.forEach((view, place) => {
    tabOf(view).addEventListener("click", () => {
      go(view);
    });
    tabOf(view).addEventListener("keydown", ({ key }) => {
      const moves: Record<string, number> = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 };
      const next = VIEWS.at((moves[key] ?? place) % VIEWS.length) ?? view;
      if (next !== view) tabOf(next).focus();
      go(next);
    });
  });
  go(VIEWS.find((view) => view === recallHere("view")) ?? "explore");
}
