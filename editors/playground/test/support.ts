import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { chromium, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { host } from '../scripts/host.ts';
import { encodeLink } from '../src/work/link.ts';

export const repository = join(import.meta.dirname, '../../..');
const patienceMs = Number(process.env.MX_PATIENCE ?? 60) * 1000;

const { url, server } = await host(join(repository, 'dist/playground'));
const browser = await chromium.launch({
  executablePath: process.env.MX_CHROMIUM,
  args: ['--disable-gpu'],
});

export async function quit(): Promise<void> {
  await browser.close();
  server.close();
}

export async function linkTo(text: string, name = 'lecture.mx'): Promise<string> {
  return `#${await encodeLink({ name, text })}`;
}

/** Monaco draws spaces as no-break spaces. */
function loosely(text: string | RegExp): RegExp {
  const source = text instanceof RegExp ? text.source : text.replace(/[^\w\s]/g, '\\$&');
  return new RegExp(source.replaceAll(' ', '\\s'));
}

export async function eventually<T>(read: () => Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while ((await read()) !== expected && Date.now() < deadline) {
    await setTimeout(50);
  }
  assert.equal(await read(), expected);
}

/** One tab of the playground, used as a visitor would use it. */
export class Visitor {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** A new visitor, with empty storage. Whatever goes wrong on their pages is added to `faults`. */
  static async arrive(options: BrowserContextOptions, faults: string[] = []): Promise<Visitor> {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      ...options,
    });
    context.setDefaultTimeout(patienceMs);
    context.on('weberror', (fault) => faults.push(fault.error().stack ?? ''));
    context.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
    context.on('request', (request) => {
      if (!request.url().startsWith(url)) faults.push(`a request for ${request.url()}`);
    });
    return new Visitor(await context.newPage());
  }

  async inNewTab(): Promise<Visitor> {
    return new Visitor(await this.page.context().newPage());
  }

  /** Waits for the server too, since a key that comes before it gets no suggestions. */
  async visit(fragment = ''): Promise<void> {
    await this.page.goto(url + fragment);
    await this.page.locator('.view-line').first().waitFor();
    await this.page.locator('#problems', { hasNotText: 'Starting' }).waitFor();
  }

  /** Starts a new program, and pastes this into it. */
  async write(text: string): Promise<void> {
    await this.choose('File', 'New program');
    await this.page.keyboard.insertText(text);
  }

  async choose(menu: string, item: string | RegExp): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole('dialog').getByRole('button', { name: item }).first().click();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  line(text: string | RegExp): Locator {
    return this.page.locator('.view-line', { hasText: loosely(text) }).first();
  }

  lens(text: string | RegExp): Locator {
    return this.page.locator('.codelens-decoration a', { hasText: loosely(text) });
  }

  /** Rests the mouse on the first letter of a line, once the lenses have pushed that into place. */
  async pointAt(line: string): Promise<void> {
    await this.lens('▶ E').first().waitFor();
    await this.line(line).hover({ position: { x: 4, y: 10 } });
  }

  /** Clicks the last `trace`, once the costs before it have stopped moving it along its row. */
  async traceLast(): Promise<void> {
    await this.lens(/▶ C \d/).waitFor();
    await this.lens(/▶ E \d/).waitFor();
    await this.lens('trace').last().click();
  }

  saying(selector: string, text: string | RegExp): Promise<void> {
    return this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Selects the first place that has this text. */
  async select(text: string): Promise<void> {
    await this.page.locator('.view-line').first().click();
    await this.press('Control+Home', 'Control+F');
    await this.page.getByRole('textbox', { name: 'Find' }).fill(text);
    await this.page.locator('.matchesCount', { hasText: /^1 of/ }).waitFor({ state: 'attached' });
    await this.press('Escape');
  }

  /** Runs a selection on C, and then leaves the stepper three calls into the program. */
  async stepIntoMergesort(): Promise<void> {
    await this.visit('#example=mergesort.mx');
    await this.line('⇒').waitFor();
    await this.select('merge left right');
    await this.press('Alt+M', 'c');
    await this.page.locator('.pinned').first().waitFor();
    await this.press('Control+End', 'Alt+M', 't');
    await this.saying('#stepper', 'Step 0 of');
    await this.press('c', 'c', 'c');
    await this.lens('clear').waitFor();
    await this.page.locator('.stepped').first().waitFor();
  }

  async share(): Promise<string> {
    await this.button('Share').click();
    await this.page.locator('#share').waitFor();
    const link = await this.page.locator('#link').inputValue();
    await this.press('Escape');
    return new URL(link).hash;
  }

  /** The program's exact text, as Download gives it. */
  async text(): Promise<string> {
    const download = this.page.waitForEvent('download');
    await this.choose('File', 'Download');
    const chunks = await (await (await download).createReadStream()).toArray();
    return Buffer.concat(chunks as Buffer[]).toString();
  }
}

/** It also fails on an error in the page, or on a request to anywhere else. */
export function check(
  name: string,
  body: (visitor: Visitor) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  void test(name, async () => {
    const faults: string[] = [];
    const visitor = await Visitor.arrive(options, faults);
    try {
      await body(visitor);
      assert.deepEqual(faults, []);
    } catch (error) {
      const path = join(repository, 'build-wasm/failures', `${name.replace(/\W+/g, '-')}.png`);
      await visitor.page.screenshot({ path });
      throw error;
    } finally {
      await visitor.page.context().close();
    }
  });
}
