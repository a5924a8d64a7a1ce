// What a run prints, as it prints it.

import { appendInSight, make } from "../page/dom";
import { problemCard } from "../page/problems";
import { language, withText } from "../page/words";
import type { View } from "./pane";

export const outputView: View = {
  name: "output",

  async fill(body, compiler, program): Promise<void> {
    const printed = make("pre", "printed");
    body.append(printed);
    await compiler.run(program, language(), false, ({ output, isOver, problem }) => {
      if (output !== "") {
        printed.append(output);
      }
      if (problem !== null) {
        appendInSight(body, problemCard(problem));
      } else if (isOver && !printed.hasChildNodes()) {
        body.append(withText(make("p", "remark"), "noOutput"));
      }
    });
  },
};
