// Programs that do not end, or are hostile, leave the page working.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "./playground";

test("Stop ends an endless loop, which does not hold up the editor", async ({ page, playground }) => {
  await playground.open();
  await playground.write("while True do ()");
  await page.locator("#run").click();
  await playground.write("98765");
  await expect(page.locator("#definitions")).toContainText("98765");
  await playground.button("Stop").click();
  await expect(page.locator("#output")).toContainText("Stopped.");
  await expect(playground.button("Stop")).toBeDisabled();
  await playground.expectNextRunToWork();
});

const ENDLESS = [
  { name: "endless output", source: 'while True do writeStr "again\\n"', message: /output/ },
  { name: "endless recursion", source: "f n = 1 + f (n + 1)\n\nf 0", message: /recursion|stack|memory/ },
  { name: "an endless list", source: "f xs = f (xs ++ xs)\n\nf [1]", message: /memory/ },
  { name: "nesting just past the limit", source: `${"(".repeat(101)}1${")".repeat(101)}`, message: /100 deep/ },
  { name: "deep nesting", source: `${"(".repeat(20_000)}1${")".repeat(20_000)}`, message: /nest/ },
  { name: "a very long chain", source: `1${"+1".repeat(100_000)}`, message: /chain/ },
];

for (const { name, source, message } of ENDLESS) {
  test(`${name} gives a message, and the next run works`, async ({ page, playground }) => {
    await playground.open();
    await playground.write(source);
    await playground.run();
    await expect(page.locator("#output .problem")).toContainText(message);
    expect(JSON.parse((await playground.kept()) ?? "")).toMatchObject({ source });
    await playground.expectNextRunToWork();
  });
}

test("programs at the stated limits are compiled", async ({ page, playground }) => {
  await playground.open();
  const nested = `${"while get xP < 0 do ".repeat(99)}set yP 4321`;
  const long = `${"if get xP == 1 then 2 else ".repeat(300)}8765`;
  await playground.write(nested);
  await expect(page.locator("#definitions")).toContainText("4321");
  await playground.write(long);
  await expect(page.locator("#definitions")).toContainText("8765");
});

test("the whole page is at most 1 MB when it is compressed", () => {
  const entries = readdirSync("dist", { recursive: true, withFileTypes: true });
  let bytes = 0;
  for (const file of entries.filter((entry) => entry.isFile())) {
    bytes += gzipSync(readFileSync(join(file.parentPath, file.name))).length;
  }
  expect(bytes).toBeLessThanOrEqual(1_000_000);
});

test("an endless trace is cut short, and can be stepped", async ({ page, playground }) => {
  await playground.open();
  await playground.write("while True do set xP (get xP + 1)");
  await playground.show("Trace");
  await playground.run();
  await expect(page.locator("#trace .problem")).toContainText("2000");
  await playground.button("Last event").click();
  await expect(page.locator(".counter")).toHaveText("2000 / 2000");
});

test("a compiler that cannot be loaded gives a message, and is tried again", async ({ page, playground }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await playground.open();
  await expect(page.locator("#problems")).toContainText("could not be loaded");
  await page.unrouteAll();
  await playground.expectNextRunToWork();
});

test("markup in a program is shown as text in every view", async ({ page, playground }) => {
  const markup = "<script>document.title = 1</script><img src=x>";
  await playground.open();
  await playground.write(`writeStr "${markup}"`);
  await playground.run();
  await expect(playground.printed).toHaveText(markup);
  await expect(page.locator("#definitions")).toContainText(markup);
  for (const tab of ["Steps", "Compare", "Trace"]) {
    await playground.show(tab);
    await expect(page.getByRole("tabpanel")).toContainText("<script>");
  }
  await expect(page.locator("main script, main img[src]")).toHaveCount(0);
  await expect(page).toHaveTitle("Util playground");
});

test("the page asks only for files of its own folder", async ({ context, baseURL, playground }) => {
  const asked: string[] = [];
  context.on("request", (request) => asked.push(request.url()));
  await playground.open();
  await playground.run();
  expect(asked.filter((address) => address.endsWith(".wasm"))).toHaveLength(1);
  expect(asked.filter((address) => !address.startsWith(String(baseURL)))).toEqual([]);
});
