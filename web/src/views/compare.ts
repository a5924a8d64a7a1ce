// The dialects, grouped by what the program prints in them.

import type { Comparison } from "../core/protocol";
import { make, prose } from "../page/dom";
import { language, withText } from "../page/words";
import type { View } from "./pane";

export const compareView: View = {
  name: "compare",

  async fill(body, compiler, program): Promise<void> {
    const comparison = await compiler.ask("compare", { program, language: language() });
    // The worker's memory is given back.
    compiler.stop();
    if (comparison === null) {
      body.append(withText(make("p", "remark"), "cannotRun"));
      return;
    }
    body.append(...comparison.groups.map(group), make("p", "remark", prose(comparison.summary)));
  },
};

function group({ dialects, output, remark, isFault }: Comparison["groups"][number]): HTMLElement {
  const names = make("dl");
  for (const { name, computation } of dialects) {
    const term = make("dt", "", make("code", "", name));
    const type = make("dd", "", make("code", "", computation));
    names.append(make("div", "", term, type));
  }
  const outcome = make("div", "outcome", make("pre", "printed", output));
  if (remark !== null) {
    outcome.append(make("p", isFault ? "problem error" : "remark", prose(remark)));
  }
  return make("div", "group", outcome, names);
}
