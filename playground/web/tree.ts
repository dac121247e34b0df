// Showing a derivation. The markup, the styles and the layout are those of `tdpe derive --format html`.

import { type Child, code, make, prose } from "./dom";
import type { Drawing } from "./protocol";

declare function arrangeTree(list: HTMLElement): void;

/** A tree can be measured only once it shows, and must be again when its room or its font changes. */
const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.isConnected) arrange(target);
    else observer.unobserve(target);
  }
});

export function arrange(within: ParentNode): void {
  for (const list of within.querySelectorAll<HTMLElement>(".derivation")) {
    if (list.offsetParent === null) continue;
    arrangeTree(list);
    const wanted = list.querySelector('[aria-current="true"]') ?? list.firstElementChild;
    const scroller = list.parentElement;
    if (wanted instanceof HTMLElement && scroller) {
      scroller.scrollLeft = wanted.offsetLeft + (wanted.offsetWidth - scroller.clientWidth) / 2;
    }
  }
}

export function drawTree({ html, legend, reason }: Drawing): [HTMLElement, ...Child[]] {
  const scroller = make("div", "scroller");
  // The only markup that the page takes from elsewhere. The library has escaped all text in it.
  scroller.innerHTML = html;
  scroller.tabIndex = 0;
  scroller.role = "group";
  scroller.ariaLabel = "Derivation, conclusion first";
  for (const part of scroller.querySelectorAll("ul, li")) part.role = part.tagName === "UL" ? "list" : "listitem";
  observer.observe(scroller);
  const lines = legend.map((line) => make("p", "legend", code(line)));
  return [scroller, ...lines, reason !== null && make("p", "verdict no", ...prose(reason))];
}
