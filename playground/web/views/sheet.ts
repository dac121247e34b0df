// Working a lecturer's sheet.

import { button, code, failure, fill, find, make, onClick, prose } from "../dom";
import { Engine } from "../engine";
import { copyLink, onFiles, readText, save } from "../files";
import { currentView, go } from "../navigation";
import type { Outcome, Problem, Sheet } from "../protocol";
import { isText, isTexts, keep, keepHere, onKeptElsewhere, recall, recallHere } from "../storage";
import { allowHints, closeAssignment, focusBuilder, openAssignment } from "./builder";

const PAUSE_MILLISECONDS = 250;
const MOST_SHEETS = 20;

const [marker, composer] = [new Engine(), new Engine()];
const trouble = find("sheet-trouble", HTMLElement);
const tally = find("done", HTMLOutputElement);
const title = find("sheet-title", HTMLElement);
let text = "";
let handout = "";
let cards: Card[] = [];
let timer = 0;

/** One problem, with its answer and its mark. */
class Card {
  readonly element: HTMLElement;
  /** An answer belongs to its question, so it outlasts a correction elsewhere in the sheet, and another tab's work. */
  readonly key: string;
  readonly field = make("textarea", "");
  private readonly state = make("span", "state");
  private readonly feedback = make("div", "feedback");
  private readonly swapper = button("Swap with your earlier answer", () => {
    this.replace(this.earlier() ?? "");
  });

  constructor(
    private readonly problem: Problem,
    private readonly sheet: Sheet,
  ) {
    const { name, prompt, statement, start, given } = problem;
    this.key = `answer:${JSON.stringify([sheet.title, name, statement, given])}`;
    Object.assign(this.field, { ariaLabel: `Answer to ${name}`, rows: start === null ? 2 : 4, spellcheck: false, wrap: "off" });
    this.field.autocapitalize = "off";
    this.field.addEventListener("input", () => {
      this.answered();
    });
    const builder = button("Build it by clicking", () => {
      this.build();
      go("build");
      focusBuilder();
    });
    builder.ariaLabel = `Build it by clicking: ${name}`;
    this.swapper.ariaLabel = `Swap with your earlier answer: ${name}`;
    this.feedback.ariaLive = "polite";
    this.element = make(
      "section",
      "card",
      make("header", "", make("h3", "", problem.title), this.state),
      make("p", "", ...prose(prompt)),
      make("p", "term", code(statement)),
      this.field,
      this.feedback,
      start !== null && builder,
      this.swapper,
    );
    this.restore();
  }

  restore(): void {
    this.field.value = recall(this.key, isText) ?? this.problem.given;
    this.swapper.hidden = this.earlier() === undefined;
    this.unmark("Checking…");
  }

  build(): void {
    const handBack = (outline: string): void => {
      go("sheet");
      this.replace(outline);
    };
    const abandon = (): void => {
      keepHere("building", null);
    };
    const { name, start } = this.problem;
    openAssignment({ title: name, start: start ?? "", textbook: this.sheet.textbook, handBack, abandon });
    keepHere("building", this.key);
  }

  mark({ done, feedback }: Outcome): void {
    this.element.classList.toggle("done", done);
    this.state.textContent = done ? "✓ Done" : "To do";
    fill(this.feedback, ...feedback.map(({ text: line, tone }) => make("p", `verdict ${tone}`, ...prose(line))));
  }

  /** The mark of an earlier answer must not stand for this one. */
  unmark(reason: string): void {
    this.element.classList.remove("done");
    this.state.textContent = reason;
  }

  private earlier(): string | undefined {
    return recall(`earlier:${this.key}`, isText);
  }

  /** What the student had written can be had back. */
  private replace(answer: string): void {
    const old = this.field.value;
    if (old.trim() !== "" && old !== answer && old !== this.problem.given) keep(`earlier:${this.key}`, old);
    this.swapper.hidden = this.earlier() === undefined;
    this.field.value = answer;
    this.answered();
    this.field.focus();
  }

  private answered(): void {
    keep(this.key, this.field.value);
    this.unmark("Checking…");
    markAfter(PAUSE_MILLISECONDS);
  }
}

function answers(): string[] {
  return cards.map(({ field }) => field.value);
}

function showMarks(outcomes: Outcome[]): void {
  tally.value = `${String(outcomes.filter(({ done }) => done).length)} of ${String(outcomes.length)} done`;
  outcomes.forEach((outcome, place) => cards[place]?.mark(outcome));
  fill(find("marking-trouble", HTMLElement));
}

function showNoMarks(error: unknown): void {
  const message = failure(error);
  if (message === undefined) return;
  fill(find("marking-trouble", HTMLElement), message);
  tally.value = "Not checked";
  for (const card of cards) {
    card.mark({ done: false, feedback: [] });
    card.unmark("Not checked");
  }
}

function markAfter(milliseconds: number): void {
  clearTimeout(timer);
  marker.stop();
  timer = window.setTimeout(() => {
    marker.ask("mark", { text, answers: answers() }).then(showMarks, showNoMarks);
  }, milliseconds);
}

function complain(error: unknown): void {
  fill(trouble, failure(error));
}

/** The title and the text of each sheet that was open, newest first. */
function earlierSheets(): [string, string][] {
  const isPair = (value: unknown): boolean => isTexts(value) && value.length === 2;
  return recall("sheets", (value): value is [string, string][] => Array.isArray(value) && value.every(isPair)) ?? [];
}

export async function openSheet(given: string): Promise<void> {
  try {
    const sheet = await composer.ask("sheet", { text: given });
    const name = sheet.title || "Your sheet";
    [text, handout] = [given, sheet.handout ?? given];
    keepHere("sheet", text);
    keep("sheets", [[name, text], ...earlierSheets().filter(([, other]) => other !== text)].slice(0, MOST_SHEETS));
    cards = sheet.problems.map((problem) => new Card(problem, sheet));
    fill(find("problems", HTMLElement), ...cards.map(({ element }) => element));
    [title.textContent, tally.value] = [name, ""];
    const settings = make("p", "remark", sheet.settings.join(" · "));
    fill(find("preamble", HTMLElement), settings, make("p", "", ...prose(sheet.introduction)), make("pre", "", sheet.declarations));
    showOpen(sheet);
    if (currentView() === "sheet") title.focus();
    markAfter(0);
  } catch (error) {
    complain(error);
  }
}

function showOpen(sheet: Sheet | undefined): void {
  fill(trouble);
  find("open-sheet-part", HTMLElement).hidden = sheet === undefined;
  find("no-sheet", HTMLElement).hidden = sheet !== undefined;
  allowHints(sheet?.hints ?? true);
  // The builder must not hand its outline to a card that is gone.
  const building = recallHere("building");
  const card = cards.find(({ key }) => key === building);
  if (card) card.build();
  else closeAssignment();
}

function listEarlierSheets(): void {
  const openers = earlierSheets().map(([name, given]) => button(name, () => openSheet(given), "quiet"));
  fill(find("earlier-sheets", HTMLElement), openers.length > 0 && make("span", "remark", "Or go back to"), ...openers);
}

function closeSheet(): void {
  keepHere("sheet", null);
  clearTimeout(timer);
  marker.stop();
  cards = [];
  listEarlierSheets();
  showOpen(undefined);
  find("open-sheet", HTMLElement).focus();
}

export function openSheetFile(file: File): void {
  readText(file, (given) => void openSheet(given));
}

export function startSheet(): void {
  onFiles("open-sheet", ([file]) => {
    openSheetFile(file);
  });
  onClick("link-sheet", () => copyLink("sheet", handout));
  onClick("close-sheet", closeSheet);
  onClick("hand-in", () =>
    composer.ask("compose", { text, answers: answers() }).then((file) => {
      save("answers.txt", file);
    }, complain),
  );
  onKeptElsewhere((changed) => {
    const card = cards.find(({ key }) => key === changed);
    card?.restore();
    if (card) markAfter(PAUSE_MILLISECONDS);
  });
  listEarlierSheets();
  const kept = recallHere("sheet");
  if (kept !== undefined) void openSheet(kept);
}
