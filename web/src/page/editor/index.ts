// The editor of Util source. It leaves Tab alone, so the keyboard can always leave it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Analysis, Hover, Range } from "../../core/protocol";
import { find } from "../dom";
import type { Fix } from "../problems";
import { withLabel } from "../words";
import { Marks } from "./marks";
import { diagnosticsOf, typesOnHover } from "./tooltips";

export class Editor {
  private readonly colours = new Marks();
  private readonly place = new Marks();
  private readonly extensions: Extension;
  private readonly view = new EditorView({ parent: find("#editor", HTMLElement) });
  /** The text that the problems on show, and their fixes, are about. */
  private analysed: string | undefined;

  constructor(onChange: () => void, askHover: (offset: number) => Promise<Hover | null>) {
    this.extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      typesOnHover(askHover),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.colours.extension,
      this.place.extension,
      EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
      EditorView.lineWrapping,
      EditorView.updateListener.of((update) => {
        if (update.docChanged) {
          onChange();
        }
      }),
    ];
    withLabel(this.view.contentDOM, "source");
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get isComposing(): boolean {
    return this.view.composing;
  }

  /** Starts afresh, with nothing to undo. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Changes all of the text, as one step that can be undone. */
  replace(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
  }

  /** Like `replace`, but the cursor stays about where it was. */
  reformat(text: string): void {
    const cursor = this.view.state.selection.main.head;
    this.replace(text);
    this.view.dispatch({ selection: { anchor: Math.min(cursor, this.view.state.doc.length) } });
  }

  annotate({ highlights, problems }: Pick<Analysis, "highlights" | "problems">): void {
    this.analysed = this.text;
    this.colours.show(
      this.view,
      highlights.map((highlight) => ({ ...highlight, style: `tok-${highlight.style}` })),
    );
    const diagnostics = problems.flatMap((problem) => diagnosticsOf(problem, this.applyFix));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  readonly applyFix = ({ from, to, replacement }: Fix): void => {
    if (this.analysed === this.text) {
      this.view.dispatch({ changes: { from, to, insert: replacement }, annotations: isolateHistory.of("full") });
      this.view.focus();
    }
  };

  readonly select = ({ from, to }: Range): void => {
    if (this.analysed === this.text) {
      this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      this.view.focus();
    }
  };

  /** Scrolls only the editor, so that on a phone the trace's buttons stay under the finger. */
  markPlace(range: Range | undefined): void {
    this.place.show(this.view, range === undefined ? [] : [{ ...range, style: "traced" }]);
    if (range === undefined) {
      return;
    }
    const line = this.view.lineBlockAt(range.from);
    const scroller = this.view.scrollDOM;
    if (line.top < scroller.scrollTop || line.bottom + line.height > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = line.top - scroller.clientHeight / 2;
    }
  }
}
