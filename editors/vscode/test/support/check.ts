import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Editor, patienceMs, repository, type Options } from './editor.ts';

type Body = (editor: Editor) => Promise<void>;

/** With these settings, an explicit run of this program goes on until it is cancelled. */
export const endless = 'grow n = if n == 0 then 1 else grow (n - 1) + grow (n - 1)\ngrow 100\n';
const settings = { 'mx.budget.runSteps': 1e15 };

/** Starting VS Code takes seconds, so checks share one for as long as they pass. */
let shared: Editor | undefined;

async function quitShared(): Promise<void> {
  await shared?.quit();
  shared = undefined;
}

after(quitShared);

/** A check that starts with no file open. It must leave the settings as it found them. */
export function check(name: string, body: Body): void {
  void test(name, async () => {
    try {
      await attempt(name, (shared ??= await Editor.launch({ settings })), body);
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
    const file = `${name.replace(/\W+/g, '-')}.png`;
    await editor.page.screenshot({ path: join(repository, 'build-package', 'failures', file) });
    throw error;
  }
}

/** Waits for something that no locator can describe, such as a colour or a position. */
export async function eventually(
  description: string,
  holds: () => Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `never true: ${description}`);
    await setTimeout(50);
  }
}
