// Real VS Code with the packaged extension, served on loopback. tools/vscode.sh provides the parts.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

export type Settings = Record<string, unknown>;

/**
 * Where the server runs. `wasm` is a system on which the bundled program cannot run, and `web` is
 * the extension host in the browser, which vscode.dev uses.
 */
export type Host = 'native' | 'wasm' | 'web';

/** On a server, VS Code prefers the host that has Node unless it is told otherwise. */
const inBrowser: Settings = { 'remote.extensionKind': { 'mx.mx': ['web'] } };

export function required(variable: string): string {
  const value = process.env[variable];
  if (!value) {
    throw new Error(`${variable} is not set: run this with tools/vscode.sh`);
  }
  return value;
}

export class CodeServer {
  readonly home = mkdtempSync(join(tmpdir(), 'mx-vscode-'));
  readonly workspace = join(this.home, 'workspace');
  readonly #host: Host;
  #stop: (() => Promise<unknown>) | undefined;

  constructor(host: Host, settings: Settings) {
    this.#host = host;
    const user = join(this.home, 'data', 'User');
    mkdirSync(user, { recursive: true });
    mkdirSync(this.workspace);
    const all = host === 'web' ? { ...inBrowser, ...settings } : settings;
    writeFileSync(join(user, 'settings.json'), JSON.stringify(all));
  }

  /** Gives the address of the workspace. */
  async start(trusted: boolean): Promise<string> {
    const env = { PATH: process.env.PATH, HOME: this.home, EXTENSIONS_GALLERY: '{}' };
    const common = [required('MX_CODE_SERVER'), `--user-data-dir=${join(this.home, 'data')}`];
    execFileSync(process.execPath, [...common, '--install-extension', required('MX_VSIX')], {
      env,
    });
    if (this.#host === 'wasm') {
      this.#spoilNativeServer();
    }
    const flags = [
      '--bind-addr=127.0.0.1:0',
      '--auth=none',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-proxy',
      ...(trusted ? ['--disable-workspace-trust'] : []),
    ];
    const child = spawn(process.execPath, [...common, ...flags], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const exited = once(child, 'exit');
    this.#stop = () => {
      child.kill();
      return exited;
    };
    return `${await readAddress(child.stdout)}?folder=${encodeURIComponent(this.workspace)}`;
  }

  /** It is still there, but does not load, as on a system with an older C library. */
  #spoilNativeServer(): void {
    const extensions = join(this.home, 'data', 'extensions');
    const files = readdirSync(extensions, { recursive: true, encoding: 'utf8' });
    for (const library of files.filter((file) => file.includes('libgmp.so'))) {
      writeFileSync(join(extensions, library), '');
    }
  }

  async stop(): Promise<void> {
    await this.#stop?.();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}

function readAddress(log: Readable): Promise<string> {
  return new Promise((resolve, reject) => {
    createInterface(log)
      .on('line', (line) => {
        const address = /listening on (http:\S+)/.exec(line)?.[1];
        if (address) {
          resolve(address);
        }
      })
      .on('close', () => reject(new Error('code-server ended before it was listening')));
  });
}
