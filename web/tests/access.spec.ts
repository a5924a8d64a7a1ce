// Languages, colours, the keyboard and a small screen.

import { expect, test } from "./playground";

test("the keyboard can leave the editor, and move among the tabs", async ({ page, playground }) => {
  await playground.open();
  await playground.source.press("Tab");
  await expect(page.locator("#dialect")).toBeFocused();
  await page.getByRole("tab", { name: "Output" }).press("ArrowLeft");
  await expect(page.getByRole("tab", { name: "Trace", selected: true })).toBeFocused();
});

test("the colours follow the system until they are chosen", async ({ page, playground }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await playground.open();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 21, 27)");
  await page.getByLabel("Colours").selectOption("light");
  await playground.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(244, 244, 247)");
});

test.describe("in a Japanese browser on a phone", () => {
  test.use({ locale: "ja-JP", viewport: { width: 360, height: 740 } });

  test("the page and the compiler speak Japanese until English is chosen", async ({ page, playground }) => {
    await playground.open();
    await expect(page.locator("html")).toHaveAttribute("lang", "ja");
    await playground.write("nothing");
    await expect(page.locator("#problems")).toContainText("定義されていません");
    await page.getByLabel("言語").selectOption("en");
    await expect(page.locator("#problems")).toContainText("is not defined");
    await playground.reload();
    await expect(page.locator("html")).toHaveAttribute("lang", "en");
    await expect(playground.button("Run")).toBeVisible();
  });

  test("no view makes the page scroll sideways", async ({ page, playground }) => {
    await playground.open();
    await page.locator("#samples").selectOption("triangles");
    await page.locator("#share").click();
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await playground.finished();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    }
  });
});
