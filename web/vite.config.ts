import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the folder be served from any path.
  base: "./",
  build: { license: { fileName: "licences.txt" } },
  worker: { format: "es" },
});
