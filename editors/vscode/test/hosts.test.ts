// The same journeys on each way of running the server.

import assert from 'node:assert/strict';
import { checksOn, eventually } from './support/check.ts';
import type { Host } from './support/codeServer.ts';
import { example } from './support/editor.ts';
import { typeProgram } from './support/typist.ts';

const descriptions: Record<Host, string> = {
  web: 'the WebAssembly server in the browser',
  wasm: 'the WebAssembly server',
  native: 'the bundled native server',
};

for (const [host, description] of Object.entries(descriptions)) {
  const { check, checkEndless } = checksOn(host as Host);

  check(`${host}: the log says which server runs, and it can be restarted`, async (editor) => {
    await editor.open('restart.mx', 'main = 6 * 7\n');
    await editor.replaceServer(() => editor.command('MinHS: Restart Server'));
    assert.equal(await editor.notification().count(), 0);
    await editor.command('MinHS: Show Output');
    await editor.output(`Using ${description}: mx`).waitFor();
    await editor.press('Control+J');
  });

  check(`${host}: a new file is typed and has its value`, async (editor) => {
    await editor.command('MinHS: New MinHS File');
    await editor.status('E machine').waitFor();
    await typeProgram(editor, 'square n =\n  n * n\n\nmain = square 4294967296\n');
    await editor.line('⇒ 18446744073709551616').waitFor();
  });

  check(`${host}: mergesort has hints, selection runs and the stepper`, async (editor) => {
    const text = example('mergesort.mx');
    await editor.open('selected.mx', text);
    await editor.line('⇒ [5, 8, 9] ·').waitFor();
    await editor.select(text, 'merge left right');
    await editor.press('Alt+M', 'c');
    await editor.lens(/⇒ \[1, 2.* · C \d+ steps/).waitFor();
    await editor.press('Alt+M', 'e');
    await editor.lens(/C \d+ · E \d+ steps/).waitFor();
    await editor.traceValue();
    const stepper = await editor.webview();
    await stepper.getByText('Step 0 of').waitFor();
    await editor.press('End');
    await stepper.getByText('Finished with [1, 2, 3, 5, 8, 9]').waitFor();
  });

  check(`${host}: an example opens, and its growth is plotted`, async (editor) => {
    await editor.command('MinHS: Open Example');
    await editor.pick('merge', 'mergesort.mx');
    await editor.lens('O(n log n)').waitFor();
    await editor.select(example('mergesort.mx'), 'msort []');
    await editor.press('ArrowLeft', 'Alt+M', 'g');
    await (await editor.webview()).getByRole('img', { name: 'msort: n log n' }).waitFor();
  });

  check(`${host}: CRLF, a byte-order mark and an awkward name change nothing`, async (editor) => {
    const name = 'Übung 1 #2 100%.mx';
    const text = (word: string) => `\uFEFF-- 😀\r\n${word} = 2\r\nmain = {- 😀 -} ${word} * 21\r\n`;
    await editor.open(name, text('größe'));
    await editor.line('⇒ 42').waitFor();
    await editor.goTo(2, 2);
    await editor.press('F2');
    await editor.renameBox().fill('size');
    await editor.press('Enter');
    await eventually('the new name is saved', () => editor.read(name) === text('size'));
  });

  check(`${host}: nesting that is too deep gets an error, and the rest runs`, async (editor) => {
    const depth = 60_000;
    await editor.open(
      'deep.mx',
      `main = 6 * 7\ndeep = ${'('.repeat(depth)}1${')'.repeat(depth)}\n`,
    );
    await editor.line('⇒ 42').waitFor();
    await editor.press('Control+Shift+M');
    await editor.problem(/nest/).waitFor();
    await editor.press('Control+J');
  });

  checkEndless(`${host}: a long run can be cancelled, quietly`, async (editor) => {
    await editor.clickLens('▶ C out of steps');
    await editor.status('Running on the C machine').click();
    await editor.notification('Running on').getByRole('button', { name: 'Cancel' }).click();
    await editor.lens('clear').waitFor({ state: 'hidden' });
    await editor.notification('Running on').waitFor({ state: 'hidden' });
    assert.equal(await editor.notification().count(), 0);
  });
}
