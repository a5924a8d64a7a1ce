// What the editor shows under the pointer: a problem, or a type.

import type { Diagnostic } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { activateHover, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type { Hover, Problem } from "../../core/protocol";
import { make, prose } from "../dom";
import { type Fix, fixButton } from "../problems";

/** A problem with no place has none. */
export function diagnosticsOf(problem: Problem, applyFix: (fix: Fix) => void): Diagnostic[] {
  const [place] = problem.labels;
  if (place === undefined) {
    return [];
  }
  const renderMessage = (): HTMLElement => {
    const remarks = [place.text, ...problem.help].filter((remark) => remark !== "");
    return make(
      "div",
      "tip",
      make("strong", "", prose(problem.message)),
      ...remarks.map((remark) => make("p", "", prose(remark))),
      make("div", "row", ...problem.fixes.map((fix) => fixButton(fix, applyFix))),
    );
  };
  const severity = problem.severity === "note" ? "info" : problem.severity;
  return [{ from: place.from, to: place.to, severity, message: problem.message, renderMessage }];
}

/** Ctrl+I or Cmd+I shows the type at the cursor. */
export function typesOnHover(ask: (offset: number) => Promise<Hover | null>): Extension {
  const tooltips = hoverTooltip(
    async (view, offset) => {
      const text = view.state.doc;
      const hover = await ask(offset);
      return hover === null || view.state.doc !== text ? null : tooltipOf(hover);
    },
    { hideOnChange: true },
  );
  const keys = keymap.of([
    {
      key: "Mod-i",
      run: (view): boolean => {
        activateHover(view, view.state.selection.main.head, 1, { until: (change) => change.selection !== undefined });
        return true;
      },
    },
  ]);
  return [tooltips, keys];
}

function tooltipOf({ from, to, signature, comment }: Hover): Tooltip {
  const dom = make("div", "tip", make("pre", "", signature));
  if (comment !== null) {
    dom.append(make("p", "", prose(comment)));
  }
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}
