// The choice of dialect. The layers in force are always on show, and changing them makes a stack.

import type { Catalogue, Dialect, Problem } from "../core/protocol";
import { find, make, prose, signButton } from "./dom";
import { say } from "./words";

/** The menu's entry for a stack. No dialect has this name. */
const STACK = "*";

/** The dialect that has no layers. */
const IDENTITY = "i";

export class DialectPicker {
  private readonly menu = find("#dialect", HTMLSelectElement);
  private readonly list = find("#layers", HTMLElement);
  private readonly adder = find("#add-layer", HTMLSelectElement);
  private catalogue: Catalogue | undefined;
  private inForce: Dialect | null = null;
  /** As after `--monad`, or empty for the automatic choice. */
  private chosen = "";
  /** What was last drawn. Drawing it again would close an open menu for nothing. */
  private drawn = "";

  constructor(private readonly onChange: () => void) {
    this.menu.addEventListener("change", () => {
      const layers = this.layers();
      const stack = layers.length === 0 ? "stores" : layers.join(",");
      this.choose(this.menu.value === STACK ? stack : this.menu.value);
    });
    this.adder.addEventListener("change", () => {
      this.stack([...this.layers(), this.adder.value]);
    });
  }

  get value(): string {
    return this.chosen;
  }

  set value(dialect: string) {
    this.chosen = dialect;
    this.draw();
  }

  offer(catalogue: Catalogue): void {
    this.catalogue = catalogue;
    this.draw();
  }

  show(inForce: Dialect | null, problems: Problem[]): void {
    this.inForce = inForce;
    find("#computation", HTMLElement).textContent = inForce?.computation ?? "–";
    const messages = problems.flatMap((problem) => [problem.message, ...problem.help]);
    const paragraphs = messages.map((message) => make("p", "problem error", prose(message)));
    find("#stack-problem", HTMLElement).replaceChildren(...paragraphs);
    this.draw();
  }

  private named(): Dialect | undefined {
    return this.catalogue?.dialects.find((dialect) => dialect.name === this.chosen);
  }

  private layers(): string[] {
    if (this.chosen === "") {
      return this.inForce?.layers ?? [];
    }
    return this.named()?.layers ?? this.chosen.split(",");
  }

  private choose(dialect: string): void {
    this.value = dialect;
    this.onChange();
  }

  private stack(layers: string[]): void {
    this.choose(layers.length === 0 ? IDENTITY : layers.join(","));
  }

  private draw(): void {
    const layers = this.layers();
    const isAutomatic = this.chosen === "";
    const automatic = isAutomatic && this.inForce !== null ? say("automaticIs", this.inForce.name) : say("automatic");
    const picture = JSON.stringify([this.catalogue, this.chosen, layers, automatic]);
    if (this.catalogue === undefined || picture === this.drawn) {
      return;
    }
    this.drawn = picture;

    const dialects = this.catalogue.dialects.map(optionFor);
    this.menu.replaceChildren(new Option(automatic, ""), ...dialects, new Option(say("ownStack"), STACK));
    this.menu.value = isAutomatic ? "" : (this.named()?.name ?? STACK);

    const unused = this.catalogue.layers.filter(({ name }) => !layers.includes(name));
    const heading = new Option(say("addLayer"), "", true, true);
    heading.disabled = true;
    this.adder.replaceChildren(heading, ...unused.map(optionFor));
    this.drawLayers(layers);
  }

  /** The focus stays with the button that had it, or else with its layer. */
  private drawLayers(layers: string[]): void {
    const focused = this.list.querySelector<HTMLElement>(":focus");
    this.list.replaceChildren(...layers.map((name, index) => this.chip(name, index, layers)));
    if (focused !== null) {
      const buttons = [...this.list.querySelectorAll<HTMLElement>("button")];
      const ofLayer = buttons.filter((button) => button.dataset.value === focused.dataset.value);
      const same = ofLayer.find((button) => button.dataset.label === focused.dataset.label);
      (same ?? ofLayer[0] ?? this.adder).focus();
    }
  }

  private chip(name: string, index: number, layers: string[]): HTMLElement {
    const others = layers.toSpliced(index, 1);
    const moveTo = (place: number) => (): void => {
      this.stack(others.toSpliced(place, 0, name));
    };
    const chip = make("li", "chip", make("code", "", name));
    chip.title = this.catalogue?.layers.find((layer) => layer.name === name)?.summary ?? "";
    if (index > 0) {
      chip.append(signButton("←", "moveOut", moveTo(index - 1), name));
    }
    if (index < others.length) {
      chip.append(signButton("→", "moveIn", moveTo(index + 1), name));
    }
    chip.append(
      signButton(
        "×",
        "removeLayer",
        () => {
          this.stack(others);
        },
        name,
      ),
    );
    return chip;
  }
}

function optionFor({ name, summary }: { name: string; summary: string }): HTMLOptionElement {
  return new Option(`${name} – ${summary.replaceAll("`", "")}`, name);
}
