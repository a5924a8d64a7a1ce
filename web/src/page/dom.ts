// Small ways to find and make elements. Strings always become text, never HTML.

import { type Phrase, withLabel, withText } from "./words";

type Tags = HTMLElementTagNameMap;

/** An element of `index.html`. */
export function find<Kind extends HTMLElement>(selector: string, kind: new () => Kind): Kind {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) {
    throw new Error(`the page has no ${selector}`);
  }
  return element;
}

export function make<Tag extends keyof Tags>(tag: Tag, className = "", ...children: (Node | string)[]): Tags[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function button(phrase: Phrase, onClick: () => void): HTMLButtonElement {
  const element = withText(make("button"), phrase);
  element.addEventListener("click", onClick);
  return element;
}

/** A button that shows only a sign, and has a phrase as its label. */
export function signButton(sign: string, phrase: Phrase, onClick: () => void, value = ""): HTMLButtonElement {
  const element = withLabel(make("button", "sign", sign), phrase, value);
  element.addEventListener("click", onClick);
  return element;
}

/** A message, with what stands between backticks set as code. */
export function prose(text: string): HTMLElement {
  const pieces = text.split(/`([^`]+)`/);
  return make("span", "", ...pieces.map((piece, index) => (index % 2 === 0 ? piece : make("code", "", piece))));
}

/** Adds to a box, and scrolls the box, but not the page, to what was added. */
export function appendInSight(box: HTMLElement, element: HTMLElement): void {
  const margin = 12;
  box.append(element);
  box.scrollTop += element.getBoundingClientRect().top - box.getBoundingClientRect().top - margin;
}

/** Says whether it worked. A page that is served without HTTPS has no clipboard. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
