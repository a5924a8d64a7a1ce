// The switches for language and colours, which the browser remembers.

import { find } from "./dom";
import { setLanguage } from "./words";

export function setUpPreferences(onLanguageChange: () => void): void {
  const usualLanguage = /^ja\b/.test(navigator.language) ? "ja" : "en";
  const languages = setUpSwitch("language", usualLanguage, (value) => {
    setLanguage(value === "ja" ? "ja" : "en");
  });
  languages.addEventListener("change", onLanguageChange);
  setUpSwitch("theme", "system", (value) => {
    document.documentElement.dataset.theme = value;
  });
}

function setUpSwitch(name: string, usual: string, apply: (value: string) => void): HTMLSelectElement {
  const select = find(`#${name}`, HTMLSelectElement);
  const key = `utilc.${name}`;
  const remembered = recall(key);
  select.value = [...select.options].find((option) => option.value === remembered)?.value ?? usual;
  apply(select.value);
  select.addEventListener("change", () => {
    apply(select.value);
    remember(key, select.value);
  });
  return select;
}

function recall(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // The choice then holds until the page is left.
  }
}
