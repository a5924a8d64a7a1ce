// The programs of `samples`, and their menu.

import type { Program } from "../core/protocol";
import { find } from "./dom";
import { withText } from "./words";

const FOLDER = "../../../samples/";

const FILES = import.meta.glob<string>("../../../samples/*.{util,in}", {
  query: "?raw",
  import: "default",
  eager: true,
});

const NAMES = Object.keys(FILES)
  .filter((path) => path.endsWith(".util"))
  .map((path) => path.slice(FOLDER.length, -".util".length));

export const FIRST_SAMPLE = sample("two-orders");

function sample(name: string): Program {
  const source = FILES[`${FOLDER}${name}.util`] ?? "";
  const input = FILES[`${FOLDER}${name}.in`] ?? "";
  return { source, input, dialect: "", isUntyped: false, form: "binds" };
}

/** Whether the menu can give this text and input back. */
export function isSample({ source, input }: Program): boolean {
  return NAMES.map(sample).some((known) => known.source === source && known.input === input);
}

export function setUpSamples(onChoose: (program: Program) => void): void {
  const menu = find("#samples", HTMLSelectElement);
  const heading = withText(new Option("", "", true, true), "samples");
  heading.disabled = true;
  menu.append(heading, ...NAMES.map((name) => new Option(name, name)));
  menu.addEventListener("change", () => {
    onChoose(sample(menu.value));
  });
}

/** The menu names a sample for as long as that is the text in the editor. */
export function nameSample(source: string): void {
  find("#samples", HTMLSelectElement).value = NAMES.find((name) => sample(name).source === source) ?? "";
}
