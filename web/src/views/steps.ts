// How each definition becomes Haskell, one rewrite at a time.

import type { Explanation, Step, Word } from "../core/protocol";
import { make } from "../page/dom";
import { language, type Phrase, withText } from "../page/words";
import { colourHaskell } from "./colour";
import type { View } from "./pane";

/** Whether each definition was last seen unfolded, so that an edit leaves it so. */
const unfolded = new Map<string, boolean>();

export const stepsView: View = {
  name: "steps",

  async fill(body, compiler, program): Promise<void> {
    const explanations = await compiler.ask("explain", { program, language: language() });
    if (explanations.length === 0) {
      body.append(withText(make("p", "remark"), "noSteps"));
    }
    for (const [index, explanation] of explanations.entries()) {
      const details = definition(explanation);
      details.open = unfolded.get(explanation.name) ?? index === 0;
      details.addEventListener("toggle", () => unfolded.set(explanation.name, details.open));
      body.append(details);
    }
  },
};

/** It is drawn when first unfolded, as a long program has thousands of steps. */
function definition({ name, source, translation, steps, result }: Explanation): HTMLDetailsElement {
  const details = make("details", "definition", make("summary", "", make("code", "", name)));
  const draw = (): void => {
    details.append(
      heading("stepsSource"),
      make("pre", "listing", source.trimEnd()),
      heading("translation"),
      make("pre", "listing", colourHaskell(translation.trimEnd())),
    );
    if (steps.length > 0) {
      details.append(heading("simplification"), make("ol", "rewrites", ...steps.map(rewrite)));
    }
    details.append(heading("result"), make("pre", "listing", colourHaskell(result.trimEnd())));
  };
  details.addEventListener("toggle", draw, { once: true });
  return details;
}

function heading(phrase: Phrase): HTMLElement {
  return withText(make("h3"), phrase);
}

function rewrite({ laws, change }: Step): HTMLElement {
  const item = make("li");
  for (const { name, equation, count } of laws) {
    const title = count === 1 ? name : `${name} ×${String(count)}`;
    item.append(make("p", "law", make("strong", "", title), make("code", "", equation)));
  }
  if (change === null) {
    item.append(withText(make("p", "remark"), "tooMuch"));
  } else {
    item.append(line(change.before, "del"), line(change.after, "ins"));
  }
  return item;
}

/** Changed words that are neighbours share one mark. */
function line(words: Word[], tag: "del" | "ins"): HTMLElement {
  const element = make("pre", `change ${tag}`);
  let mark: HTMLElement | undefined;
  for (const { text, isChanged } of words) {
    if (!isChanged) {
      mark = undefined;
      element.append(" ", text);
    } else if (mark === undefined) {
      mark = make(tag, "", text);
      element.append(" ", mark);
    } else {
      mark.append(" ", text);
    }
  }
  element.firstChild?.remove();
  return element;
}
