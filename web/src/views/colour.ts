// Haskell in colour.

import { StreamLanguage } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { make } from "../page/dom";

/** Longer text stays plain, as colouring it would hold up the typing. */
const LONGEST = 60_000;

const PARSER = StreamLanguage.define(haskell).parser;

const STYLES = tagHighlighter([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: [tags.comment, tags.meta], class: "tok-comment" },
  { tag: tags.string, class: "tok-quoted" },
  { tag: tags.number, class: "tok-number" },
  { tag: tags.standard(tags.variableName), class: "tok-standard" },
  { tag: tags.special(tags.variableName), class: "tok-constructor" },
]);

export function colourHaskell(text: string): HTMLElement {
  if (text.length > LONGEST) {
    return make("code", "", text);
  }
  const code = make("code");
  const putText = (piece: string, style: string): void => {
    code.append(style === "" ? piece : make("span", style, piece));
  };
  highlightCode(text, PARSER.parse(text), STYLES, putText, () => {
    code.append("\n");
  });
  return code;
}
