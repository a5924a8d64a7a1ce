// Runs the grammar in the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { OnigScanner, OnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, type IRawGrammar, Registry, parseRawGrammar } from "vscode-textmate";

const GRAMMAR = "util.tmLanguage.json";
const SAMPLES = "../../samples";

const engine = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new Registry({
  onigLib: loadWASM(engine).then(() => ({
    createOnigScanner: (patterns: string[]): OnigScanner => new OnigScanner(patterns),
    createOnigString: (text: string): OnigString => new OnigString(text),
  })),
  loadGrammar: (): Promise<IRawGrammar> =>
    Promise.resolve(parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR)),
});

interface Word {
  text: string;
  /** The innermost one. */
  scope: string | undefined;
}

async function words(source: string): Promise<Word[]> {
  const grammar = await registry.loadGrammar("source.util");
  assert.ok(grammar);
  const found: Word[] = [];
  let state = INITIAL;
  for (const line of source.split(/\r?\n/)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      found.push({ text: line.slice(startIndex, endIndex).trim(), scope: scopes.at(-1) });
    }
  }
  return found.filter((word) => word.text !== "");
}

void test("every word of every sample has a scope, and nothing is left open", async () => {
  const names = readdirSync(SAMPLES).filter((name) => name.endsWith(".util"));
  assert.ok(names.length > 0);
  for (const name of names) {
    const found = await words(readFileSync(`${SAMPLES}/${name}`, "utf8") + "\nend");
    const bare = found.filter((word) => word.scope === "source.util");
    assert.deepEqual(bare, [], name);
    assert.equal(found.at(-1)?.scope, "keyword.control.util", name);
  }
});

void test("every keyword of the compiler is a keyword", async () => {
  const lexer = readFileSync("../../src/syntax/token.rs", "utf8");
  const keywords: string[] = lexer.match(/(?<=#\[token\(")[a-z]+/g) ?? [];
  assert.ok(keywords.includes("while"));
  for (const word of await words(keywords.join(" "))) {
    assert.match(word.scope ?? "", /^keyword\./, word.text);
  }
});

/** A source, one of its words, and the scope of that word. */
const CASES = [
  ["if' x", "if'", "variable.other"],
  ["合計end = 1", "合計end", "variable.other"],
  ["x1 + 0x2A", "0x2A", "constant.numeric"],
  ["[1..3]", "..", "keyword.operator"],
  ["1.5e-3", "1.5e-3", "constant.numeric"],
  ["Leaf True", "Leaf", "entity.name.type"],
  ["Leaf True", "True", "constant.language"],
  ["{-# UNESCAPED #-}", "{-# UNESCAPED #-}", "keyword.other.pragma"],
  ["{- {- -}\nwhile -} do", "while", "comment.block"],
  ["{- {- -}\nwhile -} do", "do", "keyword.control"],
  ["1 +-- why", "-- why", "comment.line.double-dash"],
  ['"-- no"', "-- no", "string.quoted.double"],
  ["'\"' or 'a'", "or", "keyword.control"],
  ["'\\'' or 'a'", "or", "keyword.control"],
  ['"a\\\n  \\" or "b"', "or", "keyword.control"],
  ['"unclosed\nwhile', "while", "keyword.control"],
] as const;

for (const [source, text, scope] of CASES) {
  void test(`${text} in ${JSON.stringify(source)} is ${scope}`, async () => {
    const word = (await words(source)).find((word) => word.text === text);
    assert.equal(word?.scope, `${scope}.util`);
  });
}
