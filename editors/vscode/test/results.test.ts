// Values and costs in the text.

import assert from 'node:assert/strict';
import { check } from './support/check.ts';
import { example } from './support/editor.ts';

const fib = 'fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 10\n';

check('lenses show types, calls and the cost on each machine', async (editor) => {
  await editor.open('lenses.mx', fib);
  await editor.lens('Int -> Int').waitFor();
  await editor.lens('177 calls, 3,354 steps').waitFor();
  await editor.lens('▶ C 3,181 steps').waitFor();
  await editor.lens('▶ E 3,358 steps').waitFor();
});

check('a lens click pins a run, and another clears it', async (editor) => {
  await editor.open('click.mx', fib);
  await editor.clickLens('▶ C 3,181 steps');
  await editor.lens(/main ⇒ 55.*3,181/).waitFor();
  await editor.clickLens('clear');
  await editor.lens('main ⇒ 55').waitFor({ state: 'hidden' });
});

check('hints show value and cost, in .mhs files too', async (editor) => {
  await editor.open('hints.mhs', fib);
  await editor.line('main = fib 10 ⇒ 55 · 3,358 steps').waitFor();
});

check('a hover has a table of the machines', async (editor) => {
  await editor.open('hover.mx', fib);
  await editor.line('⇒ 55').waitFor();
  await editor.pointAt('main');
  await editor.hover('main :: Int').getByRole('cell', { name: '3,181' }).waitFor();
});

check('a type error is in Problems, and leaves the other results', async (editor) => {
  await editor.open('problems.mx', `${fib}bad = 1 + True\n`);
  await editor.press('Control+Shift+M');
  await editor.problem(/Bool.*Ln 3, Col 11/).waitFor();
  await editor.line('⇒ 55').waitFor();
  await editor.press('Control+J');
});

check('typing changes the value and the cost', async (editor) => {
  await editor.open('typing.mx', fib);
  await editor.goTo(2, 13, 1);
  await editor.type('5');
  await editor.line('main = fib 15 ⇒ 610 · 37,482 steps').waitFor();
  await editor.lens('▶ E 37,482 steps').waitFor();
});

check('selecting offers a run on each machine, and moves no text', async (editor) => {
  await editor.open('selection.mx', 'main = (2 + 3) * 4\nnext = 0 + 1\n');
  await editor.line('⇒ 20').waitFor();
  const before = await editor.line('next').boundingBox();
  await editor.goTo(1, 9, 5);
  await editor.lens('Run selection on C').waitFor();
  assert.equal((await editor.line('next').boundingBox())?.y, before?.y);
  await editor.clickLens('Run selection on C');
  await editor.lens(/2 \+ 3\)? ⇒ 5.* C\b/).waitFor();
  await editor.clickLens('Run selection on E');
  await editor.lens(/2 \+ 3\)? ⇒ 5.* E\b/).waitFor();
});

check('keys run the definition under the cursor, and clear its pins', async (editor) => {
  await editor.open('keys.mx', fib);
  await editor.goTo(2, 13);
  await editor.press('Alt+M', 'c');
  await editor.lens(/main ⇒ 55.*3,181/).waitFor();
  await editor.press('Alt+M', 'x');
  await editor.lens('main ⇒ 55').waitFor({ state: 'hidden' });
});

check('the context menu runs a selection, and the palette clears it', async (editor) => {
  await editor.open('menu.mx', fib);
  await editor.goTo(2, 8, 6);
  await editor.press('Shift+F10');
  await editor.chooseFromMenu('Run Selection on E');
  await editor.lens(/fib 10 ⇒ 55.*3,358/).waitFor();
  await editor.command('MinHS: Clear All Pins');
  await editor.lens(/fib 10 ⇒ 55.*3,358/).waitFor({ state: 'hidden' });
});

check('a run that pins nothing says why', async (editor) => {
  await editor.open('nothing.mx', fib);
  await editor.press('Control+A', 'Alt+M', 'e');
  await editor.notification('no single expression').waitFor();
  await editor.command('Notifications: Clear All Notifications');
});

check('local hints follow the next and previous call', async (editor) => {
  await editor.open('calls.mx', example('mergesort.mx'));
  await editor.line('left = msort odds ⇒ [5, 8, 9] · 370 steps').waitFor();
  await editor.clickLens(/^msort .*›/);
  await editor.lens('msort [5, 8, 9] ⇒').waitFor();
  await editor.line('left = msort odds ⇒ [5, 9]').waitFor();
  await editor.goTo(7, 9);
  await editor.press('Alt+M', 'n');
  await editor.lens('msort [5, 9] ⇒').waitFor();
  await editor.press('Alt+M', 'p');
  await editor.lens('msort [5, 8, 9] ⇒').waitFor();
});

check('the status bar switches between C and E', async (editor) => {
  await editor.open('switch.mx', fib);
  await editor.status('E machine').click();
  await editor.line('⇒ 55 · 3,181 steps').waitFor();
  await editor.status('C machine').click();
  await editor.line('⇒ 55 · 3,358 steps').waitFor();
});
