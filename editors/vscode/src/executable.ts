// Finds the server, and says what to do when it cannot be started.

import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { messageOf } from '../../views/errors.ts';

export const pathSetting = 'mx.server.path';
const versionTimeoutMs = 10_000;

export interface Executable {
  command: string;
  cwd: string;
  bundled: boolean;
}

export function chooseExecutable(extension: vscode.Uri): Executable {
  const configured = vscode.workspace.getConfiguration().get<string>(pathSetting)?.trim();
  const command = configured
    ? configured.replace(/^~(?=\/)/, homedir)
    : vscode.Uri.joinPath(extension, 'server', 'mx').fsPath;
  return { command, cwd: workingDirectory(), bundled: !configured };
}

/** A relative path in the user's own settings must not find a program in an untrusted folder. */
function workingDirectory(): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.workspace.isTrusted && folder?.scheme === 'file' ? folder.fsPath : homedir();
}

/**
 * Throws unless the program is a working `mx`. The language client would only report a broken
 * connection, several times over, and never its cause.
 */
export async function readVersion({ command, cwd }: Executable): Promise<string> {
  const options = { cwd, timeout: versionTimeoutMs };
  const { stdout } = await promisify(execFile)(command, ['--version'], options);
  if (!/^mx \d/.test(stdout)) {
    throw new Error('it is some other program');
  }
  return stdout.trim();
}

export async function explainFailure(executable: Executable, error: unknown): Promise<void> {
  const remedy = executable.bundled
    ? `Install the extension's package for this platform, or set ${pathSetting} to your own mx.`
    : `Correct ${pathSetting}, or clear it to use the bundled server.`;
  const choice = await vscode.window.showErrorMessage(
    `Cannot start the MinHS server ${executable.command}: ${describeCause(error)}. ${remedy}`,
    'Open Settings',
    'Show Output',
  );
  if (choice === 'Open Settings') {
    await vscode.commands.executeCommand('workbench.action.openSettings', pathSetting);
  } else if (choice === 'Show Output') {
    await vscode.commands.executeCommand('mx.showOutput');
  }
}

function describeCause(error: unknown): string {
  const { code, stderr } = error as { code?: unknown; stderr?: string };
  if (code === 'ENOENT') {
    return 'it was not found';
  }
  if (code === 'EACCES') {
    return 'it is not an executable file';
  }
  const [complaint = ''] = (stderr?.trim() ? stderr : messageOf(error)).trim().split('\n');
  return complaint;
}
