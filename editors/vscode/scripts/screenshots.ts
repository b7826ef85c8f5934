// usage: screenshots.ts DIRECTORY [THEME]

import { join } from 'node:path';
import { Editor, example } from '../test/support/editor.ts';

const [directory = '.', theme = 'Dark Modern'] = process.argv.slice(2);

const settings = {
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'editor.fontFamily': 'DejaVu Sans Mono',
  'editor.fontSize': 14,
  'editor.codeLensFontSize': 12,
  'editor.glyphMargin': false,
  'editor.guides.indentation': false,
  'editor.lightbulb.enabled': 'off',
  'editor.matchBrackets': 'never',
  'editor.occurrencesHighlight': 'off',
  'editor.overviewRulerBorder': false,
  'editor.renderLineHighlight': 'none',
  'editor.scrollbar.horizontal': 'hidden',
  'editor.scrollbar.vertical': 'hidden',
  'editor.scrollBeyondLastLine': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': theme,
};

async function photograph(editor: Editor, name: string): Promise<void> {
  await editor.page.mouse.move(0, 0);
  await editor.area().screenshot({ path: join(directory, name), style: '.cursor { opacity: 0 }' });
  await editor.closeAll();
}

async function results(editor: Editor): Promise<void> {
  await editor.page.setViewportSize({ width: 900, height: 655 });
  await editor.open('mergesort.mx', example('mergesort.mx'));
  await editor.line('⇒ [1, 2, 3, 5, 8, 9] · 1,021 steps').waitFor();
  await editor.lens('▶ C 887 steps').waitFor();
  await photograph(editor, 'vscode.png');
}

async function pin(editor: Editor): Promise<void> {
  await editor.page.setViewportSize({ width: 900, height: 290 });
  const fib = 'fib n =\n  if n < 2 then n\n  else fib (n - 1) + fib (n - 2)\n\nmain = fib 10\n';
  await editor.open('fib.mx', fib);
  await editor.goTo(3, 8, 'fib (n - 1)'.length);
  await editor.clickLens('Run selection on C');
  await editor.press('Alt+M', 'e');
  await editor.line('E 2,070').waitFor();
  await editor.press('Control+End');
  await editor.lens('selection').waitFor({ state: 'hidden' });
  await photograph(editor, 'vscode-pin.png');
}

async function stepper(editor: Editor): Promise<void> {
  await editor.page.setViewportSize({ width: 1300, height: 730 });
  await editor.open('closures.mx', example('closures.mx'));
  await editor.command('View: Toggle Word Wrap');
  await editor.traceValue();
  const panel = await editor.webview();
  await panel.getByText('Step 0').waitFor();
  await editor.press('c', 'c');
  await panel.getByText('Step 11').waitFor();
  await photograph(editor, 'vscode-stepper.png');
}

async function growth(editor: Editor): Promise<void> {
  await editor.page.setViewportSize({ width: 1400, height: 670 });
  await editor.open('mergesort.mx', example('mergesort.mx'));
  await editor.lens('O(n log n)').waitFor();
  await editor.goTo(3, 1);
  await editor.command('MinHS: Measure Growth');
  await (await editor.webview()).getByRole('img').waitFor();
  await photograph(editor, 'vscode-growth.png');
}

const editor = await Editor.launch({ settings, scale: 1.5 });
try {
  await results(editor);
  await pin(editor);
  await stepper(editor);
  await growth(editor);
} finally {
  await editor.quit();
}
