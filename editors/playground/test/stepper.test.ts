// The stepper's picture, which VS Code shares.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { shelve } from '../../views/stepper/picture/shelf.ts';
import { check, linkTo, quit, type Visitor } from './support.ts';

after(quit);

const wrong = 'main = let add = (let x = 3 in \\y -> x + y); x = 100 in add 5 + 0 * x';

async function trace(visitor: Visitor, text: string): Promise<void> {
  await visitor.visit(await linkTo(text));
  await visitor.traceLast();
  await visitor.saying('#stepper', 'Stack depth');
}

check('E-naive is taken to its lost binding, and never looks right', async (visitor) => {
  await trace(visitor, wrong);
  await visitor.press('b', '4');
  await visitor.saying('#stepper .lost', 'x = 3');
  await visitor.press('End');
  await visitor.saying('#stepper [role=status]', 'Step 31 of 31');
  await visitor.saying('#stepper .failure:visible', 'E-naive gives 105, but E gives 8');
  assert.equal(await visitor.page.locator('#stepper .success').count(), 0);
});

check('the timeline drags, and a run plays to its end', async (visitor) => {
  await trace(visitor, 'main = (2 + 3) + 4');
  await visitor.page.getByRole('slider', { name: 'Step of the run' }).fill('7');
  await visitor.saying('#stepper', 'Step 7 of 9');
  await visitor.press('p');
  await visitor.saying('#stepper .success', 'Finished with 9');
  await visitor.page.getByRole('button', { name: 'Play', pressed: false }).waitFor();
});

check('a saved picture stands alone, and its text stays text', async (visitor) => {
  await trace(visitor, 'main = let s = "</text><b>&" in s');
  await visitor.press('End', 'ArrowLeft');
  await visitor.saying('#stepper', 'is looked up');
  const [download] = await Promise.all([visitor.page.waitForEvent('download'), visitor.press('s')]);
  const svg = readFileSync(await download.path(), 'utf8');
  assert.match(svg, /^<svg xmlns=.*&lt;\/text&gt;&lt;b&gt;&amp;/);
  assert.doesNotMatch(svg, /<b>|var\(/);
});

check('a large state folds to fit a projector', async (visitor) => {
  await visitor.page.setViewportSize({ width: 960, height: 540 });
  await trace(visitor, 'f n = if n == 0 then 0 else 1 + f (n - 1)\nmain = f 50');
  await visitor.press('g', '5', '0', '0', 'Enter');
  await visitor.saying('#stepper', 'more frames');
  const overflow = (selector: string) =>
    visitor.page.locator(selector).evaluate((node) => node.scrollHeight - node.clientHeight);
  assert.deepEqual([await overflow('#stepper'), await overflow('#stepper .body')], [0, 0]);
  await visitor.press('u');
  assert.ok((await overflow('#stepper .body')) > 0);
});

void test('boxes keep their places until a new one has no room', () => {
  const box = (number: number, height = 10) => ({ number, height });
  const first = shelve([box(1), box(2), box(3)], new Map(), 40);
  const second = shelve([box(1), box(3), box(4)], first, 40);
  assert.deepEqual(Object.fromEntries(second), { 1: 0, 3: 20, 4: 10 });
  const third = shelve([box(3), box(5, 30)], second, 40);
  assert.deepEqual(Object.fromEntries(third), { 3: 0, 5: 10 });
});
