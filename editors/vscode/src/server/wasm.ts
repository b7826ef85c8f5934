// The server as WebAssembly, in a worker of the extension host.

import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient';
import { WasmServer, type Launcher as Workers } from '../../../wasm/server.ts';
import type { Connection, Launcher, Listener } from './launcher.ts';

export function wasmServer(
  extension: vscode.Uri,
  workers: () => Workers | Promise<Workers>,
): Launcher {
  const module = vscode.Uri.joinPath(extension, 'server', 'wasm', 'mx.wasm');
  return {
    description: 'the WebAssembly server',
    remedy: 'Install the extension again.',
    launch: async (listener) =>
      connect(await vscode.workspace.fs.readFile(module), await workers(), listener),
  };
}

function connect(wasm: Uint8Array, workers: Workers, listener: Listener): Connection {
  const reader = new Reader();
  const server = new WasmServer({
    wasm,
    launcher: workers,
    log: listener.log,
    onRestart: listener.recovered,
    onMessage: (message) => void reader.messages.fire(message),
    onExit: () => reader.close(),
  });
  return { reader, writer: new Writer(server), kill: () => server.dispose() };
}

class Reader extends lsp.AbstractMessageReader implements lsp.MessageReader {
  readonly messages = new lsp.Emitter<lsp.Message>();

  listen(callback: lsp.DataCallback): lsp.Disposable {
    return this.messages.event(callback);
  }

  close(): void {
    this.fireClose();
  }
}

class Writer extends lsp.AbstractMessageWriter implements lsp.MessageWriter {
  readonly #server: WasmServer;

  constructor(server: WasmServer) {
    super();
    this.#server = server;
  }

  write(message: lsp.Message): Promise<void> {
    this.#server.post(message);
    return Promise.resolve();
  }

  end(): void {
    this.#server.hangUp();
  }
}
