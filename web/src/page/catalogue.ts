// What the compiler says of itself, and what the page says when it gets no answer.

import { Compiler, Unanswered } from "../core/compiler";
import type { Catalogue, Language } from "../core/protocol";
import { make } from "./dom";
import { withText } from "./words";

const known = new Map<Language, Catalogue>();

/** It has a worker of its own, so that no program can hold it up. */
export async function loadCatalogue(language: Language): Promise<Catalogue> {
  const compiler = new Compiler();
  const catalogue = known.get(language) ?? (await compiler.ask("catalogue", { language }));
  compiler.stop();
  known.set(language, catalogue);
  return catalogue;
}

export function reasonOf(error: unknown): Unanswered["reason"] {
  if (error instanceof Unanswered) {
    return error.reason;
  }
  console.error(error);
  return "broken";
}

export function failureMessage(reason: Unanswered["reason"]): HTMLElement {
  const [catalogue] = known.values();
  const className = reason === "stopped" ? "remark" : "problem error";
  return withText(make("p", className), reason, catalogue?.nesting.toLocaleString("en"));
}
