// The panels about one statement.

import { type Child, announce, button, code, fill, find, make, outdate, prose, show, verdict } from "../dom";
import { Engine, Stopped } from "../engine";
import { save } from "../files";
import type { Form, Run, Statement } from "../protocol";
import { keepChoice } from "../storage";
import { drawTree } from "../tree";

const [engine, certifier] = [new Engine(), new Engine()];
const rules = find("explore-rules", HTMLSelectElement);
let current: Statement | undefined;

keepChoice(rules, () => {
  if (current) showStatement(current);
});

function panel(id: string): HTMLElement {
  return find(id, HTMLElement);
}

async function saveCertificate(statement: Statement, strategy: string): Promise<void> {
  try {
    save(`${strategy}.cert`, await certifier.ask("certify", { statement, strategy }));
  } catch (error) {
    if (error instanceof Error && !(error instanceof Stopped)) announce(`There is no certificate: ${error.message}`);
  }
}

/** That of the default strategy shows at once. */
function drawWitness(witness: string, strategy: string): Child {
  const details = make("details", "witness", make("summary", "", "Witness"), make("pre", "", witness));
  details.open = strategy === "cbv";
  return details;
}

function drawForm({ text, note, witness, claim }: Form, strategy: string): Child[] {
  return [
    make("p", "term", code(text)),
    claim && verdict(claim),
    note !== null && make("p", "note", ...prose(note)),
    witness !== null && drawWitness(witness, strategy),
  ];
}

/** One line shows at first, and the buttons show more or fewer. */
function drawStepper({ steps, result, obstacle }: Run): Child[] {
  const lines = steps.map(({ parts: [before, redex, after], rule, continuation }) => {
    const term = make("code", "", before, make("mark", "", redex), after);
    const captured = continuation !== null && make("span", "captured", code(continuation));
    return make("li", "", term, make("span", "label", rule), captured);
  });
  const remark = result === null ? "The page shows no more; tdpe step does." : obstacle;
  lines.push(make("li", "result", result !== null && code(result), make("span", "remark", remark)));
  const [list, place] = [make("ol", "steps", ...lines), make("output", "")];
  let shown = 0;
  const go = (wanted: number): void => {
    shown = Math.max(0, Math.min(steps.length, wanted));
    lines.forEach((line, number) => (line.hidden = number > shown));
    place.value = `${String(shown)} of ${String(steps.length)} steps`;
    list.scrollTop = list.scrollHeight;
  };
  go(0);
  const moves: [string, () => number][] = [["Back", () => shown - 1], ["Step", () => shown + 1], ["Run", () => Infinity]];
  const buttons = moves.map(([name, wanted]) =>
    button(name, () => {
      go(wanted());
    }),
  );
  return [steps.length > 0 && make("div", "controls", ...buttons, place), list];
}

/** The text has changed, so the panels are about a statement that may be gone. */
export function forgetStatement(): void {
  current = undefined;
  engine.stop();
  document.querySelectorAll<HTMLElement>("#judgment, #verdicts, [data-strategy], #stepper, #derivation").forEach(outdate);
}

export function showStatement(statement: Statement | undefined): void {
  current = statement;
  engine.stop();
  const [details, typed] = [panel("details"), document.querySelectorAll<HTMLElement>(".if-typed")];
  details.hidden = panel("drawn").hidden = statement === undefined;
  panel("no-statement").hidden = statement !== undefined;
  if (statement === undefined) return;

  const judgment = engine.ask("judgment", { statement });
  const reveal = (isTyped: boolean): void => {
    for (const section of typed) section.hidden = !isTyped;
  };
  judgment.then(
    () => {
      reveal(true);
    },
    (error: unknown) => {
      if (!(error instanceof Stopped)) reveal(false);
    },
  );
  void show(panel("judgment"), judgment, ({ text, type }) => [
    make("p", "term type", code(type)),
    make("p", "remark", code(text)),
  ]);
  void show(panel("stepper"), engine.ask("steps", { statement }), drawStepper);
  const drawing = engine.ask("derivation", { statement, rules: rules.value });
  void show(panel("derivation"), drawing, drawTree);
  drawing.catch(() => judgment).catch((error: unknown) => {
    // The error is already shown above.
    if (!(error instanceof Stopped)) fill(panel("derivation"), make("p", "remark", "There is none to draw."));
  });
  // These come last, since only they can take long.
  void show(panel("verdicts"), engine.ask("verdicts", { statement }), (lines) => lines.map(verdict));
  for (const row of details.querySelectorAll<HTMLElement>("[data-strategy]")) {
    const strategy = row.dataset.strategy ?? "";
    void show(row, engine.ask("forms", { statement, strategy }), (forms) => {
      const saver = button("Save certificate", () => saveCertificate(statement, strategy), "quiet");
      saver.ariaLabel = `Save certificate for ${strategy}`;
      return [saver, ...forms.flatMap((form) => drawForm(form, strategy))];
    });
  }
}
