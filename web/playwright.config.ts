import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const PORT = process.env.PLAYGROUND_PORT ?? "4873";

/** The page is tested below the server's root, as a teacher would host it. */
const FOLDER = "/course/playground/";

const ADDRESS = `http://127.0.0.1:${PORT}${FOLDER}`;

function findChromium(): string {
  const places = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const chromium = process.env.CHROMIUM ?? places.find((place) => existsSync(place));
  if (chromium === undefined) {
    throw new Error("the tests need `chromium` on the PATH, or a browser's path in CHROMIUM");
  }
  return chromium;
}

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  // These only end a test that hangs.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: ADDRESS,
    locale: "en-GB",
    launchOptions: {
      executablePath: findChromium(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${PORT} --strictPort --base ${FOLDER}`,
    url: ADDRESS,
    // Vite removes its lock file only if it is asked to end.
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
  },
});
