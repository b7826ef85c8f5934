// The entry point where there is only a browser, as on vscode.dev and github.dev.

import * as vscode from 'vscode';
// This gives the language client the browser's timers and encoders.
import 'vscode-languageclient/browser';
import { browserLauncher } from '../../../wasm/browser/launcher.ts';
import { activateWith } from '../extension.ts';
import { wasmServer } from '../server/wasm.ts';

export { deactivate } from '../extension.ts';

export function activate(context: vscode.ExtensionContext): void {
  let script: string | undefined;
  const server = wasmServer(context.extensionUri, async () => {
    const address = (script ??= await loadWorkerScript(context.extensionUri));
    return browserLauncher(() => new Worker(address));
  });
  activateWith(context, () => [{ ...server, description: `${server.description} in the browser` }]);
}

/** The extension's own address may have a scheme that only VS Code can read. */
async function loadWorkerScript(extension: vscode.Uri): Promise<string> {
  const file = vscode.Uri.joinPath(extension, 'out', 'web', 'worker.js');
  const bytes = new Uint8Array(await vscode.workspace.fs.readFile(file));
  return URL.createObjectURL(new Blob([bytes], { type: 'text/javascript' }));
}
