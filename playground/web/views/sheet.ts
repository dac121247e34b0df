// Working a lecturer's sheet.

import { type Child, button, code, failure, fill, find, make, onClick, prose, verdict } from "../dom";
import { Engine } from "../engine";
import { copyLink, onFile, readText, save } from "../files";
import { go } from "../navigation";
import type { Problem, Sheet } from "../protocol";
import { isText, isTexts, keep, recall } from "../storage";
import { allowHints, openAssignment } from "./builder";

const PAUSE_MILLISECONDS = 250;

const [marker, composer] = [new Engine(), new Engine()];
const list = find("problems", HTMLElement);
const trouble = find("sheet-trouble", HTMLElement);
let text = "";
let fields: HTMLTextAreaElement[] = [];
let timer = 0;

function answers(): string[] {
  return fields.map((field) => field.value);
}

function showMarks({ problems }: Sheet): void {
  const done = problems.filter((problem) => problem.done).length;
  find("done", HTMLOutputElement).value = `${String(done)} of ${String(problems.length)} done`;
  problems.forEach((problem, place) => {
    const card = list.children[place];
    const [state, feedback] = [card?.querySelector<HTMLElement>(".state"), card?.querySelector<HTMLElement>(".feedback")];
    card?.classList.toggle("done", problem.done);
    if (state) state.textContent = problem.done ? "✓ Done" : "To do";
    if (feedback) fill(feedback, ...problem.feedback.map(verdict));
  });
}

function answered(): void {
  // Each sheet has its own answers, so opening another loses nothing.
  keep(`answers:${text}`, answers());
  clearTimeout(timer);
  marker.stop();
  timer = window.setTimeout(() => {
    fill(trouble);
    marker.ask("sheet", { text, answers: answers() }).then(showMarks, complain);
  }, PAUSE_MILLISECONDS);
}

function complain(error: unknown): void {
  fill(trouble, failure(error));
}

function drawProblem(problem: Problem, field: HTMLTextAreaElement, sheet: Sheet): Child {
  const { title, name, prompt, statement, start } = problem;
  const handBack = (outline: string): void => {
    field.value = outline;
    answered();
    go("sheet");
    field.focus();
  };
  const build = (): void => {
    openAssignment({ title: name, start: start ?? "", textbook: sheet.textbook, handBack });
    go("build");
  };
  Object.assign(field, { ariaLabel: `Answer to ${name}`, rows: start === null ? 2 : 4, spellcheck: false, wrap: "off" });
  field.autocapitalize = "off";
  field.addEventListener("input", answered);
  const builder = start !== null && button("Build it by clicking", build);
  if (builder) builder.ariaLabel = `Build it by clicking: ${name}`;
  const feedback = make("div", "feedback");
  feedback.ariaLive = "polite";
  return make(
    "section",
    "card",
    make("header", "", make("h3", "", title), make("span", "state")),
    make("p", "", ...prose(prompt)),
    make("p", "term", code(statement)),
    field,
    feedback,
    builder,
  );
}

export async function openSheet(given: string): Promise<void> {
  const kept = recall(`answers:${given}`, isTexts) ?? [];
  try {
    marker.stop();
    const sheet = await composer.ask("sheet", { text: given, answers: [] });
    text = given;
    keep("sheet", text);
    fields = sheet.problems.map((problem, place) => Object.assign(make("textarea", ""), { value: kept[place] ?? problem.given }));
    fill(list, ...sheet.problems.map((problem, place) => fields[place] && drawProblem(problem, fields[place], sheet)));
    find("sheet-title", HTMLElement).textContent = sheet.title || "Your sheet";
    fill(find("preamble", HTMLElement), make("p", "", ...prose(sheet.introduction)), make("pre", "", sheet.declarations));
    showOpen(sheet);
    showMarks(sheet);
    if (kept.length > 0) answered();
  } catch (error) {
    complain(error);
  }
}

function showOpen(sheet: Sheet | undefined): void {
  fill(trouble);
  find("open-sheet-part", HTMLElement).hidden = sheet === undefined;
  find("no-sheet", HTMLElement).hidden = sheet !== undefined;
  allowHints(sheet?.hints ?? true);
}

export function openSheetFile(file: File): void {
  readText(file, (given) => void openSheet(given));
}

export function startSheet(): void {
  onFile("open-sheet", openSheetFile);
  onClick("link-sheet", () => copyLink("sheet", text));
  onClick("close-sheet", () => {
    keep("sheet", null);
    showOpen(undefined);
  });
  onClick("hand-in", () =>
    composer.ask("sheet", { text, answers: answers() }).then(({ handIn }) => {
      save("answers.txt", handIn);
    }, complain),
  );
  const kept = recall("sheet", isText);
  if (kept !== undefined) void openSheet(kept);
}
