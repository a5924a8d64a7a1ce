// Starts `utilc lsp` when a Util file is opened.

import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration("util").get("path", "utilc");
  const documentSelector = [
    { language: "util", scheme: "file" },
    { language: "util", scheme: "untitled" },
  ];
  client = new LanguageClient("util", "Util", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Could not start "${command} lsp". Install utilc, or say where it is in the setting util.path.`,
    );
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.stop();
  }
}
