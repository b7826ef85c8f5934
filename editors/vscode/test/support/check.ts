import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import type { Host } from './codeServer.ts';
import { Editor, patienceMs, type Options } from './editor.ts';

type Body = (editor: Editor) => Promise<void>;

/** Starting VS Code takes seconds, so checks share one for as long as they pass. */
let shared: { host: Host; editor: Editor } | undefined;

async function quitShared(): Promise<void> {
  await shared?.editor.quit();
  shared = undefined;
}

after(quitShared);

async function attemptShared(host: Host, name: string, body: Body): Promise<void> {
  if (shared?.host !== host) {
    await quitShared();
  }
  shared ??= { host, editor: await Editor.launch({ host }) };
  try {
    await attempt(name, shared.editor, body);
  } catch (error) {
    await quitShared();
    throw error;
  }
}

export function checksOn(host: Host) {
  /** A check that starts with no file open and no setting changed, and must leave none changed. */
  const check = (name: string, body: Body) =>
    void test(name, () => attemptShared(host, name, body));
  /** One that starts with a program whose explicit run goes on until it is cancelled. */
  const checkEndless = (name: string, body: Body) =>
    check(name, (editor) => withEndlessProgram(editor, name, body));
  return { check, checkEndless };
}

export const { check, checkEndless } = checksOn('native');

/** A check in a VS Code of its own. */
export function checkAlone(name: string, options: Options, body: Body): void {
  void test(name, async () => {
    const editor = await Editor.launch(options);
    await attempt(name, editor, body).finally(() => editor.quit());
  });
}

async function attempt(name: string, editor: Editor, body: Body): Promise<void> {
  try {
    await body(editor);
    await editor.closeAll();
  } catch (error) {
    await editor.recordFailure(fileNameFor(name));
    throw error;
  }
}

async function withEndlessProgram(editor: Editor, name: string, body: Body): Promise<void> {
  const text = 'grow n = if n == 0 then 1 else grow (n - 1) + grow (n - 1)\ngrow 100\n';
  await editor.open(`${fileNameFor(name)}.mx`, text);
  // The hint shows when the budget has arrived.
  editor.configure({ 'mx.budget.runSteps': 1e15, 'mx.hints.types': true });
  await editor.line(':: Int').waitFor();
  await body(editor);
  editor.configure({});
  await editor.line(':: Int').waitFor({ state: 'hidden' });
}

function fileNameFor(name: string): string {
  return name.replace(/\W+/g, '-');
}

/** Waits for something that no locator can describe, such as a colour or a position. */
export async function eventually(
  description: string,
  holds: () => boolean | Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `never true: ${description}`);
    await setTimeout(50);
  }
}
