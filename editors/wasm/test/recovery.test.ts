import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { lookUp, notification, type Launcher, type Message } from '../messages.ts';
import { nodeLauncher } from '../node/launcher.ts';
import { WasmServer } from '../server.ts';

const wasm = readFileSync(join(import.meta.dirname, '../../../build-wasm/mx.wasm'));
const workerScript = join(import.meta.dirname, '../node/worker.ts');
const endless = { budget: { runSteps: 1e15, liveSteps: 1e5 } };

/** Real workers, each of which seems to trap as soon as it is sent the word `poison`. */
function poisonable(): Launcher {
  const real = nodeLauncher(workerScript);
  return {
    depthLimit: real.depthLimit,
    launch: (listen) => {
      const worker = real.launch(listen);
      const trap = () => listen({ kind: 'trap', reason: 'poisoned', stackOverflow: false });
      return {
        stop: worker.stop,
        post: (order) =>
          order.kind === 'message' && order.json.includes('poison')
            ? void setImmediate(trap)
            : worker.post(order),
      };
    },
  };
}

class Client {
  readonly server: WasmServer;
  readonly heard: Message[] = [];
  readonly #events = new EventEmitter();
  restarts = 0;
  #lastId = 0;

  constructor(launcher: Launcher) {
    this.server = new WasmServer({
      wasm,
      launcher,
      onMessage: (message) => this.#hear(message),
      onRestart: () => this.#events.emit('news', ++this.restarts),
    });
  }

  #hear(message: Message): void {
    if (message.method && message.id) {
      this.server.post({ jsonrpc: '2.0', id: message.id, result: null });
    }
    this.heard.push(message);
    this.#events.emit('news');
  }

  async until<T>(find: () => T | undefined | false): Promise<T> {
    for (let found = find(); ; found = find()) {
      if (found) return found;
      await once(this.#events, 'news');
    }
  }

  request(method: string, params: unknown): Promise<Message> {
    const id = ++this.#lastId;
    this.server.post({ jsonrpc: '2.0', id, method, params });
    return this.until(() => this.heard.find((message) => message.id === id && !message.method));
  }

  run(uri: string): Promise<Message> {
    return this.request('workspace/executeCommand', { command: 'mx.run', arguments: [{ uri }] });
  }

  async value(uri: string): Promise<unknown> {
    return lookUp((await this.run(uri)).result, 'value');
  }

  open(uri: string, text: string): void {
    const textDocument = { uri, languageId: 'mx', version: 1, text };
    this.server.post(notification('textDocument/didOpen', { textDocument }));
  }

  change(uri: string, change: object): void {
    const params = { textDocument: { uri, version: 2 }, contentChanges: [change] };
    this.server.post(notification('textDocument/didChange', params));
  }

  /** Waits until the latest diagnostics of a document match. */
  diagnosed(uri: string, pattern: RegExp): Promise<boolean> {
    const isAbout = ({ method, params }: Message) =>
      method === 'textDocument/publishDiagnostics' && lookUp(params, 'uri') === uri;
    const latest = () => lookUp(this.heard.findLast(isAbout)?.params, 'diagnostics') ?? null;
    return this.until(() => pattern.test(JSON.stringify(latest())));
  }
}

async function start(t: TestContext, launcher = poisonable()): Promise<Client> {
  const client = new Client(launcher);
  t.after(() => client.server.dispose());
  const general = { positionEncodings: ['utf-8'] };
  const capabilities = { general, window: { workDoneProgress: true } };
  await client.request('initialize', { capabilities, initializationOptions: endless });
  client.server.post(notification('initialized', {}));
  return client;
}

await test('after a trap the documents, their edits and the settings are intact', async (t) => {
  const client = await start(t);
  client.open('a', 'é = 1 + 1\nmain = é');
  const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 6 } };
  client.change('a', { range, text: '41' });
  client.server.post(
    notification('workspace/didChangeConfiguration', { settings: { machine: 'c' } }),
  );
  const hover = await client.request('textDocument/hover', { poison: true });
  assert.equal(hover.error?.code, -32801);
  const { result } = await client.run('a');
  assert.deepEqual([lookUp(result, 'value'), lookUp(result, 'machine')], ['42', 'c']);
  assert.equal(client.restarts, 1);
  assert.equal(client.heard.filter(({ result }) => lookUp(result, 'capabilities')).length, 1);
});

await test('a trap fails the run that was going on, and ends its progress', async (t) => {
  const client = await start(t);
  client.open('a', 'spin n = spin n\nmain = spin 0');
  // Progress needs the client's consent, so this also shows that a new instance gets its answers.
  await client.request('textDocument/hover', { poison: true });
  const run = client.run('a');
  const progress = () => client.heard.filter(({ method }) => method === '$/progress');
  await client.until(() => progress().length > 1);
  client.server.post(notification('poison', {}));
  assert.deepEqual((await run).error, { code: -32803, message: 'mx stopped (poisoned)' });
  assert.equal(lookUp(progress().at(-1)?.params, 'value', 'kind'), 'end');
});

await test('a document that always traps is set aside until it is edited', async (t) => {
  const client = await start(t);
  client.open('before', '1');
  client.open('guilty', '-- poison\n2');
  client.open('after', '3');
  await client.diagnosed('guilty', /stopped on this file \(poisoned\)/);
  await client.diagnosed('after', /^\[\]$/);
  assert.deepEqual([await client.value('before'), await client.value('after')], ['1', '3']);
  assert.equal(client.restarts, 3);
  client.change('guilty', { text: '22' });
  assert.equal(await client.value('guilty'), '22');
  assert.equal(client.restarts, 3);
});

await test('nesting that overflows a small stack is refused from then on', async (t) => {
  const client = await start(t, nodeLauncher(workerScript, 1));
  client.open('deep', `main = ${'(1 + '.repeat(15_000)}1${')'.repeat(15_000)}`);
  await client.diagnosed('deep', /nested more than [\d,]+ levels/);
  assert.ok(client.restarts > 0);
  client.change('deep', { text: `main = ${'(1 + '.repeat(100)}1${')'.repeat(100)}` });
  assert.equal(await client.value('deep'), '101');
});

await test('a module that cannot start fails the first request, and is not tried again', async () => {
  const heard: Message[] = [];
  const reason = await new Promise((resolve) => {
    const server = new WasmServer({
      wasm: wasm.subarray(0, 1000),
      launcher: nodeLauncher(workerScript),
      onMessage: (message) => heard.push(message),
      onExit: (_status, why) => resolve(why),
    });
    server.post({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
  });
  assert.match(String(reason), /WebAssembly/);
  assert.deepEqual(
    heard.map(({ id, error }) => [id, error?.code]),
    [[1, -32803]],
  );
});
