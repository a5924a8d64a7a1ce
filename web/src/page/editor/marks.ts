// Marks on the editor's text: the compiler's colours, and the place of a traced event.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "../../core/protocol";

/** A set of marks that is replaced as a whole, and moves with the text in between. */
export class Marks {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) => {
      for (const effect of effects) {
        if (effect.is(this.replace)) {
          return effect.value;
        }
      }
      return marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });

  show(view: EditorView, ranges: (Range & { style: string })[]): void {
    const marks = ranges
      .filter(({ from, to }) => from < to && to <= view.state.doc.length)
      .map(({ from, to, style }) => Decoration.mark({ class: style }).range(from, to));
    view.dispatch({ effects: this.replace.of(Decoration.set(marks, true)) });
  }
}
