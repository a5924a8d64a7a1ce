// What the tests do to the page. Every test also fails on an uncaught error, or a request to another host.

import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export class Playground {
  readonly source: Locator;
  readonly printed: Locator;

  constructor(readonly page: Page) {
    this.source = page.locator("#editor .cm-content");
    this.printed = page.locator("#output .printed");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(`./${fragment}`);
    await this.analysed();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.analysed();
  }

  async analysed(): Promise<void> {
    await this.page.locator("main[data-analysis=done]").waitFor();
  }

  async write(text: string): Promise<void> {
    await this.source.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await expect(this.source).toContainText(text.slice(text.lastIndexOf("\n") + 1).slice(-8));
    await this.analysed();
  }

  async show(tab: string): Promise<void> {
    await this.page.getByRole("tab", { name: tab }).click();
  }

  async finished(): Promise<void> {
    await this.page.locator(".pane:not([hidden]):is([data-state=done], [data-state=broken-off])").waitFor();
  }

  async run(): Promise<void> {
    await this.page.locator("#run").click();
    await this.finished();
  }

  async expectNextRunToWork(): Promise<void> {
    await this.write("6 * 7");
    await this.run();
    await expect(this.printed).toHaveText("42");
  }

  async download(): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.page.locator("#download").click();
    return readFileSync(await (await download).path(), "utf8");
  }

  async kept(): Promise<string | null> {
    return this.page.evaluate(() => localStorage.getItem("utilc.program"));
  }
}

export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) {
        faults.push(message.text());
      }
    });
    context.on("request", (request) => {
      if (!request.url().startsWith(String(baseURL)) && !request.url().startsWith("blob:")) {
        faults.push(`a request for ${request.url()}`);
      }
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
