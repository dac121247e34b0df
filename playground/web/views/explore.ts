// The editor's side of Explore: the text, its examples, and which statement is chosen.

import { button, code, fill, find, make, onClick, show } from "../dom";
import { Editor } from "../editor";
import { Engine } from "../engine";
import { copyLink, onFile, readText, save } from "../files";
import type { Span } from "../protocol";
import { isText, isTexts, keep, recall } from "../storage";
import { showStatement } from "./statement";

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
const PAUSE_MILLISECONDS = 60;

const [reader, summariser] = [new Engine(), new Engine()];
const menu = find("examples", HTMLSelectElement);
const summary = find("summary", HTMLElement);
const editor = new Editor(find("editor", HTMLElement), recall("source", isText) ?? WELCOME, edited, follow);
/** Where the statements are, or `undefined` until the text has been read again. */
let statements: Span[] | undefined;
let chosen: number | undefined;
let timer = 0;

function edited(): void {
  keep("source", editor.text);
  statements = chosen = undefined;
  reader.stop();
  clearTimeout(timer);
  timer = window.setTimeout(() => void read(), PAUSE_MILLISECONDS);
}

async function read(): Promise<void> {
  const { text } = editor;
  summariser.stop();
  const results = summariser.ask("summary", { text });
  const listed = show(summary, results, ({ lines, more }) => [
    ...lines.map(({ line, text: result, tone }, index) => {
      const choose = (): void => {
        editor.moveTo(statements?.[index]?.from ?? 0);
      };
      const row = button(make("span", "line", String(line)), choose, tone);
      row.append(code(result));
      row.ariaCurrent = String(index === chosen);
      return row;
    }),
    more > 0 && make("p", "remark", `${String(more)} more statements. Put the cursor on one to see it.`),
  ]);
  // If reading fails, the summary fails in the same way, and says so.
  const marks = await reader.ask("marks", { text }).catch(() => undefined);
  if (text === editor.text) {
    if (marks) editor.mark(marks);
    statements = marks?.statements ?? [];
    follow();
  }
  await listed;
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

/** Text of the user's own that this replaces stays in the menu. */
export function openSource(given: string): void {
  const [old, text] = [editor.text, given.replace(/^\uFEFF+/, "")];
  if (old.trim() !== "" && ![text, WELCOME, ...Object.values(EXAMPLES)].includes(old)) {
    keep("drafts", [old, ...drafts().filter((draft) => draft !== old)].slice(0, MOST_DRAFTS));
  }
  editor.text = text;
  listExamples();
}

export function startExplore(): void {
  listExamples();
  menu.addEventListener("change", () => {
    if (menu.value !== "") openSource(menu.value);
  });
  onFile("open-source", (file) => {
    readText(file, openSource);
  });
  onClick("save-source", () => {
    save("playground.tdpe", editor.text);
  });
  onClick("link-source", () => copyLink("source", editor.text));
  void read();
}
