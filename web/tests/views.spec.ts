// Steps, Compare and Trace.

import { expect, test } from "./playground";

test.beforeEach(({ playground }) => playground.open());

test("the steps name their laws, mark what changes, and follow the typing", async ({ page, playground }) => {
  await playground.show("Steps");
  await playground.write("double n = n + n");
  await expect(page.locator("#steps summary")).toHaveText("double");
  await expect(page.locator("#steps")).toContainText("left identity");
  await expect(page.locator("#steps del").first()).toBeVisible();
  await expect(page.locator("#steps .listing").last()).toContainText("double n = return (n + n)");
});

test("a comparison groups the dialects by their output", async ({ page, playground }) => {
  await playground.show("Compare");
  await expect(page.locator("#compare .group")).toHaveText([/Right 1\s*errors,stores/, /Right 0\s*stores,errors/]);
});

test("a trace steps both ways, with its place, references and output", async ({ page, playground }) => {
  const place = page.locator("#editor .traced");
  await playground.write('begin writeStr "あ😀"; set xP 5; writeStr "い" end');
  await playground.show("Trace");
  await playground.button("Trace the program").click();
  await playground.button("Next event").click();
  await expect(place).toHaveText('writeStr "あ😀"');
  await expect(page.locator(".references")).toHaveText("xP = 0");

  await page.keyboard.press("ArrowRight");
  await expect(place).toHaveText("set xP 5");
  await expect(page.locator(".references")).toHaveText("xP = 5");
  await expect(page.locator(".so-far")).toHaveText("あ😀");

  await page.getByRole("slider").fill("3");
  await expect(page.locator(".so-far")).toHaveText("あ😀い");
  await playground.button("Previous event").click();
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".references")).toHaveText("xP = 0");

  await playground.source.press("End");
  await playground.source.press("Space");
  await expect(place).toHaveCount(0);
  await expect(page.locator("#trace .body")).toHaveClass(/stale/);
});

test("choices are a tree of current, failed and succeeded branches", async ({ page, playground }) => {
  await playground.write("val x = (amb 1 or amb 2 or 3) in if x == 2 then fail () else x");
  await playground.show("Trace");
  await playground.run();
  await expect(page.locator(".branch.ahead")).toHaveCount(4);
  await playground.button("Last event").click();
  await expect(page.locator(".branch.succeeded")).toHaveText(["1✓", "3✓"]);
  await expect(page.locator(".branch.failed")).toHaveText(["2✗"]);
  await expect(page.locator(".branch.current")).toHaveText("3✓");

  await page.locator(".branch.failed text").first().click();
  await expect(page.locator(".branch.current")).toHaveText("2");
  await expect(page.locator(".branch.ahead")).toHaveText(["3"]);
  await expect(page.locator(".happening")).toContainText("choice 3 in 2");
});

test("a branch of oneOf is labelled with its item", async ({ page, playground }) => {
  await playground.write("oneOf [10, 20]");
  await playground.show("Trace");
  await playground.run();
  await playground.button("Last event").click();
  await expect(page.locator(".branch.succeeded")).toHaveText(["10✓", "20✓"]);
});
