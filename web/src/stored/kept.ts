// The program that the browser keeps across a reload: its fields and a version, in `localStorage`.

import type { Program } from "../core/protocol";
import { fromFields, toFields, VERSION } from "./program";

const KEY = "utilc.program";

/** Text that is damaged, or from a later release, is copied to a key that starts with this. */
const SET_ASIDE = "utilc.unreadable.";

export type Kept = { program: Program } | "nothing" | "unreadable";

export function loadKept(): Kept {
  const text = storedText();
  if (text === null) {
    return "nothing";
  }
  const program = parse(text);
  return program === undefined ? "unreadable" : { program };
}

/** Says whether it worked. The browser may have no room, or allow no storage. */
export function keep(program: Program): boolean {
  try {
    const earlier = storedText();
    if (earlier !== null && parse(earlier) === undefined) {
      localStorage.setItem(SET_ASIDE + String(Date.now()), earlier);
    }
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...toFields(program) }));
    return true;
  } catch {
    return false;
  }
}

function storedText(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function parse(text: string): Program | undefined {
  try {
    const fields = JSON.parse(text) as { version?: unknown };
    return fields.version === VERSION ? fromFields(fields) : undefined;
  } catch {
    return undefined;
  }
}
