// The entry of mx-lsp.js, the server on stdin and stdout. The one file is also its own worker.

import { readFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { isMainThread } from 'node:worker_threads';
import { messageOf } from '../../views/errors.ts';
import { failure, type Message } from '../messages.ts';
import { WasmServer } from '../server.ts';
import { frame, Framing } from './framing.ts';
import { nodeLauncher } from './launcher.ts';
import './worker.ts';

/** mx.wasm in base 64, which the bundler fills in. */
declare const EMBEDDED_WASM: string;

const parseError = -32700;
const invalidRequest = -32600;

function send(message: Message): void {
  process.stdout.write(frame(JSON.stringify(message)));
}

/** Waits for the client to read what it is owed. */
function finish(status: number): void {
  process.stdout.write('', (error) => process.exit(error ? 1 : status));
}

function receive(server: WasmServer, body: string): void {
  try {
    const message: unknown = JSON.parse(body);
    if (typeof message === 'object' && message !== null) {
      server.post(message as Message, body);
    } else {
      send(failure(null, invalidRequest, 'a message must be an object'));
    }
  } catch (error) {
    send(failure(null, parseError, messageOf(error)));
  }
}

function loadModule(): Uint8Array {
  const path = process.env.MX_WASM;
  try {
    return path ? readFileSync(path) : Buffer.from(EMBEDDED_WASM, 'base64');
  } catch (error) {
    console.error(`mx: cannot read the module that MX_WASM names: ${messageOf(error)}`);
    process.exit(2);
  }
}

function serve(): void {
  const log = (line: string) => console.error(`mx: ${line}`);
  const launcher = nodeLauncher(__filename);
  const wasm = loadModule();
  const server = new WasmServer({ wasm, launcher, onMessage: send, onExit: finish, log });
  const framing = new Framing({
    body: (text) => receive(server, text),
    problem: (description) => send(failure(null, parseError, description)),
  });
  const hangUp = () => server.hangUp();
  process.stdin.on('data', (bytes) => framing.feed(bytes));
  process.stdin.on('end', hangUp).on('error', hangUp);
  process.stdout.on('error', hangUp);
  // The temporary files must go first.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) {
    process.once(signal, () => {
      server.dispose();
      process.kill(process.pid, signal);
    });
  }
  if (isatty(0)) {
    log('this is a language server, for an editor to start. It waits for messages on stdin.');
  }
}

if (isMainThread) {
  serve();
}
