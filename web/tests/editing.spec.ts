// The editor, and the choice of dialect.

import { expect, test } from "./playground";

test.beforeEach(({ playground }) => playground.open());

test("an error is marked at its place in Japanese text, and its fix mends it", async ({ page, playground }) => {
  await playground.write('-- 𠮷野家で🍚\n合計 = 1\nbegin writeStr "こんにちは😀"; prnt 合計 end');
  await expect(page.locator(".cm-lintRange-error")).toHaveText("prnt");
  await expect(page.locator("#problems")).toContainText("`prnt` is not defined");
  await expect(page.locator("#module")).toHaveClass("stale");
  await playground.button("Change to print").click();
  await expect(playground.source).toContainText('"こんにちは😀"; print 合計 end');
  await expect(page.locator("#problems")).toBeEmpty();
});

test("text from an input method is analysed once it is committed", async ({ page, context, playground }) => {
  await playground.write("1 + ");
  const session = await context.newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "ごう", selectionStart: 2, selectionEnd: 2 });
  await expect(playground.source).toHaveText("1 + ごう");
  await session.send("Input.insertText", { text: "合計" });
  await expect(page.locator(".cm-lintRange-error")).toHaveText("合計");
  await expect(playground.source).toHaveText("1 + 合計");
});

test("a name shows its type under the pointer, and at a key", async ({ page, playground }) => {
  await playground.write("negated b = not b\n\nnegated True");
  await expect(page.locator("#editor .tok-standard").first()).toHaveText("not");
  await page.keyboard.press("Home");
  await page.keyboard.press("ControlOrMeta+i");
  await expect(page.locator(".cm-tooltip")).toContainText("negated :: Bool ->");
  await page.keyboard.press("End");
  await expect(page.locator(".cm-tooltip")).toBeHidden();
  await page.locator("#editor .tok-definition").first().hover();
  await expect(page.locator(".cm-tooltip")).toContainText("negated :: Bool ->");
});

test("Format lays the program out, unless it cannot be read", async ({ page, playground }) => {
  await playground.write("1+   2");
  await playground.button("Format").click();
  await expect(playground.source).toHaveText("1 + 2");
  await playground.write("1 + (");
  await playground.button("Format").click();
  await expect(page.locator("#notices")).toContainText("syntax errors");
});

test("changing the order of two layers changes the answer", async ({ page, playground }) => {
  await expect(playground.printed).toHaveText("Right 1");
  await playground.button("Move stores outwards").press("Enter");
  await expect(playground.button("Move stores inwards")).toBeFocused();
  await expect(page.locator("#computation")).toHaveText("Sto -> Either String (a, Sto)");
  await expect(page.locator("#output .body")).toHaveClass(/stale/);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.printed).toHaveText("Right 0");
  await expect(page.locator("#output .body")).not.toHaveClass(/stale/);
});

test("a stack that is not allowed is explained beside the stack", async ({ page, playground }) => {
  await page.getByLabel("Add a layer").selectOption("resumptions");
  await expect(page.locator("#stack-problem")).toContainText("resumptions,errors,stores");
  await playground.button("Remove resumptions").click();
  await expect(page.locator("#stack-problem")).toBeEmpty();
});

test("a named dialect and the untyped switch take effect", async ({ page, playground }) => {
  await playground.write('if True then 1 else "one"');
  await expect(page.locator("#problems")).toContainText("error");
  await page.getByLabel("Untyped").check();
  await page.getByLabel("Dialect", { exact: true }).selectOption("list");
  await playground.run();
  await expect(playground.printed).toHaveText("[1]");
});

test("a sample does not lose the user's program", async ({ page, playground }) => {
  await playground.write("12345");
  await page.getByLabel("Samples").selectOption("hello");
  await playground.source.press("ControlOrMeta+z");
  await expect(playground.source).toHaveText("12345");

  await page.getByLabel("Input").fill("mine");
  await page.getByLabel("Samples").selectOption("average");
  await page.getByLabel("Samples").selectOption("gcd");
  await playground.button("Bring it back").click();
  await expect(playground.source).toHaveText("12345");
  await expect(page.getByLabel("Input")).toHaveValue("mine");

  await page.getByLabel("Samples").selectOption("gcd");
  await playground.reload();
  await expect(playground.source).toHaveText("12345");
});
