// Links and the kept text. The files in `version-1` are as users have them: never make them again.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, type Playground, test } from "./playground";

const LINK = readFileSync(new URL("version-1/link.txt", import.meta.url), "utf8").trim();
const KEPT = readFileSync(new URL("version-1/kept.txt", import.meta.url), "utf8").trim();

async function expectNothingHasRun({ page }: Playground): Promise<void> {
  for (const tab of ["Compare", "Trace", "Output"]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.getByRole("tabpanel")).toHaveAttribute("data-state", "empty");
  }
}

async function expectVersion1Program(playground: Playground): Promise<void> {
  const { page } = playground;
  await expect(playground.source).toContainText("-- 挨拶");
  await expect(page.getByLabel("Input")).toHaveValue("41\n");
  await expect(page.locator("#layers code")).toHaveText(["stores", "streams"]);
  await expect(page.getByLabel("Untyped")).toBeChecked();
  await expect(page.getByRole("radio", { name: "do" })).toBeChecked();
  await expectNothingHasRun(playground);
  await playground.run();
  await expect(playground.printed).toHaveText("こんにちは 42");
}

async function openWithKept(playground: Playground, text: string): Promise<void> {
  await playground.open();
  await playground.page.evaluate((kept) => {
    localStorage.setItem("utilc.program", kept);
  }, text);
  await playground.reload();
}

test("a link of version 1 opens", async ({ playground }) => {
  await playground.open(LINK);
  await expectVersion1Program(playground);
  expect(await playground.kept()).toBeNull();
});

test("a kept text of version 1 opens, and Share carries all of it", async ({ page, playground }) => {
  await openWithKept(playground, KEPT);
  await expectVersion1Program(playground);
  await playground.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.evaluate(() => {
    localStorage.clear();
  });
  await page.goto("about:blank");
  await page.goto(link);
  await expectVersion1Program(playground);
});

test("a reload brings the program back, and does not run it", async ({ page, playground }) => {
  await playground.open();
  await playground.write("readInt () -- 私の");
  await page.getByLabel("Input").fill("7");
  await playground.reload();
  await expect(playground.source).toHaveText("readInt () -- 私の");
  await expect(page.getByLabel("Input")).toHaveValue("7");
  await expectNothingHasRun(playground);
});

test("a linked program keeps its edits apart from the user's own", async ({ page, playground }) => {
  await playground.open();
  await playground.write("111");
  await playground.open(LINK);
  await expect(playground.source).toContainText("挨拶");
  await playground.write("222");
  await page.waitForURL((address) => address.hash !== LINK);
  await playground.reload();
  await expect(playground.source).toHaveText("222");

  await playground.button("Back to my program").click();
  await expect(playground.source).toHaveText("111");
  await page.goBack();
  await playground.button("Keep this as my program").click();
  await expect(playground.button("Bring it back")).toBeVisible();
  await playground.reload();
  await expect(playground.source).toHaveText("222");
  await expect(page.locator("#notices")).toBeEmpty();
});

test("a bad link gets a message, and loses nothing", async ({ page, playground }) => {
  const links = [
    { fragment: LINK.slice(0, -20), message: "damaged" },
    { fragment: `#v1.${"A".repeat(70_000)}`, message: "too large" },
    { fragment: "#v2.AAAA", message: "newer" },
    { fragment: `#v1.${deflateSync(" ".repeat(5_000_000)).toString("base64url")}`, message: "too large" },
  ];
  await playground.open();
  await playground.write("111");
  const kept = await playground.kept();
  for (const { fragment, message } of links) {
    await playground.open(fragment);
    await expect(page.locator("#notices")).toContainText(message);
    await playground.reload();
    await expect(page.locator("#notices")).toContainText(message);
    await expect(playground.source).toHaveText("111");
    expect(await playground.kept()).toBe(kept);
  }
});

test("a kept text that cannot be read gets a message, and is set aside", async ({ page, playground }) => {
  await openWithKept(playground, '{"version":2}');
  await expect(page.locator("#notices")).toContainText("cannot be read");
  await playground.write("111");
  expect(await page.evaluate(() => Object.values(localStorage) as string[])).toContain('{"version":2}');
});

test("a browser that cannot keep the text says so, and a link does not lose it", async ({ page, playground }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = (): never => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.open();
  await playground.write("111");
  await expect(page.locator("#notices")).toContainText("cannot keep");
  await playground.open(LINK);
  await playground.button("Back to my program").click();
  await expect(playground.source).toHaveText("111");
});
