import assert from 'node:assert/strict';
import { after } from 'node:test';
import { deflateSync } from 'node:zlib';
import { encodeLink } from '../src/work/link.ts';
import { check, eventually, linkTo, quit, type Visitor } from './support.ts';

after(quit);

const savedCount = (visitor: Visitor) =>
  visitor.page.evaluate(
    () => Object.keys(localStorage).filter((key) => key.includes('program/')).length,
  );

async function openFile(visitor: Visitor, name: string, buffer: Buffer): Promise<void> {
  const chooser = visitor.page.waitForEvent('filechooser');
  await visitor.choose('File', 'Open a file');
  await (await chooser).setFiles({ name, buffer, mimeType: 'text/plain' });
}

check('work survives a reload, and neither a link nor an example replaces it', async (visitor) => {
  await visitor.visit();
  await visitor.write('mine = 1');
  await visitor.page.reload();
  await visitor.line('mine = 1').waitFor();
  await visitor.visit(await linkTo('theirs = 2', 'untitled.mx'));
  await visitor.line('theirs = 2').waitFor();
  await visitor.press('Control+End', '0', 'Control+Z', 'Control+Z', 'Control+End', '5');
  await visitor.page.reload();
  await visitor.line('theirs = 25').waitFor();
  await visitor.choose('Examples', /^fib/);
  await visitor.choose('File', /^untitled\.mx/);
  assert.equal(await visitor.text(), 'mine = 1');
  assert.equal(await savedCount(visitor), 2);
});

check('a link carries the program and the place of the stepper', async (visitor) => {
  await visitor.visit();
  await visitor.write('é = 1\nmain = 5 * ((2 + 3) + é)');
  await visitor.select('(2 + 3) + é');
  await visitor.button('Step through').click();
  await visitor.saying('#stepper', 'Step 0 of');
  await visitor.press('2', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await visitor.saying('#stepper', 'Step 3 of');
  const other = await visitor.inNewTab();
  await other.visit(await visitor.share());
  await other.saying('#stepper', 'Step 3 of');
  await other.saying('#stepper', 'Stack depth');
  const shown = (tab: Visitor) => tab.page.locator('#stepper').innerText();
  assert.equal(await shown(other), await shown(visitor));
  assert.equal(await other.text(), await visitor.text());
});

check("a link's stepper waits for the run that lends it its variables", async (visitor) => {
  const text = 'fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 25\n';
  const range = { start: { line: 0, character: 29 }, end: { line: 0, character: 40 } };
  const place = { machine: 'e', notation: 'source', step: 3, range } as const;
  await visitor.visit(`#${await encodeLink({ name: 'fib.mx', text, place })}`);
  await visitor.saying('#stepper header', 'fib (n - 1) in the call n = 25');
  await visitor.saying('#stepper', 'Step 3 of');
});

check('a damaged or enormous link is refused, and the work stays', async (visitor) => {
  const whole = await linkTo('main = [1, 2, 3, 4, 5]');
  const inflating = deflateSync(Buffer.alloc(30e6, ' ')).toString('base64url');
  const links: [string, RegExp][] = [
    [whole.slice(0, -3), /damaged/],
    [`#program=${inflating}`, /too large/],
    [`${whole}&step=-1&machine=constructor`, /damaged/],
    [`#program=${'A'.repeat(500_000)}`, /too large/],
    ['#%E0%A4%A', /damaged/],
    ['#example=constructor', /does not have/],
  ];
  await visitor.visit();
  await visitor.write('mine = 1');
  for (const [link, message] of links) {
    const other = await visitor.inNewTab();
    await other.visit(link);
    await other.saying('#notice', message);
    await other.line('mine = 1').waitFor();
    await other.page.close();
  }
});

check('the text of a link stays text', async (visitor) => {
  const markup = '<img src=x> ![a](y)';
  await visitor.visit(await linkTo(`-- ${markup}\nf x = x\nmain = f 1 {- ${markup} -}`, markup));
  await visitor.line('⇒ 1').waitFor();
  await visitor.pointAt('f x');
  await visitor.saying('.monaco-hover', '<img src=x>');
  await visitor.press('Control+End', 'Space');
  await visitor.button('File').click();
  await visitor.saying('#programs', markup);
  assert.equal(await visitor.page.locator('img:not(h1 img)').count(), 0);
});

check(
  'a file opens and downloads unchanged, and one that is no text is refused',
  async (visitor) => {
    const text = 'é = 20\r\nmain = é + 22\r\n';
    await visitor.visit();
    await openFile(visitor, 'lab.mx', Buffer.from(`\uFEFF${text}`, 'utf16le'));
    await visitor.line('⇒ 42').waitFor();
    await openFile(visitor, 'photo.png', Buffer.from([0x89, 0x50, 0xff]));
    await visitor.saying('#notice', 'photo.png is not text');
    assert.equal(await visitor.text(), text);
  },
);

check('a deleted program can be brought back', async (visitor) => {
  await visitor.visit();
  await visitor.write('mine = 1');
  await visitor.choose('File', 'Delete untitled.mx');
  assert.equal(await savedCount(visitor), 0);
  await visitor.button('Undo').click();
  await visitor.page.reload();
  await visitor.line('mine = 1').waitFor();
});

check('two tabs on one program keep the edits of both', async (visitor) => {
  await visitor.visit();
  await visitor.write('a = 1\n');
  const other = await visitor.inNewTab();
  await other.visit();
  await other.press('Control+End');
  await other.page.keyboard.insertText('b = 2\n');
  await visitor.line('b = 2').waitFor();
  await visitor.press('Control+End');
  await visitor.page.keyboard.insertText('c = 3\n');
  await eventually(() => other.text(), 'a = 1\nb = 2\nc = 3\n');
});

check('a browser that will not save says so, and still runs programs', async (visitor) => {
  await visitor.page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await visitor.visit();
  await visitor.write('6 * 7');
  await visitor.saying('#notice', 'would not save');
  await visitor.line('⇒ 42').waitFor();
});

check('a module that does not load is reported', async (visitor) => {
  await visitor.page.route('**/mx.wasm', (route) => route.fulfill({ body: 'Please log in' }));
  await visitor.visit();
  await visitor.saying('#notice', /Programs cannot be run: .*WebAssembly/);
});
