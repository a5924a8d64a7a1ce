// Problems written out in full, as the command line shows them.

import type { Problem, Range } from "../core/protocol";
import { button, make, prose } from "./dom";
import { say } from "./words";

/** A line of source, or of marks under one. Wrapping would part the two. */
const QUOTED_LINE = /^[ \d]+\|/;

export type Fix = Problem["fixes"][number];

export interface Mender {
  select: (range: Range) => void;
  applyFix: (fix: Fix) => void;
}

export function problemCard(problem: Problem): HTMLElement {
  const lines = problem.rendered.trimEnd().split(/(?<=\n)/);
  const pieces = lines.map((line) => (QUOTED_LINE.test(line) ? make("span", "unbroken", line) : line));
  return make("div", `problem ${problem.severity}`, make("pre", "", ...pieces));
}

/** With buttons that go to its place and apply its fixes. */
export function mendableCard(problem: Problem, mender: Mender): HTMLElement {
  const card = problemCard(problem);
  const [place] = problem.labels;
  if (place !== undefined) {
    const fixes = problem.fixes.map((fix) => fixButton(fix, mender.applyFix));
    card.append(
      make(
        "div",
        "row",
        ...fixes,
        button("showPlace", () => {
          mender.select(place);
        }),
      ),
    );
  }
  return card;
}

export function fixButton(fix: Fix, applyFix: (fix: Fix) => void): HTMLElement {
  const change = fix.from === fix.to ? "fixInsert" : "fixReplace";
  const wording = fix.replacement === "" ? say("fixDelete") : say(change, fix.replacement.trim() || "␣");
  const element = make("button", "", prose(wording));
  element.addEventListener("click", () => {
    applyFix(fix);
  });
  return element;
}
