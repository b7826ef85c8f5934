// The entry point where there is Node: on the desktop, and on the far side of a remote window.

import { existsSync } from 'node:fs';
import type * as vscode from 'vscode';
import { activateWith } from '../extension.ts';
import type { Launcher } from '../server/launcher.ts';
import { pathSetting, readSetting } from '../server/settings.ts';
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
  const bundled = context.asAbsolutePath('server/mx');
  return existsSync(bundled) ? [bundledServer(bundled)] : [];
}
