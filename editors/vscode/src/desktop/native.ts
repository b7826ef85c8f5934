// The server as a program of its own.

import { execFile, spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-languageclient/node';
import { messageOf } from '../../../views/errors.ts';
import type { Connection, Launcher } from '../server/launcher.ts';
import { pathSetting } from '../server/settings.ts';

const versionTimeoutMs = 10_000;

export function chosenServer(path: string): Launcher {
  return {
    description: `the server ${path}`,
    remedy: `Correct ${pathSetting}, or clear it to use the bundled server.`,
    launch: ({ log }) => launch(path.replace(/^~(?=[/\\])/, homedir), log),
  };
}

export function bundledServer(path: string): Launcher {
  return {
    description: 'the bundled native server',
    remedy: `Install the extension again, or set ${pathSetting} to your own mx.`,
    launch: ({ log }) => launch(path, log),
  };
}

async function launch(command: string, log: (line: string) => void): Promise<Connection> {
  const options = { cwd: workingDirectory(), windowsHide: true };
  await checkVersion(command, options);
  const child = spawn(command, ['lsp'], options);
  child.on('error', (error) => log(error.message));
  createInterface(child.stderr).on('line', log);
  return {
    reader: new StreamMessageReader(child.stdout),
    writer: new StreamMessageWriter(child.stdin),
    kill: () => child.kill(),
  };
}

/** A relative path in the user's own settings must not find a program in an untrusted folder. */
function workingDirectory(): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.workspace.isTrusted && folder?.scheme === 'file' ? folder.fsPath : homedir();
}

/** Throws unless the program is a working `mx`. A broken connection would never say why. */
async function checkVersion(command: string, options: object): Promise<void> {
  let version;
  try {
    const limited = { ...options, timeout: versionTimeoutMs };
    version = (await promisify(execFile)(command, ['--version'], limited)).stdout;
  } catch (error) {
    throw new Error(describeCause(error), { cause: error });
  }
  if (!/^mx \d/.test(version)) {
    throw new Error('it is some other program');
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
  const [complaint = ''] = (stderr?.trim() ? stderr : messageOf(error)).trim().split(/\r?\n/);
  return complaint;
}
