// Makes a link to a program, and hands it over.

import type { Program } from "../core/protocol";
import { makeFragment } from "../stored/link";
import { copyText, make } from "./dom";
import { notify } from "./notices";
import { withLabel } from "./words";

export async function share(program: Program): Promise<void> {
  const fragment = await makeFragment(program);
  if (fragment === undefined) {
    notify("passing", "noLink");
    return;
  }
  const field = withLabel(make("input"), "link");
  field.readOnly = true;
  field.value = new URL(fragment, location.href).href;
  notify("passing", (await copyText(field.value)) ? "linkCopied" : "linkShown", field);
  field.focus();
  field.select();
}
