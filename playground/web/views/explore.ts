// The editor's side of Explore: the text, its examples, and which statement is chosen.

import { button, code, failure, fill, find, make, onClick, outdate, show } from "../dom";
import { Editor } from "../editor";
import { Engine, Stopped } from "../engine";
import { copyLink, onFiles, readText, save } from "../files";
import type { Line, Span } from "../protocol";
import { isText, isTexts, keep, keepHere, recall, recallHere } from "../storage";
import { forgetStatement, showStatement } from "./statement";

/** The files of `examples/` by name, from the build. */
declare const EXAMPLES: Record<string, string>;

const WELCOME = `-- Put the cursor on a statement, and change it.
<1 + shift k. k (k 2)>

-- Normalising specialises a function.
def power n x = natrec n 1 (\\_ r. x * r)
power 3

-- Here the paper's algorithm changes the meaning.
\\x y. <x (shift k. k (k y))>
`;
const MOST_DRAFTS = 20;
const MOST_RESULTS = 200;
const PAUSE_MILLISECONDS = 60;

const [reader, summariser] = [new Engine(), new Engine()];
const menu = find("examples", HTMLSelectElement);
const summary = find("summary", HTMLElement);
const invitation = find("no-statement", HTMLElement).textContent;
/** The text as this tab last kept it. */
let kept = recallHere("source") ?? WELCOME;
const editor = new Editor(find("editor", HTMLElement), kept, edited, follow);
/** Where the statements are, or `undefined` until the text has been read again. */
let statements: Span[] | undefined;
let chosen: number | undefined;
let timer = 0;

function edited(): void {
  // Another tab's text is about to be written over. An earlier state of this tab's own need not stay beside it.
  const other = recall("source", isText) ?? kept;
  if (other !== kept) shelve(other, kept);
  kept = editor.text;
  keepHere("source", kept);
  statements = chosen = undefined;
  for (const engine of [reader, summariser]) engine.stop();
  outdate(summary);
  forgetStatement();
  clearTimeout(timer);
  timer = window.setTimeout(() => void read(), PAUSE_MILLISECONDS);
}

/** If one statement breaks the work off, each is asked about by itself, so that the others keep their results. */
async function summarise(text: string, count: number): Promise<Line[]> {
  const broken = (error: unknown): Line => {
    if (error instanceof Stopped || !(error instanceof Error)) throw error;
    return { text: error.message, tone: "plain" };
  };
  return summariser.ask("summary", { text, count }).catch((error: unknown) => {
    if (error instanceof Stopped) throw error;
    const row = (_: unknown, index: number): Promise<Line> => summariser.ask("row", { statement: { text, index } }).catch(broken);
    return Promise.all(Array.from({ length: count }, row));
  });
}

function list(text: string, spans: Span[]): Promise<void> {
  const count = Math.min(spans.length, MOST_RESULTS);
  const draw = ({ text: result, tone }: Line, index: number): HTMLElement => {
    const from = spans[index]?.from ?? 0;
    const choose = (): void => {
      editor.moveTo(from);
    };
    const row = button(make("span", "line", String(editor.lineAt(from))), choose, tone);
    row.append(code(result));
    row.ariaCurrent = String(index === chosen);
    return row;
  };
  const more = `${String(spans.length - count)} more statements. Put the cursor on one to see it.`;
  return show(summary, summarise(text, count), (lines) => [...lines.map(draw), spans.length > count && make("p", "remark", more)]);
}

async function read(): Promise<void> {
  const [{ text }, instead] = [editor, find("no-statement", HTMLElement)];
  try {
    const marks = await reader.ask("marks", { text });
    editor.mark(marks);
    statements = marks.statements;
    fill(instead, invitation);
  } catch (error) {
    const message = failure(error);
    if (message === undefined) return;
    statements = [];
    fill(instead, message);
  }
  follow();
  await list(text, statements);
}

function follow(): void {
  if (statements === undefined) return;
  const index = Math.max(0, statements.findLastIndex(({ from }) => from <= editor.cursor));
  if (index === chosen) return;
  chosen = index;
  const span = statements[index];
  // The editor takes no change while it is telling of one.
  queueMicrotask(() => {
    editor.shade(span);
  });
  summary.querySelectorAll("button").forEach((row, place) => (row.ariaCurrent = String(place === index)));
  showStatement(span && { text: editor.text, index });
}

function drafts(): string[] {
  return recall("drafts", isTexts) ?? [];
}

function listExamples(): void {
  const group = (label: string, entries: [string, string][]): HTMLElement | false => {
    const element = make("optgroup", "", ...entries.map(([name, text]) => new Option(name, text)));
    element.label = label;
    return entries.length > 0 && element;
  };
  const earlier = drafts().map((text): [string, string] => [text.trim().slice(0, 40), text]);
  const examples = group("Examples", [["welcome", WELCOME], ...Object.entries(EXAMPLES)]);
  fill(menu, new Option("Choose…", ""), examples, group("Your earlier texts", earlier));
}

/** Puts a text of the user's own in the menu, in place of `outdated`. */
function shelve(text: string, outdated?: string): void {
  if (text.trim() === "" || [editor.text, WELCOME, ...Object.values(EXAMPLES)].includes(text)) return;
  keep("drafts", [text, ...drafts().filter((draft) => draft !== text && draft !== outdated)].slice(0, MOST_DRAFTS));
  listExamples();
}

/** The text that this replaces stays in the menu. */
export function openSource(given: string): void {
  const old = editor.text;
  editor.text = given.replace(/^\uFEFF+/, "");
  shelve(old);
  listExamples();
}

export function startExplore(): void {
  listExamples();
  menu.addEventListener("change", () => {
    if (menu.value !== "") openSource(menu.value);
  });
  onFiles("open-source", ([file]) => {
    readText(file, openSource);
  });
  onClick("save-source", () => {
    save("playground.tdpe", editor.text);
  });
  onClick("link-source", () => copyLink("source", editor.text));
  void read();
}
