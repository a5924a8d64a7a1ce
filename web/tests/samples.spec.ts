// The page gives what the command line gives.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "./playground";

const SAMPLES = fileURLToPath(new URL("../../samples/", import.meta.url));
const UTILC = process.env.UTILC ?? fileURLToPath(new URL("../../target/debug/utilc", import.meta.url));

function utilc(command: string[], name: string): string {
  const inputFile = `${SAMPLES}${name}.in`;
  const input = existsSync(inputFile) ? readFileSync(inputFile) : "";
  return execFileSync(UTILC, [...command, "--unescaped", `${SAMPLES}${name}.util`], { input, encoding: "utf8" });
}

test("every sample gives the Haskell and the output of the command line", async ({ page, playground }) => {
  const names = readdirSync(SAMPLES)
    .filter((file) => file.endsWith(".util"))
    .map((file) => file.replace(".util", ""));
  expect(names).toContain("factorial");
  await playground.open();
  for (const name of names) {
    await test.step(name, async () => {
      await page.getByLabel("Samples").selectOption(name);
      await playground.analysed();
      await playground.finished();
      expect(await playground.download()).toBe(utilc([], name));
      expect(await playground.printed.textContent()).toBe(utilc(["run"], name));
    });
  }
});

test("each form of the Haskell is that of its option", async ({ page, playground }) => {
  await playground.open();
  for (const [form, option] of Object.entries({ do: "--do", raw: "--no-simplify" })) {
    await page.getByRole("radio", { name: form }).check();
    await playground.analysed();
    expect(await playground.download()).toBe(utilc([option], "two-orders"));
  }
});

test("the page opens on a sample, with its definitions and its answer in sight", async ({ page, playground }) => {
  await playground.open();
  await expect(playground.printed).toHaveText("Right 1");
  await expect(playground.printed).toBeInViewport();
  await expect(page.locator("#definitions")).toContainText("program =");
  await expect(page.locator("#definitions")).toBeInViewport();
  await expect(page.locator("#definitions")).not.toContainText(/import |The runtime/);
  await expect(page.locator("#runtime pre")).toBeHidden();
  await page.locator("#runtime summary").click();
  await expect(page.locator("#runtime pre")).toBeVisible();
});

test("Copy gives the whole module", async ({ page, context, playground }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open();
  await playground.button("Copy").click();
  await expect(page.locator("#notices")).toContainText("on the clipboard");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(utilc([], "two-orders"));
});
