// Building a derivation by clicking. The page keeps only the list of moves, which the libraries play again each time.

import { type Child, button, code, failure, fill, find, make, onClick, prose, verdict } from "../dom";
import { Engine } from "../engine";
import { save } from "../files";
import type { Attempt, Move, Progress } from "../protocol";
import { keep, keepChoice, keepHere, onKeptElsewhere, recall, recallHere } from "../storage";
import { arrange, drawTree } from "../tree";

/** A sheet's problem, to which the finished outline goes back. */
export interface Assignment {
  title: string;
  start: string;
  textbook: boolean;
  handBack(outline: string): void;
  /** The student has gone on to something else. */
  abandon(): void;
}

const engine = new Engine();
const start = find("start", HTMLInputElement);
const classical = find("classical", HTMLInputElement);
const rules = find("build-rules", HTMLSelectElement);
const tree = find("tree", HTMLElement);
const goals = find("goals", HTMLElement);
const palette = find("rules", HTMLElement);
const feedback = find("feedback", HTMLElement);
const finished = find("finished", HTMLElement);
const hint = onClick("hint", () => {
  play(null);
});

let attempt: Attempt = { start: "", classical: false, rules: "paper", moves: [] };
let assignment: Assignment | undefined;
let progress: Progress | undefined;
let selected = 0;
/** Moves are made one after another, however fast the clicks come. */
let queue = Promise.resolve();

function isMoves(value: unknown): value is Move[] {
  return Array.isArray(value) && value.every((move: Partial<Move> | null) => typeof move?.goal === "number");
}

/** Each conclusion has its own moves, so starting another loses nothing. Names of rules do not matter to them. */
function keyOf({ start: text, classical: isClassical, rules: names }: Attempt): string {
  return `moves:${JSON.stringify([text, isClassical, names === "paper"])}`;
}

function later(work: () => Promise<void>): void {
  queue = queue.then(work).catch((error: unknown) => {
    fill(feedback, failure(error));
  });
}

async function replay(moves: Move[]): Promise<Progress> {
  const answer = await engine.ask("build", { ...attempt, moves });
  // A hint with a move is kept, so that later hints follow the same proof.
  const isMade = answer.refusal === null && answer.question === null && answer.hint?.move !== null;
  attempt.moves = isMade ? moves : moves.slice(0, -1);
  if (!answer.goals.some(({ number }) => number === selected)) {
    // The premises of the last move have the greatest numbers, and the first of them comes next.
    const known = new Set(progress?.goals.map(({ number }) => number));
    selected = (answer.goals.find(({ number }) => !known.has(number)) ?? answer.goals[0])?.number ?? 0;
  }
  progress = answer;
  draw(answer);
  fill(feedback);
  return answer;
}

/** Only the user's own moves are written back, so two tabs that follow each other cannot undo one. */
async function change(moves: Move[]): Promise<Progress> {
  const answer = await replay(moves);
  keep(keyOf(attempt), attempt.moves);
  return answer;
}

async function restore(): Promise<void> {
  // Even if the replay is stopped, the next move must follow these and not replace them.
  attempt.moves = recall(keyOf(attempt), isMoves) ?? [];
  await replay(attempt.moves);
}

function play(rule: string | null, choice: string | null = null): void {
  later(async () => {
    const move = { goal: selected, rule, choice };
    fill(feedback, ...respond(await change([...attempt.moves, move]), move));
    feedback.querySelector<HTMLElement>("button, input")?.focus();
    if (feedback.hasChildNodes()) feedback.scrollIntoView({ block: "nearest" });
  });
}

function undo(): void {
  later(async () => {
    const last = attempt.moves.findLastIndex(({ rule }) => rule !== null);
    selected = attempt.moves[last]?.goal ?? 0;
    if (last >= 0) {
      await change(attempt.moves.slice(0, last));
    } else {
      await change(recall(`cleared:${keyOf(attempt)}`, isMoves) ?? []);
      keep(`cleared:${keyOf(attempt)}`, null);
    }
  });
}

function clear(): void {
  later(async () => {
    if (attempt.moves.some(({ rule }) => rule !== null)) keep(`cleared:${keyOf(attempt)}`, attempt.moves);
    await change([]);
  });
}

function respond({ refusal, question, hint: advice }: Progress, last: Move): Child[] {
  const refused = refusal !== null && verdict({ text: refusal, tone: "no" });
  if (advice !== null && !hint.hidden) {
    const { text, move } = advice;
    const follow = (): void => {
      play(move?.rule ?? null, move?.choice);
    };
    return [make("p", `verdict ${move ? "plain" : "no"}`, ...prose(text)), move && button("Apply it", follow)];
  }
  if (question === null) return [refused];
  const answer = (choice: string): void => {
    play(last.rule, choice);
  };
  const suggestions = question.suggestions.map((choice) =>
    button(code(choice), () => {
      answer(choice);
    }),
  );
  const input = make("input", "");
  Object.assign(input, { required: true, spellcheck: false, autocapitalize: "off" });
  const form = make("form", "controls", make("label", "", suggestions.length ? "Another " : "Answer ", input), make("button", "", "Use it"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    answer(input.value);
  });
  return [refused, make("p", "", question.prompt), make("div", "controls", ...suggestions), question.open && form];
}

function select(number: number): void {
  selected = number;
  fill(feedback);
  markSelected();
}

function markSelected(): void {
  for (const element of [...tree.querySelectorAll<HTMLElement>("li.open"), ...goals.querySelectorAll("button")]) {
    element.ariaCurrent = String(element.dataset.step === String(selected));
  }
  arrange(tree);
}

function drawFinished({ judgment, outline, file: outlineFile, latex, svg }: NonNullable<Progress["finished"]>): Child[] {
  const exports: [string, string, string, string?][] = [
    ["Save outline", "derivation.txt", outlineFile],
    ["Save LaTeX", "derivation.tex", latex],
    ["Save SVG", "derivation.svg", svg, "image/svg+xml"],
  ];
  const savers = exports.map(([label, ...file]) =>
    button(label, () => {
      save(...file);
    }),
  );
  const owner = assignment;
  const handBack = (): void => owner?.handBack(outline);
  return [
    verdict({ text: "Finished. The kernel has checked the whole derivation.", tone: "yes" }),
    make("p", "term", code(judgment)),
    make("div", "controls", owner && button(`Use as the answer to ${owner.title}`, handBack, "primary"), ...savers),
  ];
}

function draw(answer: Progress): void {
  // The buttons are made afresh, so the keyboard's place must be found again.
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement : undefined;
  const wasWorking = [palette, feedback].some((part) => part.contains(focused ?? null));
  fill(tree, ...drawTree(answer.drawing));
  const rows = answer.goals.map(({ number, text, term }) => {
    const row = button(code(text), () => {
      select(number);
    });
    row.dataset.step = String(number);
    if (term !== null) row.append(make("span", "remark", "for ", code(term)));
    return row;
  });
  fill(goals, ...rows);
  const choices = answer.rules.map(({ rule, label }) => {
    const choice = button(label, () => {
      play(rule);
    });
    choice.dataset.rule = rule;
    return choice;
  });
  fill(palette, ...choices);
  fill(finished, ...(answer.finished ? drawFinished(answer.finished) : []));
  hint.disabled = answer.finished !== null;
  for (const part of [goals, palette]) part.parentElement?.toggleAttribute("hidden", hint.disabled);
  markSelected();
  const same = choices.find((choice) => choice.dataset.rule === focused?.dataset.rule);
  if (wasWorking) (finished.querySelector("button") ?? same ?? choices[0])?.focus();
}

function begin(owner?: Assignment): void {
  assignment = owner;
  later(async () => {
    attempt = { start: owner?.start ?? start.value, classical: !owner && classical.checked, rules: rules.value, moves: [] };
    keepHere("start", start.value);
    keepHere("classical", String(classical.checked));
    find("starting", HTMLElement).hidden = owner !== undefined;
    fill(find("assignment", HTMLElement), ...(owner ? [`${owner.title} of your sheet. `, button("Leave it", leave)] : []));
    [progress, selected] = [undefined, 0];
    for (const part of [tree, goals, palette, feedback, finished]) fill(part);
    await restore();
  });
}

function leave(): void {
  closeAssignment();
  find("build-tab", HTMLElement).focus();
}

export function closeAssignment(): void {
  if (assignment === undefined) return;
  assignment.abandon();
  begin();
}

export function openAssignment(owner: Assignment): void {
  if (owner.textbook !== (rules.value !== "paper")) rules.value = owner.textbook ? "programming" : "paper";
  begin(owner);
}

/** Puts the keyboard at the next thing to do, once there is one. */
export function focusBuilder(): void {
  queue = queue.then(() => (finished.querySelector("button") ?? palette.querySelector("button"))?.focus());
}

/** A sheet can turn hints off for as long as it is open. */
export function allowHints(areAllowed: boolean): void {
  hint.hidden = !areAllowed;
}

export function startBuilder(): void {
  start.value = recallHere("start") ?? start.value;
  classical.checked = recallHere("classical") === "true";
  const restart = (): void => {
    begin();
  };
  keepChoice(rules, restart);
  classical.addEventListener("change", restart);
  onKeptElsewhere((key) => {
    if (key === keyOf(attempt)) later(restore);
  });
  find("starting", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    begin();
  });
  for (const example of document.querySelectorAll<HTMLElement>("[data-goal]")) {
    example.addEventListener("click", () => {
      [start.value, classical.checked] = [example.dataset.goal ?? "", "classical" in example.dataset];
      begin();
    });
  }
  tree.addEventListener("click", ({ target }) => {
    const step = target instanceof Element ? target.closest<HTMLElement>("li.open")?.dataset.step : undefined;
    if (step !== undefined) select(Number(step));
  });
  onClick("undo", undo);
  onClick("clear", clear);
  begin();
}
