// The controls that together hold the program: its text, its input and its options.

import { Compiler } from "../core/compiler";
import type { Form, Hover, Program } from "../core/protocol";
import { failureMessage, reasonOf } from "./catalogue";
import { DialectPicker } from "./dialect";
import { find } from "./dom";
import { Editor } from "./editor";
import { notify } from "./notices";
import { language } from "./words";

export class ProgramForm {
  readonly editor: Editor;
  readonly dialect: DialectPicker;
  private readonly input = find("#input", HTMLTextAreaElement);
  private readonly untyped = find("#untyped", HTMLInputElement);
  /** For hovers and formatting. A new question ends one that is still open. */
  private readonly compiler = new Compiler();
  private openQuestions = 0;

  constructor(private readonly onEdit: () => void) {
    this.editor = new Editor(onEdit, (offset) => this.hover(offset));
    this.dialect = new DialectPicker(onEdit);
    this.input.addEventListener("input", onEdit);
    this.untyped.addEventListener("change", onEdit);
    find("#form", HTMLElement).addEventListener("change", onEdit);
    find("#format", HTMLElement).addEventListener("click", () => void this.format());
  }

  get program(): Program {
    return {
      source: this.editor.text,
      input: this.input.value,
      dialect: this.dialect.value,
      isUntyped: this.untyped.checked,
      form: find("#form :checked", HTMLInputElement).value as Form,
    };
  }

  /** Shows another program. That is no edit, and cannot be undone. */
  open(program: Program): void {
    this.setOptions(program);
    this.editor.open(program.source);
  }

  /** Edits this program into another. */
  replace(program: Program): void {
    this.setOptions(program);
    this.editor.replace(program.source);
    this.onEdit();
  }

  private setOptions({ input, dialect, isUntyped, form }: Program): void {
    this.input.value = input;
    this.dialect.value = dialect;
    this.untyped.checked = isUntyped;
    find(`#form [value=${form}]`, HTMLInputElement).checked = true;
  }

  private async alone<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    if (this.openQuestions > 0) {
      this.compiler.stop();
    }
    this.openQuestions += 1;
    try {
      return await ask();
    } finally {
      this.openQuestions -= 1;
    }
  }

  private hover(offset: number): Promise<Hover | null> {
    const about = { program: this.program, language: language(), offset };
    return this.alone(() => this.compiler.ask("hover", about)).catch(() => null);
  }

  private async format(): Promise<void> {
    const about = { program: this.program, language: language() };
    try {
      const formatted = await this.alone(() => this.compiler.ask("format", about));
      if (formatted === null) {
        notify("passing", "notFormatted");
      } else if (this.editor.text === about.program.source && formatted !== about.program.source) {
        this.editor.reformat(formatted);
      }
    } catch (error) {
      notify("passing", "formatFailed", failureMessage(reasonOf(error)));
    }
  }
}
