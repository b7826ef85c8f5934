// The stepper, the cost view and the growth plot.

import assert from 'node:assert/strict';
import type { FrameLocator } from 'playwright-core';
import { check, checkEndless, eventually } from './support/check.ts';
import { example, type Editor } from './support/editor.ts';

async function trace(editor: Editor, name: string, text: string): Promise<FrameLocator> {
  await editor.open(name, text);
  return traceValue(editor);
}

async function traceValue(editor: Editor): Promise<FrameLocator> {
  await editor.traceValue();
  const stepper = await editor.webview();
  await shows(stepper, 'status', 'Step 0');
  return stepper;
}

async function shows(stepper: FrameLocator, role: 'status' | 'alert', text: string): Promise<void> {
  await stepper.getByRole(role).filter({ hasText: text }).waitFor();
}

async function lists(stepper: FrameLocator, section: string, text: string): Promise<void> {
  const region = stepper.getByRole('region', { name: section });
  await region.locator('text', { hasText: text }).first().waitFor();
}

async function highlights(editor: Editor, source: string): Promise<void> {
  await eventually(`${source} is highlighted`, async () => (await editor.highlighted()) === source);
}

check('the stepper walks through closures.mx by keyboard', async (editor) => {
  const stepper = await trace(editor, 'closures.mx', example('closures.mx'));
  await highlights(editor, '(recfun f x = recfun g y = x) 3 4');
  await editor.press('ArrowRight');
  await shows(stepper, 'status', 'Step 1 of 13 by the rule apply');
  await highlights(editor, '(recfun f x = recfun g y = x) 3');
  await editor.press('c');
  await lists(stepper, 'Environments', 'x = 3');
  await lists(stepper, 'Stack', '□ 4');
  await highlights(editor, 'recfun g y = x');
  await editor.press('End');
  await stepper.getByText('Finished with 3').waitFor();
  await editor.press('Home', 'ArrowRight', 'o');
  await shows(stepper, 'status', 'Step 8 of 13');
  await editor.press('g', '1', '1', 'Enter');
  await highlights(editor, 'x');
  await editor.press('ArrowLeft');
  await shows(stepper, 'status', 'Step 10 of 13');
});

check('the stepper switches machine and notation', async (editor) => {
  const stepper = await trace(editor, 'machines.mx', example('closures.mx'));
  await editor.press('c', '1');
  await shows(stepper, 'status', 'Step 1 of 2');
  await lists(stepper, 'Term', 'recfun g y = 3');
  await stepper.getByRole('button', { name: 'Abstract' }).click();
  await lists(stepper, 'Term', '(Num 3)');
  await editor.press('n', '4', 'End');
  await stepper.getByText('the variable x was lost').waitFor();
  await stepper.getByRole('button', { name: 'E-naive', pressed: true }).waitFor();
});

check('the hints follow the stepper to the selected source, until it closes', async (editor) => {
  const text = 'f n =\n  let m = n * 2\n  in if n == 0 then m + 7 else f (n - 1)\nmain = f 3\n';
  const stepper = await trace(editor, 'follow.mx', text);
  await editor.line('main').click();
  await editor.select(text, 'm + 7');
  await stepper.getByRole('button', { name: 'Selection' }).click();
  await lists(stepper, 'Environments', 'n = 0');
  await editor.lens('f 0 ⇒ 7').waitFor();
  await editor.tab('Stepper').click({ button: 'middle' });
  await editor.lens('f 3 ⇒ 7').waitFor();
});

check('the stepper loses no quick key presses', async (editor) => {
  const stepper = await trace(editor, 'quick.mx', example('mergesort.mx'));
  await Promise.all(Array.from({ length: 40 }, () => editor.press('ArrowRight')));
  await shows(stepper, 'status', 'Step 40 of 1,021');
});

check('the stepper reveals source that is out of sight', async (editor) => {
  await trace(editor, 'reveal.mx', `main = far 1\n${'\n'.repeat(100)}far n = n * 7\n`);
  await editor.press('c');
  await highlights(editor, 'n * 7');
});

check('the stepper follows edits', async (editor) => {
  const stepper = await trace(editor, 'edits.mx', 'main = 1 + 2\n');
  await editor.line('main').click();
  await editor.goTo(1, 8);
  await editor.type('oops * ');
  await shows(stepper, 'alert', 'error');
  await editor.goTo(1, 8, 4);
  await editor.type('3');
  await shows(stepper, 'status', 'Step 0 of 9');
  await stepper.getByRole('button', { name: 'End', exact: true }).click();
  await stepper.getByText('Finished with 5').waitFor();
});

check('the stepper shows source that looks like markup as text', async (editor) => {
  const stepper = await trace(editor, 'markup.mx', 'main = let b = 2 in 1 <b && b> 1\n');
  await stepper.getByRole('heading', { name: '1 <b && b> 1' }).waitFor();
});

checkEndless('Escape stops a long move of the stepper', async (editor) => {
  const stepper = await traceValue(editor);
  await editor.press('End');
  await editor.status('Tracing').waitFor();
  await editor.press('Escape', 'ArrowRight');
  await shows(stepper, 'status', 'Step 1 by');
});

check('closing the stepper removes its highlight', async (editor) => {
  await trace(editor, 'close.mx', 'main = 1 + 2\n');
  await highlights(editor, '1 + 2');
  await editor.tab('Stepper').click({ button: 'middle' });
  await highlights(editor, '');
});

check("mergesort's class opens its recurrence, with each term on its line", async (editor) => {
  await editor.open('mergesort.mx', example('mergesort.mx'));
  await editor.clickLens('O(n log n)');
  const cost = await editor.webview();
  await cost.getByRole('row', { name: /msort odds.*T\(⌈n\/2⌉\)/ }).waitFor();
  await cost.getByRole('radio').first().check();
  await cost.locator('mark').first().waitFor({ state: 'detached' });
});

check('the cost view follows an edit', async (editor) => {
  const text = 'down n = if n == 0 then 0 else down (n - 1)\n';
  await editor.open('down.mx', text);
  await editor.clickLens('O(n)');
  const cost = await editor.webview();
  await editor.select(text, 'n - 1');
  await editor.type('div n 2');
  await cost.getByRole('heading', { name: 'down: O(log n)' }).waitFor();
});

check("mergesort's growth is plotted as n log n", async (editor) => {
  await editor.open('mergesort.mx', example('mergesort.mx'));
  await editor.lens('O(n log n)').waitFor();
  await editor.goTo(3, 1);
  await editor.command('MinHS: Measure Growth');
  const growth = await editor.webview();
  await growth.getByRole('img', { name: 'msort: n log n' }).waitFor();
  await growth.getByRole('row', { name: /^8 1,628 [\d,]+ sorted/ }).waitFor();
  assert.equal(await growth.locator('tbody tr').count(), await growth.locator('circle').count());
  await growth.getByRole('radio', { name: 'log-log' }).check();
  await growth.getByText('steps (log scale)').waitFor();
});
