// What the page asks of the libraries, and what they answer. `src/request.rs` is the other side.

/** Offsets count UTF-16 units, as the editor does. */
export interface Span {
  from: number;
  to: number;
}

export interface Marks {
  tokens: (Span & { class: string })[];
  errors: (Span & { message: string })[];
  statements: Span[];
}

/** How to colour a line. The libraries decide it. */
export type Tone = "yes" | "no" | "plain";

export interface Line {
  text: string;
  tone: Tone;
}

export interface Form {
  text: string;
  note: string | null;
  witness: string | null;
  claim: Line | null;
}

export interface Drawing {
  html: string;
  legend: string[];
  reason: string | null;
}

export interface Reduction {
  /** The term before, inside and after its redex. */
  parts: [string, string, string];
  rule: string;
  continuation: string | null;
}

export interface Run {
  steps: Reduction[];
  /** The last line, if it was reached, and why that is stuck, if it is. */
  result: string | null;
  obstacle: string | null;
}

export interface Statement {
  text: string;
  index: number;
}

export interface Move {
  goal: number;
  /** Without a rule, the move asks for a hint. */
  rule: string | null;
  choice: string | null;
}

export interface Attempt {
  start: string;
  classical: boolean;
  /** `paper`, or the names of the textbook's rules: `programming` or `logic`. */
  rules: string;
  moves: Move[];
}

export interface Progress {
  drawing: Drawing;
  rules: { rule: string; label: string }[];
  goals: { number: number; text: string; term: string | null }[];
  /** About the last move. After a question or a refusal, that move has not been made. */
  hint: { text: string; move: Move | null } | null;
  question: { prompt: string; suggestions: string[]; open: boolean } | null;
  refusal: string | null;
  finished: { judgment: string; outline: string; file: string; latex: string; svg: string } | null;
}

export interface Problem {
  title: string;
  name: string;
  prompt: string;
  statement: string;
  /** The answer that the file has, or the part of it that the lecturer gives. */
  given: string;
  /** Where the builder starts, if a derivation answers it. */
  start: string | null;
}

export interface Outcome {
  done: boolean;
  feedback: Line[];
}

export interface Sheet {
  title: string;
  settings: string[];
  introduction: string;
  declarations: string;
  textbook: boolean;
  hints: boolean;
  problems: Problem[];
  /** The sheet without its answers, if it has any. */
  handout: string | null;
}

interface About {
  statement: Statement;
}

type Exchange<Question, Answer> = [Question, Answer];

export interface Exchanges {
  decode: Exchange<{ name: string }, string>;
  marks: Exchange<{ text: string }, Marks>;
  summary: Exchange<{ text: string; count: number }, Line[]>;
  row: Exchange<About, Line>;
  judgment: Exchange<About, { text: string; type: string }>;
  verdicts: Exchange<About, Line[]>;
  forms: Exchange<About & { strategy: string }, Form[]>;
  derivation: Exchange<About & { rules: string }, Drawing>;
  steps: Exchange<About, Run>;
  certify: Exchange<About & { strategy: string }, string>;
  verify: Exchange<{ name: string }, { lines: Line[]; more: number; verdict: Line }>;
  build: Exchange<Attempt, Progress>;
  sheet: Exchange<{ text: string }, Sheet>;
  mark: Exchange<{ text: string; answers: string[] }, Outcome[]>;
  compose: Exchange<{ text: string; answers: string[] }, string>;
}

export type Topic = keyof Exchanges;
export type Reply<Answer> = { answer: Answer } | { error: string };

export interface Message {
  request: string;
  /** The file that `decode` or `verify` is about. */
  attachment: Uint8Array;
}
