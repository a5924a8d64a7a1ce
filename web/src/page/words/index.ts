// The language in force. An element remembers its phrase, so it follows a change of language.

import type { Language } from "../../core/protocol";
import { en, type Phrase } from "./en";
import { ja } from "./ja";

export type { Phrase };

const PHRASES: Record<Language, Record<Phrase, string>> = { en, ja };

export function language(): Language {
  return document.documentElement.lang === "ja" ? "ja" : "en";
}

export function setLanguage(chosen: Language): void {
  document.documentElement.lang = chosen;
  for (const element of document.querySelectorAll<HTMLElement>("[data-text], [data-label]")) {
    translate(element);
  }
}

export function say(phrase: Phrase, value = ""): string {
  return PHRASES[language()][phrase].replace("{}", () => value);
}

export function withText<Target extends HTMLElement>(element: Target, phrase: Phrase, value = ""): Target {
  Object.assign(element.dataset, { text: phrase, value });
  translate(element);
  return element;
}

export function withLabel<Target extends HTMLElement>(element: Target, phrase: Phrase, value = ""): Target {
  Object.assign(element.dataset, { label: phrase, value });
  translate(element);
  return element;
}

function translate(element: HTMLElement): void {
  const { text, label, value } = element.dataset;
  if (text !== undefined) {
    element.textContent = say(text as Phrase, value);
  }
  if (label !== undefined) {
    element.setAttribute("aria-label", say(label as Phrase, value));
  }
  if (label !== undefined && element.matches("button, select")) {
    element.title = say(label as Phrase, value);
  }
}
