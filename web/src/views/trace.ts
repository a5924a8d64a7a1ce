// A run's events, one at a time, with the state of the program at each.

import type { Compiler } from "../core/compiler";
import type { Program, Range, TraceEvent } from "../core/protocol";
import { make, prose, signButton } from "../page/dom";
import { problemCard } from "../page/problems";
import { language, type Phrase, withLabel, withText } from "../page/words";
import { ChoiceTree, excerpt } from "./choices";
import type { View } from "./pane";

export class TraceView implements View {
  readonly name = "trace";
  private place: Range | undefined;
  private isLive = false;

  constructor(private readonly markPlace: (range: Range | undefined) => void) {}

  async fill(body: HTMLElement, compiler: Compiler, program: Program): Promise<void> {
    const trace: Trace = { source: program.source, events: [], output: "" };
    this.place = undefined;
    await compiler.run(program, language(), true, ({ events, output, problem }) => {
      trace.events.push(...events);
      trace.output += output;
      if (problem !== null) {
        body.append(problemCard(problem));
      }
    });
    if (trace.events.length === 0) {
      return;
    }
    const stepper = new Stepper(trace, (place) => {
      this.place = place;
      this.setLive(this.isLive);
    });
    body.append(stepper.element);
    body.addEventListener("keydown", (event) => {
      stepper.onKey(event);
    });
    stepper.goTo(0);
  }

  setLive(isLive: boolean): void {
    if (isLive || this.isLive) {
      this.markPlace(isLive ? this.place : undefined);
    }
    this.isLive = isLive;
  }
}

interface Trace {
  source: string;
  events: TraceEvent[];
  output: string;
}

class Stepper {
  readonly element = make("div", "stepper");
  private readonly slider = withLabel(make("input"), "event");
  private readonly counter = make("span", "counter");
  private readonly happening = make("p", "happening");
  private readonly references = make("div", "references");
  private readonly printed = make("div", "so-far");
  private readonly tree: ChoiceTree | undefined;
  private index = 0;

  constructor(
    private readonly trace: Trace,
    private readonly onMove: (place: Range) => void,
  ) {
    this.slider.type = "range";
    this.slider.max = String(trace.events.length - 1);
    this.slider.addEventListener("input", () => {
      this.goTo(this.slider.valueAsNumber);
    });
    this.happening.setAttribute("aria-live", "polite");
    const controls = make(
      "div",
      "controls",
      signButton("«", "first", () => {
        this.goTo(0);
      }),
      signButton("‹", "previous", () => {
        this.goTo(this.index - 1);
      }),
      signButton("›", "next", () => {
        this.goTo(this.index + 1);
      }),
      signButton("»", "last", () => {
        this.goTo(Infinity);
      }),
      this.slider,
      this.counter,
    );
    const state = make("div", "state", titled("references", this.references), titled("outputSoFar", this.printed));
    this.element.append(controls, this.happening, state);
    if (trace.events.some((event) => event.parent !== null)) {
      this.tree = new ChoiceTree(trace.events, trace.source, (index) => {
        this.goTo(index);
      });
      this.element.append(this.tree.element);
    }
  }

  goTo(wanted: number): void {
    const { source, events, output } = this.trace;
    this.index = Math.max(0, Math.min(wanted, events.length - 1));
    const event = events[this.index];
    if (event === undefined) {
      return;
    }
    this.slider.value = String(this.index);
    this.counter.textContent = `${String(this.index + 1)} / ${String(events.length)}`;
    this.slider.setAttribute("aria-valuetext", this.counter.textContent);
    this.happening.replaceChildren(make("code", "traced", excerpt(source, event, 32)), prose(event.message));

    const references = event.references.map(({ name, value }) => `${name} = ${value}`);
    showText(this.references, references.join("\n"));
    // What this event writes is there before the next.
    showText(this.printed, output.slice(0, events[this.index + 1]?.written));
    this.printed.scrollTop = this.printed.scrollHeight;
    this.tree?.show(this.index);
    this.onMove({ from: event.from, to: event.to });
  }

  onKey(event: KeyboardEvent): void {
    const targets: Record<string, number> = {
      ArrowLeft: this.index - 1,
      ArrowRight: this.index + 1,
      Home: 0,
      End: Infinity,
    };
    const target = targets[event.key];
    if (target !== undefined && !event.altKey && !event.metaKey) {
      event.preventDefault();
      this.goTo(target);
    }
  }
}

function titled(phrase: Phrase, content: HTMLElement): HTMLElement {
  return make("div", "", withText(make("h3"), phrase), content);
}

function showText(box: HTMLElement, text: string): void {
  box.replaceChildren(text === "" ? withText(make("span", "remark"), "none") : make("pre", "printed", text));
}
