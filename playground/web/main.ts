// Starts the views, and handles what belongs to the whole page: links, dropped files, appearance and stopping.

import { announce, find, onClick } from "./dom";
import { Engine, stopAll } from "./engine";
import { readLink, readText } from "./files";
import { currentView, go, startNavigation } from "./navigation";
import { keepChoice } from "./storage";
import { arrange } from "./tree";
import { startBuilder } from "./views/builder";
import { checkCertificates, startCertificate } from "./views/certificate";
import { openSource, startExplore } from "./views/explore";
import { openSheet, openSheetFile, startSheet } from "./views/sheet";

const MILLISECONDS_BEFORE_STOP_SHOWS = 300;

function followLink(): void {
  const [key, text] = readLink(location.hash) ?? [];
  if (text === undefined || (key !== "source" && key !== "sheet")) return;
  go(key === "source" ? "explore" : "sheet");
  if (key === "source") openSource(text);
  else void openSheet(text);
  // Otherwise a reload would put the link's text back over the user's changes.
  history.replaceState(null, "", location.pathname + location.search);
}

/** The first file's opening says which view it is for. Failing that, the view that shows takes it. */
async function takeDropped(file: File, others: File[]): Promise<void> {
  // Without its zero bytes, UTF-16 reads as ASCII does.
  const opening = (await file.slice(0, 4096).text()).replaceAll("\0", "");
  if (opening.slice(0, 64).includes("tdpe-certificate") || file.name.endsWith(".cert")) go("certificate");
  else if (/^(Problem \d|Title: |-- (Answers to: )?Sheet \d)|\[\?\]\s*$/m.test(opening)) go("sheet");
  if (currentView() === "certificate") {
    checkCertificates([file, ...others]);
  } else if (currentView() === "sheet") {
    openSheetFile(file);
  } else {
    go("explore");
    readText(file, openSource);
  }
}

function startDropping(): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const drop = (event: DragEvent): void => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (file === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    takeDropped(file, others).catch(() => {
      announce(`${file.name} cannot be read.`);
    });
  };
  // Before the editor can take it for text to insert.
  addEventListener("drop", drop, { capture: true });
}

function startAppearance(): void {
  const [theme, size] = [find("theme", HTMLSelectElement), find("size", HTMLSelectElement)];
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    const { classList } = document.documentElement;
    classList.toggle("dark", theme.value === "system" ? system.matches : theme.value === "dark");
    classList.toggle("large", size.value === "large");
    arrange(document);
  };
  keepChoice(theme, apply);
  keepChoice(size, apply);
  system.addEventListener("change", apply);
  apply();
}

function startStopping(): void {
  const stop = onClick("stop", stopAll);
  let timer: number | undefined;
  Engine.watcher = (isBusy): void => {
    if (isBusy) {
      timer ??= window.setTimeout(() => (stop.hidden = false), MILLISECONDS_BEFORE_STOP_SHOWS);
    } else {
      clearTimeout(timer);
      [timer, stop.hidden] = [undefined, true];
    }
  };
}

startAppearance();
startStopping();
startNavigation();
startDropping();
startExplore();
startBuilder();
startSheet();
startCertificate();
followLink();
addEventListener("hashchange", followLink);
