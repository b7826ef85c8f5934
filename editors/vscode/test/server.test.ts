// Choosing, starting and configuring the server.

import assert from 'node:assert/strict';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, checkAlone } from './support/check.ts';
import { repository, type Editor } from './support/editor.ts';

const program = 'double n = n * 2\nmain = double 21\n';

check('type hints follow their setting', async (editor) => {
  await editor.open('types.mx', program);
  editor.configure({ 'mx.hints.types': true });
  await editor.line('main :: Int').waitFor();
  editor.configure({});
  await editor.line(':: Int').waitFor({ state: 'hidden' });
});

check('a chosen server is used, and the stepper outlives its crash', async (editor) => {
  const mx = join(repository, 'build-package', 'mx');
  const pidFile = editor.write('server.pid', '');
  chmodSync(editor.write('wrapper', `#!/bin/sh\necho $$ >server.pid\nexec '${mx}' "$@"\n`), 0o755);
  await editor.open('crash.mx', program);
  await editor.replaceServer(() => editor.configure({ 'mx.server.path': './wrapper' }));
  await editor.traceValue();
  const stepper = await editor.webview();
  await stepper.getByText('Step 0').waitFor();
  const pid = Number(readFileSync(pidFile, 'utf8'));
  assert.ok(pid > 0);
  await editor.replaceServer(() => process.kill(pid, 'SIGKILL'));
  await stepper.getByRole('button', { name: 'End', exact: true }).click();
  await stepper.getByText('Finished with 42').waitFor();
  await editor.replaceServer(() => editor.configure({}));
  await editor.command('Notifications: Clear All Notifications');
});

async function expectAdvice(
  editor: Editor,
  name: string,
  path: string,
  cause: string,
): Promise<void> {
  await editor.open(name, program);
  editor.configure({ 'mx.server.path': path });
  const message = editor.notification(`${path}: ${cause}. Correct mx.server.path`);
  await message.getByRole('button', { name: 'Open Settings' }).waitFor();
  await editor.lens('▶ E').waitFor({ state: 'hidden' });
  await editor.command('Notifications: Clear All Notifications');
  editor.configure({});
  await editor.lens('▶ E').waitFor();
}

check('a missing server gets a message that says what to do', async (editor) => {
  await expectAdvice(editor, 'missing.mx', '/nowhere/mx', 'it was not found');
});

check('a server that cannot be run gets a message', async (editor) => {
  const path = editor.write('plain.txt', '');
  await expectAdvice(editor, 'unstartable.mx', path, 'it is not an executable file');
});

check('a program that is not mx gets a message', async (editor) => {
  await expectAdvice(editor, 'other.mx', process.execPath, 'it is some other program');
});

/** A program that claims to be mx, and then runs this script in place of a server. */
function impostor(editor: Editor, name: string, script: string): string {
  const path = editor.write(name, `#!/bin/sh\n[ "$1" = lsp ] || exec echo mx 1.0\n${script}\n`);
  chmodSync(path, 0o755);
  return path;
}

check('a server that ends at once gets a message', async (editor) => {
  const path = impostor(editor, 'quitter', 'read -r header');
  await expectAdvice(editor, 'quitter.mx', path, 'it ended before it answered');
});

check('a server that never answers is given up', async (editor) => {
  const path = impostor(editor, 'mute', 'exec sleep 600');
  await expectAdvice(editor, 'mute.mx', path, 'it did not answer within 20 seconds');
});

check('an absurd budget gets a warning, even at the start', async (editor) => {
  const warning = editor.notification('mx.budget.runSteps');
  await editor.open('absurd.mx', program);
  editor.configure({ 'mx.budget.runSteps': 1e19 });
  await warning.waitFor();
  await editor.command('Notifications: Clear All Notifications');
  await editor.replaceServer(() => editor.command('MinHS: Restart Server'));
  await warning.waitFor();
  editor.configure({});
  await editor.command('Notifications: Clear All Notifications');
});

const everySpelling = {
  'mx.budget': { liveSteps: 1e9 },
  'mx.server': { path: '/nowhere/mx' },
  'mx.budget.liveSteps': 1e9,
  'mx.server.path': '/nowhere/mx',
  'mx.hints.types': true,
};

checkAlone(
  'an untrusted workspace works, but cannot choose the server or the budgets',
  { trusted: false, workspaceSettings: everySpelling },
  async (editor) => {
    await editor.status('Restricted Mode').waitFor();
    const loop = 'loop n = if n == 0 then 0 else loop (n - 1)\nloop 1000000\n';
    await editor.open('untrusted.mx', program + loop);
    await editor.line('main :: Int').waitFor();
    await editor.line('⇒ 42').waitFor();
    await editor.lens('▶ E out of steps').waitFor();
  },
);
