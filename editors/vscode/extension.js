// @ts-check
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function activate() {
  const command = vscode.workspace.getConfiguration("ryacc").get("path", "ryacc");
  client = new LanguageClient(
    "ryacc",
    "rlex and ryacc",
    { command, args: ["--lsp"] },
    {
      documentSelector: ["rlex", "ryacc"].flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      synchronize: { configurationSection: "ryacc" },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot run "${command} --lsp". Install ryacc, or set ryacc.path to where it is.`);
  }
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}

module.exports = { activate, deactivate };
