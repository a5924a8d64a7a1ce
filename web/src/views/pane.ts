// One tab of the results: it starts its view's work, and says how that stands.

import { Compiler } from "../core/compiler";
import type { Program } from "../core/protocol";
import { failureMessage, reasonOf } from "../page/catalogue";
import { appendInSight, button, make } from "../page/dom";
import { withText } from "../page/words";

export type ViewName = "output" | "steps" | "compare" | "trace";

export interface View {
  name: ViewName;
  /** Asks the compiler, and draws the answer in the body, which starts empty. */
  fill: (body: HTMLElement, compiler: Compiler, program: Program) => Promise<void>;
  /** Told whether what it drew is both on show and current. */
  setLive?: (isLive: boolean) => void;
}

/** Whether two programs do the same. The form of the Haskell has no bearing on that. */
export function isSame(one: Program | undefined, other: Program): boolean {
  return JSON.stringify({ ...one, form: "" }) === JSON.stringify({ ...other, form: "" });
}

export class Pane {
  readonly element = make("div", "pane");
  state: "empty" | "working" | "done" | "broken-off" = "empty";
  private readonly status = make("div", "status");
  private readonly compiler = new Compiler();
  private body = make("div", "body");
  private shown: Program | undefined;

  constructor(
    readonly view: View,
    private readonly onAsk: () => void,
    private readonly onChange: () => void,
  ) {
    this.status.setAttribute("role", "status");
    this.element.append(this.status, this.body);
    this.clear();
  }

  shows(program: Program): boolean {
    return isSame(this.shown, program);
  }

  clear(): void {
    const hint = withText(make("p"), `${this.view.name}Hint`);
    this.newBody().append(make("div", "invitation", hint, button(`${this.view.name}Start`, this.onAsk)));
    this.state = "empty";
    this.shown = undefined;
  }

  async start(program: Program): Promise<void> {
    const body = this.newBody();
    this.state = "working";
    this.shown = program;
    this.onChange();
    let outcome: Pane["state"] = "done";
    try {
      await this.view.fill(body, this.compiler, program);
    } catch (error) {
      appendInSight(body, failureMessage(reasonOf(error)));
      outcome = "broken-off";
    }
    if (body === this.body) {
      this.state = outcome;
      this.onChange();
    }
  }

  stop(): void {
    this.compiler.stop();
  }

  refresh(program: Program): void {
    const isStale = this.state !== "empty" && !this.shows(program);
    this.body.classList.toggle("stale", isStale);
    this.element.dataset.state = this.state;
    this.view.setLive?.(this.state === "done" && !isStale && !this.element.hidden);
    this.status.hidden = this.state !== "working" && !isStale;
    const phrase = this.state === "working" ? "working" : "stale";
    if (this.status.dataset.phrase !== phrase) {
      this.status.dataset.phrase = phrase;
      const controls = phrase === "stale" ? [button("again", this.onAsk)] : [];
      this.status.replaceChildren(withText(make("span"), phrase), ...controls);
    }
  }

  /** Earlier work is ended, and its last words go to a body that is no longer on the page. */
  private newBody(): HTMLElement {
    this.stop();
    const hadFocus = this.element.contains(document.activeElement);
    const body = make("div", "body");
    body.tabIndex = 0;
    this.body.replaceWith(body);
    this.body = body;
    if (hadFocus) {
      body.focus({ preventScroll: true });
    }
    return body;
  }
}
