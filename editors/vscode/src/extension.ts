// Starts `rebase lsp`, which does all of the work.

import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("rebase");
  const command = settings.get<string>("path", "rebase");
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  const documentSelector = [{ scheme: "file", pattern: "**/*.{ron,RON,json,csv,CSV,tsv}" }];
  client = new LanguageClient("rebase", "ReBase", { command, args }, { documentSelector });
  try {
    await client.start();
  } catch {
    client = undefined;
    void window.showErrorMessage(`ReBase cannot run "${command}". Install it, or set rebase.path.`);
  }
}

export async function activate(context: ExtensionContext): Promise<void> {
  const restartOnChange = workspace.onDidChangeConfiguration(async (change): Promise<void> => {
    if (change.affectsConfiguration("rebase")) {
      await deactivate();
      await start();
    }
  });
  context.subscriptions.push(restartOnChange);
  await start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
