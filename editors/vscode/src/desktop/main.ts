// The entry point where there is Node: on the desktop, and on the far side of a remote window.

import { existsSync } from 'node:fs';
import type * as vscode from 'vscode';
import { nodeLauncher } from '../../../wasm/node/launcher.ts';
import { activateWith } from '../extension.ts';
import type { Launcher } from '../server/launcher.ts';
import { pathSetting, readSetting } from '../server/settings.ts';
import { wasmServer } from '../server/wasm.ts';
import { bundledServer, chosenServer } from './native.ts';

export { deactivate } from '../extension.ts';

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, () => launchers(context));
}

function launchers(context: vscode.ExtensionContext): Launcher[] {
  const chosen = readSetting(pathSetting);
  if (typeof chosen === 'string' && chosen.trim()) {
    return [chosenServer(chosen.trim())];
  }
  const native = context.asAbsolutePath(`server/${process.platform}-${process.arch}/mx`);
  const workers = () => nodeLauncher(context.asAbsolutePath('out/desktop/worker.cjs'));
  const portable = wasmServer(context.extensionUri, workers);
  return existsSync(native) ? [bundledServer(native), portable] : [portable];
}
