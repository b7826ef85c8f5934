// The ordinary features of a language, as they reach the user.

import assert from 'node:assert/strict';
import { check } from './support/check.ts';
import { example } from './support/editor.ts';

const scale = '-- Multiplies.\nscale factor n = factor * n\nmain = scale 2 21\n';

check('the walkthrough has its picture, and opens the tour', async (editor) => {
  await editor.command('MinHS: Get Started');
  const picture = editor.page.getByRole('img', { name: 'Mergesort, with a value' });
  await picture.evaluate((image: HTMLImageElement) => image.decode());
  await editor.page.getByRole('button', { name: 'Open the Tour' }).click();
  await editor.line('(2 + 3) + 4 ⇒ 9').waitFor();
});

check('completion offers names, and each snippet once', async (editor) => {
  await editor.open('completion.mx', scale);
  await editor.press('Control+End');
  await editor.type('other = sca');
  await editor.press('Control+Space');
  await editor.suggestions('scale').waitFor();
  await editor.press('Enter');
  await editor.type(' 1 l');
  await editor.line('other = scale 1 l').waitFor();
  await editor.press('Control+Space');
  await editor.snippets('lambda').waitFor();
  assert.equal(await editor.snippets('letrec in').count(), 1);
  await editor.press('Escape');
});

check('signature help appears at an argument', async (editor) => {
  await editor.open('signature.mx', scale);
  await editor.press('Control+End');
  await editor.type('other = scale ');
  await editor.signature(/scale.*Int/).waitFor();
  await editor.press('Escape');
});

check('rename changes every use', async (editor) => {
  await editor.open('rename.mx', scale);
  await editor.goTo(2, 8);
  await editor.press('F2');
  await editor.renameBox().fill('by');
  await editor.press('Enter');
  await editor.line('scale by n = by * n').waitFor();
});

check('go to definition finds the function', async (editor) => {
  await editor.open('definition.mx', scale);
  await editor.goTo(3, 9);
  await editor.press('F12');
  await editor.status('Ln 2, Col 1').waitFor();
});

check('a quick fix mends a misspelt name', async (editor) => {
  await editor.open('fix.mx', scale.replace('= scale', '= scael'));
  await editor.squiggle().waitFor();
  await editor.goTo(3, 9);
  // VS Code asks for actions by itself after a move, which can overtake a request by the key.
  await editor.fixOffer().waitFor();
  await editor.press('Control+.');
  await editor.codeAction('scale').waitFor();
  await editor.press('Enter');
  await editor.line('main = scale 2 21 ⇒ 42').waitFor();
});

check('formatting tidies the text', async (editor) => {
  await editor.open('format.mx', 'main=1+2*3\n');
  await editor.command('Format Document');
  await editor.line('main = 1 + 2 * 3').waitFor();
});

check('the outline lists the definitions', async (editor) => {
  await editor.open('outline.mx', scale);
  await editor.command('Explorer: Focus on Outline View');
  await editor.outlineEntry('scale').waitFor();
  await editor.outlineEntry('main').waitFor();
  await editor.press('Control+B');
});

check('a definition folds', async (editor) => {
  await editor.open('fold.mx', example('mergesort.mx'));
  await editor.line('left = msort odds').waitFor();
  await editor.goTo(3, 1);
  await editor.press('Control+Shift+[');
  await editor.line('left = msort odds').waitFor({ state: 'hidden' });
  await editor.line('split [] =').waitFor();
});

check('expanding the selection follows the syntax', async (editor) => {
  await editor.open('expand.mx', 'main = 1 + 20 * 3\n');
  await editor.goTo(1, 13);
  await editor.press('Shift+Alt+ArrowRight');
  await editor.status('(2 selected)').waitFor();
  await editor.press('Shift+Alt+ArrowRight');
  await editor.status('(6 selected)').waitFor();
});

check('a key comments a line out', async (editor) => {
  await editor.open('comment.mx', scale);
  await editor.goTo(3, 1);
  await editor.press('Control+/');
  await editor.line('-- main = scale 2 21').waitFor();
});
