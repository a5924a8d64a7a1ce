// The tabs of results. A program runs, in any of them, only once the user has asked for that.

import type { Program } from "../core/protocol";
import { button, find } from "../page/dom";
import { isSame, Pane, type View } from "./pane";

interface Tab {
  button: HTMLElement;
  pane: Pane;
}

export class Results {
  private readonly tabs: [Tab, ...Tab[]];
  private selected: Tab;
  /** The program that the user last asked to run. The other tabs may run it too. */
  private allowed: Program | undefined;

  constructor(
    [output, ...others]: [View, ...View[]],
    private readonly program: () => Program,
  ) {
    this.tabs = [this.addTab(output), ...others.map((view) => this.addTab(view))];
    this.selected = this.tabs[0];
    this.reveal(this.selected);
    find("#tabs", HTMLElement).addEventListener("keydown", (event) => {
      this.onKey(event);
    });
  }

  /** Runs the program in the tab on show, or for its output if that tab runs nothing. */
  run(): void {
    if (this.selected.pane.view.name === "steps") {
      this.reveal(this.tabs[0]);
    }
    this.stop();
    this.allowed = this.program();
    void this.selected.pane.start(this.allowed);
  }

  stop(): void {
    for (const { pane } of this.tabs) {
      pane.stop();
    }
  }

  /** Forgets all about the last program. */
  clear(): void {
    this.allowed = undefined;
    for (const { pane } of this.tabs) {
      pane.clear();
    }
    this.refresh();
  }

  /** Runs a sample, without leaving the tab on show. */
  present(): void {
    this.clear();
    this.allowed = this.program();
    this.select(this.selected);
  }

  /** The steps run nothing, so they follow the typing. */
  followEdit(): void {
    if (this.selected.pane.view.name === "steps") {
      void this.selected.pane.start(this.program());
    }
  }

  /** Makes current results again, as their messages are in the old language. */
  translate(): void {
    for (const { pane } of this.tabs) {
      if (pane.state === "done" && pane.shows(this.program())) {
        void pane.start(this.program());
      }
    }
  }

  refresh(): void {
    const program = this.program();
    for (const { pane } of this.tabs) {
      pane.refresh(program);
    }
    find("#stop", HTMLButtonElement).disabled = this.tabs.every(({ pane }) => pane.state !== "working");
  }

  private addTab(view: View): Tab {
    const onAsk = (): void => {
      if (view.name === "steps") {
        this.followEdit();
      } else {
        this.run();
      }
    };
    const pane = new Pane(view, onAsk, () => {
      this.refresh();
    });
    const tab: Tab = {
      pane,
      button: button(view.name, () => {
        this.select(tab);
      }),
    };
    tab.button.id = `${view.name}-tab`;
    tab.button.setAttribute("role", "tab");
    tab.button.setAttribute("aria-controls", view.name);
    pane.element.id = view.name;
    pane.element.setAttribute("role", "tabpanel");
    pane.element.setAttribute("aria-labelledby", tab.button.id);
    find("#tabs", HTMLElement).append(tab.button);
    find("#results", HTMLElement).append(pane.element);
    return tab;
  }

  private select(tab: Tab): void {
    this.reveal(tab);
    const program = this.program();
    if (tab.pane.view.name === "steps" || (isSame(this.allowed, program) && !tab.pane.shows(program))) {
      void tab.pane.start(program);
    }
    this.refresh();
  }

  private reveal(tab: Tab): void {
    this.selected = tab;
    find("main", HTMLElement).dataset.view = tab.pane.view.name;
    for (const other of this.tabs) {
      other.button.setAttribute("aria-selected", String(other === tab));
      other.button.tabIndex = other === tab ? 0 : -1;
      other.pane.element.hidden = other !== tab;
    }
  }

  private onKey(event: KeyboardEvent): void {
    const index = this.tabs.indexOf(this.selected);
    const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    const tab = target === undefined ? undefined : this.tabs.at(target % this.tabs.length);
    if (tab !== undefined) {
      event.preventDefault();
      this.select(tab);
      tab.button.focus();
    }
  }
}
