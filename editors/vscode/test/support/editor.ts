// VS Code as a user meets it. All knowledge of its markup is here.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  chromium,
  type Browser,
  type FrameLocator,
  type Locator,
  type Page,
} from 'playwright-core';
import { CodeServer, required, type Host, type Settings } from './codeServer.ts';

type Text = string | RegExp;

/** Only a failure ever waits this long, so it can allow for a very busy machine. */
export const patienceMs = 60_000;

export const repository = join(import.meta.dirname, '..', '..', '..', '..');

export function example(name: string): string {
  return readFileSync(join(repository, 'examples', name), 'utf8');
}

export interface Options {
  host?: Host;
  settings?: Settings;
  workspaceSettings?: Settings;
  trusted?: boolean;
  scale?: number;
}

export class Editor {
  readonly page: Page;
  readonly #browser: Browser;
  readonly #server: CodeServer;

  private constructor(server: CodeServer, browser: Browser, page: Page) {
    this.#server = server;
    this.#browser = browser;
    this.page = page;
  }

  static async launch(options: Options = {}): Promise<Editor> {
    const {
      host = 'native',
      settings = {},
      workspaceSettings = {},
      trusted = true,
      scale,
    } = options;
    const browser = await chromium.launch({
      executablePath: required('MX_CHROMIUM'),
      args: ['--disable-gpu'],
    });
    const viewport = { width: 1400, height: 900 };
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale, locale: 'en-US' });
    page.setDefaultTimeout(patienceMs);
    const editor = new Editor(new CodeServer(host, settings), browser, page);
    try {
      editor.configure(workspaceSettings);
      await page.goto(await editor.#server.start(trusted));
      await page.locator('.explorer-folders-view').waitFor();
      await editor.press('Control+B');
      // Extensions load after the window appears, and a lens is the proof that ours has.
      await editor.open('ready.mx', '1 + 1\n');
      await editor.closeAll();
      return editor;
    } catch (error) {
      await editor.recordFailure(`launch-${host}`).finally(() => editor.quit());
      throw error;
    }
  }

  async recordFailure(name: string): Promise<void> {
    const path = join(repository, 'build-package', 'failures', `${name}.png`);
    await this.page.screenshot({ path });
  }

  async quit(): Promise<void> {
    await this.#browser.close();
    await this.#server.stop();
  }

  /** Writes a file of the workspace, and gives its full path. */
  write(name: string, text: string): string {
    const path = join(this.#server.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  /** Replaces the workspace's settings. */
  configure(settings: Settings): void {
    this.write('.vscode/settings.json', JSON.stringify(settings));
  }

  /** Opens a new file, and waits until the server has given it lenses, if it has text. */
  async open(name: string, text: string): Promise<void> {
    await this.#pickAfter('Control+P', this.write(name, text), name);
    await this.tab(name).waitFor();
    await (text ? this.lens(/./) : this.status('machine')).waitFor();
  }

  /** Closes every tab, and saves no untitled file. */
  async closeAll(): Promise<void> {
    const tabs = this.page.locator('.part.editor .tab');
    const discard = this.page.getByRole('button', { name: "Don't Save" });
    await this.command('View: Close All Editor Groups');
    await discard.or(this.page.locator('.part.editor:not(:has(.tab))')).first().waitFor();
    if (await discard.isVisible()) {
      await discard.click();
    }
    await tabs.first().waitFor({ state: 'detached' });
  }

  async command(title: string): Promise<void> {
    await this.#pickAfter('F1', `>${title}`, title);
  }

  /** A pin lives only as long as its server, which tells the old one from the new. */
  async replaceServer(cause: () => unknown): Promise<void> {
    await this.clickLens('▶ E');
    await this.lens('clear').waitFor();
    await cause();
    await this.lens('clear').waitFor({ state: 'hidden' });
    await this.#find('.codelens-decoration > a', '▶ E').waitFor();
  }

  /** Puts the cursor at a line and column, both from 1, and selects `length` characters. */
  async goTo(line: number, column: number, length = 0): Promise<void> {
    await this.#pickAfter('Control+P', `:${line}:${column}`, `line ${line}`);
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
    await this.press(...Array<string>(length).fill('Shift+ArrowRight'));
  }

  /** Selects the last occurrence of a part of one line, given the text of the active file. */
  async select(text: string, part: string): Promise<void> {
    const before = text.slice(0, text.lastIndexOf(part)).split('\n');
    await this.goTo(before.length, (before.at(-1)?.length ?? 0) + 1, part.length);
  }

  async #pickAfter(key: string, query: string, choice: string): Promise<void> {
    await this.press(key);
    await this.pick(query, choice);
  }

  /** Types in the open quick pick, and accepts its first row once that is `choice`. */
  async pick(query: string, choice: string): Promise<void> {
    await this.page.locator('.quick-input-box input').fill(query);
    await this.#find('.quick-input-list .monaco-list-row.focused', choice).waitFor();
    await this.press('Enter');
  }

  /** A menu ignores clicks just after it opens, but not keys. */
  async chooseFromMenu(title: string): Promise<void> {
    await this.page.getByRole('menuitem', { name: title }).hover();
    await this.press('Enter');
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  /** What a file of the workspace holds. VS Code on a server saves by itself. */
  read(name: string): string {
    return readFileSync(join(this.#server.workspace, name), 'utf8');
  }

  /** Lets the page's short timers run, as they do between a person's keys. */
  async glance(): Promise<void> {
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 60)));
  }

  /** The cursor's column, from 1, once it is on that line. */
  async columnOn(line: number): Promise<number> {
    const place = await this.status(`Ln ${line}, Col`).innerText();
    return Number(/Col (\d+)/.exec(place)?.[1]);
  }

  /** Rests the mouse on the first token of the text that is exactly this. */
  async pointAt(token: string): Promise<void> {
    await this.token(token).hover();
  }

  #find(selector: string, hasText?: Text): Locator {
    return this.page.locator(selector, { hasText }).filter({ visible: true }).first();
  }

  /** The tabs and their contents. */
  area(): Locator {
    return this.#find('.part.editor');
  }

  /** A line of the text, with its inlay hints. */
  line(text: string): Locator {
    // The gap before a hint is only padding, with no character in it.
    return this.#find('.editor-instance .view-line', text.replace(/ (?=⇒|::)/g, ''));
  }

  token(text: string): Locator {
    return this.page
      .locator('.editor-instance .view-line')
      .getByText(text, { exact: true })
      .first();
  }

  lens(title: Text): Locator {
    return this.#find('.codelens-decoration > *', title);
  }

  /** Waits for a link: a reopened file first shows remembered lenses, which do nothing. */
  async clickLens(title: Text): Promise<void> {
    await this.#find('.codelens-decoration > a', title).click();
  }

  /** The first `trace` that is beside the runs of a value, since a function has one too. */
  async traceValue(): Promise<void> {
    await this.#find('.codelens-decoration', '▶').locator('a', { hasText: 'trace' }).click();
  }

  tab(title: string): Locator {
    return this.#find('.tab', title);
  }

  hover(text: Text): Locator {
    return this.#find('.monaco-hover', text);
  }

  suggestions(label: string): Locator {
    return this.page
      .locator('.suggest-widget .monaco-list-row')
      .filter({ has: this.page.getByText(label, { exact: true }) });
  }

  suggestionList(): Locator {
    return this.#find('.suggest-widget .monaco-list-row');
  }

  snippets(label: string): Locator {
    return this.suggestions(label).locator('.codicon-symbol-snippet');
  }

  signature(text: Text): Locator {
    return this.#find('.parameter-hints-widget', text);
  }

  renameBox(): Locator {
    return this.#find('.rename-box input:focus');
  }

  /** The lightbulb that says that the cursor has a preferred fix. */
  fixOffer(): Locator {
    return this.#find('[class*="lightbulb"][class*="autofix"]');
  }

  codeAction(title: Text): Locator {
    return this.#find('.action-widget .monaco-list-row.focused', title);
  }

  squiggle(): Locator {
    return this.#find('.squiggly-error');
  }

  problem(text: Text): Locator {
    return this.#find('.markers-panel .monaco-list-row', text);
  }

  outlineEntry(name: Text): Locator {
    return this.#find('.outline-element', name);
  }

  output(text: Text): Locator {
    return this.#find('.output-view .view-line', text);
  }

  status(text: Text): Locator {
    return this.#find('.statusbar-item', text);
  }

  notification(text?: Text): Locator {
    return this.#find('.notification-list-item', text);
  }

  /** The contents of the one open panel, once it has drawn something. */
  async webview(): Promise<FrameLocator> {
    const frame = this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await frame.locator('body > :not(script)').first().waitFor();
    return frame;
  }

  async colour(token: string): Promise<string> {
    return this.token(token).evaluate((span) => getComputedStyle(span).color);
  }

  /** The text that lies under the stepper's highlight, or under the mark of a pin. */
  async highlighted(): Promise<string> {
    return this.page.evaluate(() => {
      const mark = document.querySelector('.view-overlays [class*="TextEditorDecorationType"]');
      if (!mark) {
        return '';
      }
      const { left, right, top, height } = mark.getBoundingClientRect();
      const start = document.caretPositionFromPoint(left + 1, top + height / 2);
      const end = document.caretPositionFromPoint(right - 1, top + height / 2);
      const range = document.createRange();
      if (start && end) {
        range.setStart(start.offsetNode, start.offset);
        range.setEnd(end.offsetNode, end.offset);
      }
      return range.toString().replace(/\s/g, ' ').trim();
    });
  }
}
