// A program as it is stored, in a link or in the browser. Version 1 is a JSON object.

import type { Form, Program } from "../core/protocol";

export const VERSION = 1;

const FORMS: Form[] = ["binds", "do", "raw"];

export function toFields({ source, input, dialect, isUntyped, form }: Program): object {
  return { source, input, dialect, untyped: isUntyped, form };
}

/** Gives nothing unless every field is there and of the right type. */
export function fromFields(fields: unknown): Program | undefined {
  const { source, input, dialect, untyped, form } = Object(fields) as Record<string, unknown>;
  const knownForm = FORMS.find((known) => known === form);
  const areTexts = typeof source === "string" && typeof input === "string" && typeof dialect === "string";
  if (!areTexts || typeof untyped !== "boolean" || knownForm === undefined) {
    return undefined;
  }
  return { source, input, dialect, isUntyped: untyped, form: knownForm };
}
