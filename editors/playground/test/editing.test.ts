import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after } from 'node:test';
import { check, eventually, linkTo, quit, repository } from './support.ts';

after(quit);

const fib = 'fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n';

check('a first visit shows the tour, and its values follow an edit', async (visitor) => {
  await visitor.visit();
  await visitor.line('(2 + 3) + 4').getByText(/⇒\s9/).waitFor();
  await visitor.select('(2 + 3) + 4');
  await visitor.page.keyboard.type('6 * 7');
  await visitor.line(/6 \* 7.*⇒ 42/).waitFor();
  await visitor.page.getByLabel('Costs on').selectOption('c');
  await visitor.line(/main = fib 10.*3,181 steps/).waitFor();
});

check('what is typed key by key comes out as typed, whatever is suggested', async (visitor) => {
  await visitor.visit();
  await visitor.write('');
  await visitor.page.keyboard.type('xs = [1, (2)]\n\ndouble x =\nx + x');
  await visitor.page.locator('.suggest-widget.visible', { hasText: 'xs' }).waitFor();
  await visitor.page.keyboard.type('\n\nmain = dou');
  await visitor.page.locator('.suggest-widget.visible', { hasText: 'double' }).waitFor();
  await visitor.press('Tab');
  await visitor.page.keyboard.type(' 21\n');
  await visitor.line('⇒ 42').waitFor();
  assert.equal(await visitor.text(), 'xs = [1, (2)]\n\ndouble x =\n  x + x\n\nmain = double 21\n');
});

check('a mistake is marked and spelt out, and its quick fix mends it', async (visitor) => {
  await visitor.visit();
  // The indentation makes room for the lightbulb.
  await visitor.write(`${fib}main =\n    fibb 10`);
  await visitor.page.locator('.squiggly-error').waitFor();
  await visitor.saying('#problems', /Line 3: .*fibb/);
  await visitor.select('fibb');
  // Monaco asks for actions by itself after a move, which can overtake a request by the key.
  await visitor.page.locator('[class*="lightbulb"][class*="autofix"]').first().waitFor();
  await visitor.press('Control+.');
  await visitor.saying('.action-widget .action', /fib/);
  await visitor.press('Enter');
  await visitor.line('⇒ 55').waitFor();
  await visitor.saying('#problems', 'No problems');
});

check('hover, renaming and formatting', async (visitor) => {
  await visitor.visit();
  await visitor.write('twice x = x+x\nmain = twice 4\n');
  await visitor.line('⇒ 8').waitFor();
  await visitor.pointAt('twice x');
  await visitor.saying('.monaco-hover', /Int\s->\sInt/);
  await visitor.press('Control+Home', 'F2');
  await visitor.page.locator('.rename-input:focus').fill('both');
  await visitor.press('Enter');
  await visitor.line('main = both 4').waitFor();
  await visitor.press('Control+Shift+I');
  await visitor.line('both x = x + x').waitFor();
});

check('a selection runs on C and on E, and is marked until it is cleared', async (visitor) => {
  await visitor.visit();
  await visitor.write(`${fib}main = 1 + fib 10\n`);
  await visitor.select('fib 10');
  await visitor.button('Run on the C machine').click();
  await visitor.lens(/⇒ 55.*C 3,181 steps/).waitFor();
  await visitor.press('Alt+M', 'e');
  await visitor
    .lens(/E 3,358 steps/)
    .first()
    .waitFor();
  await visitor.page.locator('.pinned').waitFor();
  await visitor.lens('clear').click();
  await visitor.page.locator('.pinned').waitFor({ state: 'detached' });
});

check('lenses open the stepper, which follows edits, and the plot', async (visitor) => {
  await visitor.visit();
  await visitor.write(`${fib}main = fib 3`);
  await visitor.traceLast();
  await visitor.saying('#stepper', 'Step 0 of');
  await visitor.press('ArrowRight', 'ArrowRight');
  await visitor.saying('#stepper', 'Step 2 of');
  await visitor.page.locator('.stepped').first().waitFor();
  await visitor.press('Shift+F6', 'Control+End', 'ArrowLeft', '1');
  await visitor.saying('#stepper header', 'fib 13');
  await visitor.lens(/^O\(1\./).click();
  await visitor.saying('#cost', 'T(n − 1)');
  await visitor.button('Plot it over measured steps').click();
  await visitor.page.getByRole('radio', { name: 'log', exact: true }).check();
  await visitor.saying('#growth svg', 'steps (log scale)');
  await visitor.button('Close the panel').click();
  assert.equal(await visitor.page.locator('#panel:visible, .stepped').count(), 0);
});

check('an endless run leaves the page answering, and can be stopped', async (visitor) => {
  await visitor.visit();
  // Big numbers make each step slow, so the budget lasts.
  await visitor.write('spin n = spin (n * n % 1000000000000000000000007)\nmain = spin 3\n1 + 1');
  await visitor.select('spin 3');
  await visitor.press('Alt+M', 'c');
  await visitor.saying('#progress', /\d steps/);
  await visitor.pointAt('spin n');
  await visitor.saying('.monaco-hover', /Int\s->/);
  await visitor.button('Stop').click();
  await visitor.page.locator('#progress').waitFor({ state: 'hidden' });
  await visitor.line('⇒ 2').waitFor();
});

check('nesting too deep for the browser is refused, and the rest still runs', async (visitor) => {
  await visitor.visit(await linkTo(`6 * 7\ndeep = ${'(1 + '.repeat(3900)}1${')'.repeat(3900)}`));
  await visitor.saying('#problems', /nested more than/);
  await visitor.press('Control+Home');
  await visitor.line('⇒ 42').waitFor();
});

check('every example opens with values and no problems', async (visitor) => {
  await visitor.visit();
  const names = await visitor.page
    .locator('#examples button')
    .evaluateAll((buttons) => buttons.map((button) => button.firstChild?.textContent ?? ''));
  assert.ok(names.length > 5);
  for (const name of names) {
    await visitor.choose('Examples', new RegExp(`^${name}`));
    await visitor.line('⇒').waitFor();
    await visitor.saying('#problems', 'No problems');
    assert.equal(await visitor.text(), readFileSync(join(repository, 'examples', name), 'utf8'));
  }
});

check('the keyboard reaches the menus and the theme, which is remembered', async (visitor) => {
  const background = () =>
    visitor.page.locator('.monaco-editor').evaluate((it) => getComputedStyle(it).backgroundColor);
  await visitor.visit();
  await visitor.press('Shift+F6', 'Enter', 'ArrowDown', 'Enter');
  await eventually(() => visitor.page.locator('#name').inputValue(), 'abstract.mx');
  await visitor.press('F6', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  await eventually(background, 'rgb(21, 24, 34)');
  await visitor.page.reload();
  await eventually(background, 'rgb(21, 24, 34)');
});

const screens = { projector: [960, 540], tablet: [768, 1024], phone: [390, 780] };

for (const [name, [width = 0, height = 0]] of Object.entries(screens)) {
  const options = { viewport: { width, height }, hasTouch: name !== 'projector' };
  check(
    `all the controls fit on a ${name}`,
    async (visitor) => {
      await visitor.stepIntoMergesort();
      // All at once, since the button that stops a run comes and goes.
      const controls = await visitor.page
        .locator('button:visible, select:visible')
        .evaluateAll((all) =>
          all.map((it) => {
            const { left, right } = it.getBoundingClientRect();
            return { name: it.textContent, left, right };
          }),
        );
      assert.ok(controls.length > 20);
      for (const { name, left, right } of controls) {
        assert.ok(left >= 0 && right <= width, name);
      }
    },
    options,
  );
}

check('a definition and the stepper both open the prelude', async (visitor) => {
  const prelude = visitor.page.locator('#prelude');
  await visitor.visit();
  await visitor.write('main = length [7]');
  await visitor.line('⇒ 1').waitFor();
  await visitor.select('length');
  await visitor.press('F12');
  await visitor.line('length [] = 0').waitFor();
  await visitor.button('Close the prelude').click();
  await prelude.waitFor({ state: 'hidden' });
  await visitor.press('End', 'Alt+M', 't');
  await visitor.saying('#stepper', 'Step 0 of');
  await visitor.press('c');
  await prelude.locator('.stepped').first().waitFor();
  assert.equal(await visitor.page.locator('#editor .stepped').count(), 0);
});
