import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Editor, patienceMs, repository, type Options } from './editor.ts';

type Body = (editor: Editor) => Promise<void>;

/** Starting VS Code takes seconds, so checks share one for as long as they pass. */
let shared: Editor | undefined;

async function quitShared(): Promise<void> {
  await shared?.quit();
  shared = undefined;
}

after(quitShared);

/** A check that starts with no file open and no setting changed, and must leave none changed. */
export function check(name: string, body: Body): void {
  void test(name, async () => {
    try {
      await attempt(name, (shared ??= await Editor.launch()), body);
    } catch (error) {
      await quitShared();
      throw error;
    }
  });
}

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
    const file = `${fileNameFor(name)}.png`;
    await editor.page.screenshot({ path: join(repository, 'build-package', 'failures', file) });
    throw error;
  }
}

/** Opens a program whose explicit run goes on until it is cancelled. */
export function checkEndless(name: string, body: Body): void {
  check(name, async (editor) => {
    const text = 'grow n = if n == 0 then 1 else grow (n - 1) + grow (n - 1)\ngrow 100\n';
    await editor.open(`${fileNameFor(name)}.mx`, text);
    // The hint shows when the budget has arrived.
    editor.configure({ 'mx.budget.runSteps': 1e15, 'mx.hints.types': true });
    await editor.line(':: Int').waitFor();
    await body(editor);
    editor.configure({});
    await editor.line(':: Int').waitFor({ state: 'hidden' });
  });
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
