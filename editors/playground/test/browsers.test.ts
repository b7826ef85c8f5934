// A brief test in Firefox and WebKitGTK. Playwright drives only its own builds of those, so this
// speaks WebDriver to them.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { lookUp } from '../../wasm/messages.ts';
import { host } from '../scripts/host.ts';
import { encodeLink } from '../src/work/link.ts';

interface Browser {
  visit: (url: string) => Promise<unknown>;
  evaluate: (expression: string) => Promise<unknown>;
  /** In base 64. */
  screenshot: () => Promise<unknown>;
}

const repository = join(import.meta.dirname, '../../..');
/** The tests have a network of their own, so any port is free. */
const port = 4444;

async function retry<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + Number(process.env.MX_PATIENCE ?? 60) * 1500;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(200);
    }
  }
}

/** Runs a program, with a home of its own, until the test ends. */
function launch(t: TestContext, command: string, ...args: string[]): void {
  const home = mkdtempSync(join(tmpdir(), 'mx-browser-'));
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  const child = spawn(command, args, { env, detached: true, stdio: 'ignore' });
  const exit = once(child, 'exit');
  t.after(async () => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
    await exit;
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
}

async function connect(url: string): Promise<(method: string, params: object) => Promise<unknown>> {
  const socket = new WebSocket(url);
  await new Promise((onopen, onerror) => Object.assign(socket, { onopen, onerror }));
  return async (method, params) => {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const [{ data }] = (await once(socket, 'message')) as [MessageEvent<string>];
    return lookUp(JSON.parse(data), 'result') ?? assert.fail(data);
  };
}

async function firefox(t: TestContext): Promise<Browser> {
  launch(t, 'firefox-esr', '--headless', `--remote-debugging-port=${port}`);
  const send = await retry(() => connect(`ws://127.0.0.1:${port}/session`));
  await send('session.new', { capabilities: {} });
  const context = lookUp(await send('browsingContext.create', { type: 'tab' }), 'context');
  const script = { target: { context }, awaitPromise: false };
  return {
    visit: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    evaluate: async (expression) =>
      lookUp(await send('script.evaluate', { ...script, expression }), 'result', 'value'),
    screenshot: async () =>
      lookUp(await send('browsingContext.captureScreenshot', { context }), 'data'),
  };
}

async function webkit(t: TestContext): Promise<Browser> {
  launch(t, 'xvfb-run', '--auto-servernum', 'WebKitWebDriver', `--port=${port + 1}`);
  const send = async (path: string, body?: object) => {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port + 1}/session${path}`, request);
    const text = await response.text();
    assert.ok(response.ok, text);
    return lookUp(JSON.parse(text), 'value');
  };
  const session = String(lookUp(await retry(() => send('', { capabilities: {} })), 'sessionId'));
  return {
    visit: (url) => send(`/${session}/url`, { url }),
    evaluate: (code) => send(`/${session}/execute/sync`, { script: `return ${code}`, args: [] }),
    screenshot: () => send(`/${session}/screenshot`),
  };
}

async function smokeTest(browser: Browser, url: string, picture: string): Promise<void> {
  const shows = (pattern: RegExp) =>
    retry(async () =>
      assert.match(String(await browser.evaluate('document.body.innerText')), pattern),
    );
  const text = 'fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 25\n';
  const range = { start: { line: 1, character: 7 }, end: { line: 1, character: 13 } };
  const place = { machine: 'c', notation: 'source', step: 300, range } as const;
  await browser.visit(`${url}#${await encodeLink({ name: 'fib.mx', text, place })}`);
  await shows(/⇒\s75025/);
  await shows(/▶\sC\s[\d,]+\ssteps/);
  await shows(/Step 300/);
  writeFileSync(picture, Buffer.from(String(await browser.screenshot()), 'base64'));

  const deep = `6 * 7\ndeep = ${'(1 + '.repeat(3900)}1${')'.repeat(3900)}`;
  await browser.visit(`${url}#${await encodeLink({ name: 'deep.mx', text: deep })}`);
  await shows(/nested more than/);
  await shows(/⇒\s42/);
}

for (const start of [firefox, webkit]) {
  await test(`${start.name} shows a link's hints, lenses and stepper, and refuses deep nesting`, async (t) => {
    const { url, server } = await host(join(repository, 'dist/playground'));
    t.after(() => server.close());
    const pictures = join(repository, 'build-wasm/browsers');
    mkdirSync(pictures, { recursive: true });
    await smokeTest(await start(t), url, join(pictures, `${start.name}.png`));
  });
}
