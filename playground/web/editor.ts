// The editor. Its colours and its errors come from the libraries' own reader.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";

import type { Marks, Span } from "./protocol";

/** Chromium takes minutes to type over a selection that has thousands of coloured pieces in one line. */
const LONGEST_COLOURED_LINE = 500;

/** Decorations that follow edits until they are replaced. */
function layer(): [StateField<DecorationSet>, (decorations: DecorationSet) => StateEffect<DecorationSet>] {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return [field, (decorations) => replace.of(decorations)];
}

const [colours, setColours] = layer();
const [current, setCurrent] = layer();

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, edited: () => void, moved: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet }) => {
      if (docChanged) edited();
      else if (selectionSet) moved();
    });
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        // Tab is left alone, so that it leaves the editor.
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Source" }),
        colours,
        current,
        listener,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, selection: { anchor: 0 } });
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  lineAt(offset: number): number {
    const { doc } = this.view.state;
    return doc.lineAt(Math.min(offset, doc.length)).number;
  }

  moveTo(anchor: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(anchor, this.view.state.doc.length) }, scrollIntoView: true });
  }

  mark({ tokens, errors }: Marks): void {
    const { doc } = this.view.state;
    const coloured = tokens.filter(({ from, to }) => from < to && doc.lineAt(from).length <= LONGEST_COLOURED_LINE);
    const ranges = coloured.map((token) => Decoration.mark({ class: `token-${token.class}` }).range(token.from, token.to));
    const diagnostics = errors.map((error) => ({ ...error, severity: "error" as const }));
    this.view.dispatch({ effects: setColours(Decoration.set(ranges)) }, setDiagnostics(this.view.state, diagnostics));
  }

  /** Shades the lines of the statement that the panels are about. */
  shade(statement: Span | undefined): void {
    const { doc } = this.view.state;
    const lines = [];
    for (let at = statement?.from ?? Infinity; at <= Math.min(statement?.to ?? 0, doc.length); at = doc.lineAt(at).to + 1) {
      lines.push(Decoration.line({ class: "current" }).range(doc.lineAt(at).from));
    }
    this.view.dispatch({ effects: setCurrent(Decoration.set(lines)) });
  }
}
