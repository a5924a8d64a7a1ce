// What the page and the compiler say to each other. `src/web` is the other side.

export type Language = "en" | "ja";

/** How the Haskell is written: simplified, in `do` notation, or as the rules give it. */
export type Form = "binds" | "do" | "raw";

/** A program, with all else that decides what it does. */
export interface Program {
  source: string;
  input: string;
  /** A name or a stack, as after `--monad`. If it is empty, the pragma or the effects decide. */
  dialect: string;
  isUntyped: boolean;
  form: Form;
}

/** Offsets in the source, in UTF-16 units, as the editor counts. */
export interface Range {
  from: number;
  to: number;
}

export interface Problem {
  severity: "error" | "warning" | "note";
  message: string;
  /** The first is the place of the fault. A fault of the whole program has none. */
  labels: (Range & { text: string })[];
  help: string[];
  fixes: (Range & { replacement: string })[];
  /** All of it as the command line shows it, with the lines of the source. */
  rendered: string;
}

export interface Highlight extends Range {
  style: "keyword" | "comment" | "quoted" | "number" | "operator" | "standard" | "definition" | "constructor";
}

export interface Dialect {
  name: string;
  /** Outermost first. */
  layers: string[];
  computation: string;
}

export interface Catalogue {
  dialects: (Dialect & { summary: string })[];
  layers: { name: string; summary: string }[];
  /** How many brackets and keyword forms may be open at once. */
  nesting: number;
}

export interface Analysis {
  problems: Problem[];
  highlights: Highlight[];
  /** The one in force. There is none if the chosen stack is not allowed, or the text is past reading. */
  dialect: Dialect | null;
  /** The whole module, unless there are errors. */
  haskell: string | null;
  /** Whether it has no errors, and has a main expression. */
  isRunnable: boolean;
}

export interface Hover extends Range {
  signature: string;
  comment: string | null;
}

export interface Word {
  text: string;
  isChanged: boolean;
}

/** One rewrite by the monad laws, or a run of them at one place. */
export interface Step {
  laws: { name: string; equation: string; count: number }[];
  /** There is none if there is too much to show. */
  change: { before: Word[]; after: Word[] } | null;
}

/** How one definition becomes Haskell. */
export interface Explanation {
  name: string;
  source: string;
  translation: string;
  steps: Step[];
  result: string;
}

export interface Comparison {
  /** Each has the dialects in which the program does the same. `remark` says how it ends, if that is notable. */
  groups: { dialects: Dialect[]; output: string; remark: string | null; isFault: boolean }[];
  summary: string;
}

export interface TraceEvent extends Range {
  /** As `event` under `--trace --message-format json`: `set`, `undo`, `choose`, `fail`, `result` and so on. */
  kind: string;
  message: string;
  /** The choice that the run is in afterwards. The root of their tree is 0. */
  choice: number;
  /** The event that begins a choice names the choice that it is a branch of. */
  parent: number | null;
  /** The value that such a branch takes, if it is only a variable, as in `oneOf`. */
  item: string | null;
  references: { name: string; value: string }[];
  /** How much of the output, in UTF-16 units, had been written before it. */
  written: number;
}

/** What a run has done since it was last heard from. */
export interface Progress {
  output: string;
  /** Only a traced run has any. */
  events: TraceEvent[];
  isOver: boolean;
  /** Why it ended early, if it did. */
  problem: Problem | null;
}

interface About {
  program: Program;
  language: Language;
}

/** Each question, with what it takes and what it gives. */
export interface Questions {
  catalogue: { takes: { language: Language }; gives: Catalogue };
  analyse: { takes: About; gives: Analysis };
  hover: { takes: About & { offset: number }; gives: Hover | null };
  /** The source in the standard layout, unless it has syntax errors. */
  format: { takes: About; gives: string | null };
  /** A program with errors has none. */
  explain: { takes: About; gives: Explanation[] };
  /** A program that cannot run has none. */
  compare: { takes: About; gives: Comparison | null };
  start: { takes: About & { isTraced: boolean }; gives: Progress };
  resume: { takes: object; gives: Progress };
}
