// The choices of a trace, drawn as a tree that grows downwards.

import type { Range, TraceEvent } from "../core/protocol";
import { make } from "../page/dom";
import { say, withLabel, withText } from "../page/words";

/** In pixels. */
const COLUMN = 84;
const ROW = 42;
const NODE_WIDTH = 76;
const NODE_HEIGHT = 24;

/** How many characters fit in a node. */
const LABEL = 9;

/** A branch is centred over at most this many columns, so that in a wide tree it stays near its first child. */
const SPREAD = 6;

type Fate = "ahead" | "open" | "succeeded" | "failed";

const SIGNS: Record<Fate, string> = { ahead: "", open: "", succeeded: "✓", failed: "✗" };

interface Branch {
  parent: Branch | undefined;
  children: Branch[];
  label: string;
  /** The index of the event that begins it. */
  begins: number;
  depth: number;
  /** The first of the columns that it and its descendants take, and how many they are. */
  column: number;
  width: number;
}

interface Drawn {
  branch: Branch;
  group: SVGElement;
  sign: SVGElement;
}

/** The start of a piece of source, on one line. */
export function excerpt(source: string, { from, to }: Range, longest: number): string {
  return shortened(source.slice(from, to).replace(/\s+/g, " "), longest);
}

function shortened(text: string, longest: number): string {
  const characters = Array.from(text);
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}

export class ChoiceTree {
  readonly element: HTMLElement;
  private readonly frame = withLabel(make("div", "tree"), "choices");
  private readonly drawn = new Map<number, Drawn>();

  constructor(
    private readonly events: TraceEvent[],
    source: string,
    goTo: (index: number) => void,
  ) {
    const branches = grow(events, source);
    const all = [...branches.values()];
    layOut(all);
    const width = Math.max(...all.map((branch) => branch.width)) * COLUMN;
    const height = Math.max(...all.map((branch) => branch.depth)) * ROW + NODE_HEIGHT + 12;
    const picture = shape("svg", { width, height });
    for (const [choice, branch] of branches) {
      const drawn = draw(branch);
      drawn.group.addEventListener("click", () => {
        goTo(branch.begins);
      });
      this.drawn.set(choice, drawn);
      picture.append(drawn.group);
    }
    this.frame.setAttribute("role", "img");
    this.frame.append(picture);
    const keys = (["current", "succeeded", "failed", "ahead"] as const).map((key) =>
      withText(make("span", `key ${key}`), key),
    );
    this.element = make("div", "choices", make("div", "legend", withText(make("h3"), "choices"), ...keys), this.frame);
  }

  /** Shows how each branch stands after an event. */
  show(index: number): void {
    const fates = fatesAfter(this.events.slice(0, index + 1));
    for (const [choice, { branch, group, sign }] of this.drawn) {
      const fate = fates.get(choice) ?? "ahead";
      const isCurrent = choice === this.events[index]?.choice;
      group.setAttribute("class", isCurrent ? `branch ${fate} current` : `branch ${fate}`);
      sign.textContent = SIGNS[fate];
      if (isCurrent) {
        const { x, y } = centre(branch);
        this.frame.scrollTo(x - this.frame.clientWidth / 2, y - this.frame.clientHeight / 2);
      }
    }
  }
}

/** Each branch by the number of its choice. A parent comes before its children. */
function grow(events: TraceEvent[], source: string): Map<number, Branch> {
  const root: Branch = {
    parent: undefined,
    children: [],
    label: say("root"),
    begins: 0,
    depth: 0,
    column: 0,
    width: 1,
  };
  const branches = new Map([[0, root]]);
  for (const [begins, event] of events.entries()) {
    const parent = event.parent === null ? undefined : branches.get(event.parent);
    if (parent !== undefined) {
      const label = event.item === null ? excerpt(source, event, LABEL) : shortened(event.item, LABEL);
      const branch: Branch = { parent, children: [], label, begins, depth: parent.depth + 1, column: 0, width: 1 };
      parent.children.push(branch);
      branches.set(event.choice, branch);
    }
  }
  return branches;
}

/** A leaf takes one column, and any other branch those of its children. */
function layOut(branches: Branch[]): void {
  for (const branch of branches.toReversed()) {
    const below = branch.children.reduce((sum, child) => sum + child.width, 0);
    branch.width = Math.max(1, below);
  }
  for (const branch of branches) {
    let column = branch.column;
    for (const child of branch.children) {
      child.column = column;
      column += child.width;
    }
  }
}

function fatesAfter(events: TraceEvent[]): Map<number, Fate> {
  const fates = new Map<number, Fate>([[0, "open"]]);
  for (const { kind, choice } of events) {
    if (kind === "choose") {
      fates.set(choice, "open");
    } else if (kind === "result") {
      fates.set(choice, "succeeded");
    } else if (kind === "fail" && fates.get(choice) !== "succeeded") {
      fates.set(choice, "failed");
    }
  }
  return fates;
}

function centre({ column, width, depth }: Branch): { x: number; y: number } {
  return { x: (column + Math.min(width, SPREAD) / 2) * COLUMN, y: depth * ROW + NODE_HEIGHT / 2 + 8 };
}

function draw(branch: Branch): Drawn {
  const { x, y } = centre(branch);
  const top = y - NODE_HEIGHT / 2;
  const group = shape("g", {});
  if (branch.parent !== undefined) {
    const above = centre(branch.parent);
    const bend = top - (ROW - NODE_HEIGHT) / 2;
    group.append(
      shape("path", { d: ["M", above.x, above.y + NODE_HEIGHT / 2, "V", bend, "H", x, "V", top].join(" ") }),
    );
  }
  const box = shape("rect", { x: x - NODE_WIDTH / 2, y: top, width: NODE_WIDTH, height: NODE_HEIGHT, rx: 7 });
  const label = shape("text", { x, y });
  label.textContent = branch.label;
  const sign = shape("text", { x: x + NODE_WIDTH / 2 - 3, y: top, class: "fate" });
  group.append(box, label, sign);
  return { branch, group, sign };
}

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  return element;
}
