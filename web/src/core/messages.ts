// What the page and a worker post to each other.

/** Why the compiler could not answer. The worker is of no use after any of these. */
export type Failure = "too-deep" | "out-of-memory" | "broken";

export interface Request {
  module: WebAssembly.Module;
  /** A question of `protocol.ts`, as JSON. */
  question: string;
}

export type Reply = { answer: string } | { failure: Failure };
