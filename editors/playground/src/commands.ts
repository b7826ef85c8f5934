// The commands of the lenses, and those of the toolbar, the context menu and the keys, each of which
// aims one of the server's at the selection.

import * as lsp from 'vscode-languageserver-protocol';
import { element, fill } from '../../views/dom.ts';
import type { Machine, ServerCommand, Subject } from '../../views/protocol.ts';
import { fromRange } from './editor/convert.ts';
import * as monaco from './editor/monaco.ts';
import { enclosing } from './editor/reading.ts';
import { notify, notifyOfFailure } from './page/notice.ts';
import { part } from './page/parts.ts';
import type { Server } from './server.ts';

interface Action {
  label: string;
  /** The letter that follows Alt+M, as in VS Code. */
  key: 'C' | 'E' | 'T' | 'O' | 'G' | 'N' | 'P' | 'X';
  sends: ServerCommand;
  machine?: Machine;
  /** With nothing selected it acts on the cursor's place, and not on the whole definition. */
  atCursor?: true;
}

const actions: Record<string, Action> = {
  runOnC: { label: 'Run on the C machine', key: 'C', sends: 'mx.run', machine: 'c' },
  runOnE: { label: 'Run on the E machine', key: 'E', sends: 'mx.run', machine: 'e' },
  trace: { label: 'Step through', key: 'T', sends: 'mx.trace' },
  cost: { label: 'Show the cost', key: 'O', sends: 'mx.cost' },
  growth: { label: 'Plot the growth', key: 'G', sends: 'mx.growth' },
  nextCall: { label: 'Show the next call', key: 'N', sends: 'mx.nextCall', atCursor: true },
  previousCall: {
    label: 'Show the previous call',
    key: 'P',
    sends: 'mx.previousCall',
    atCursor: true,
  },
  clear: { label: 'Clear pinned results', key: 'X', sends: 'mx.clear' },
};

const prefix = /Mac|iPad|iPhone/.test(navigator.userAgent) ? '⌥M' : 'Alt+M';

export async function execute(server: Server, command: string, args: unknown[]): Promise<void> {
  const params = { command, arguments: args };
  if ((await server.connection.sendRequest(lsp.ExecuteCommandRequest.type, params)) === false) {
    notify('Put the cursor in a function that has been called.');
  }
}

/** A lens names one of these. */
export function registerServerCommands(server: Server, commands: string[]): void {
  for (const command of commands) {
    monaco.editor.registerCommand(command, (_accessor, ...args: unknown[]) => {
      execute(server, command, args).catch(notifyOfFailure);
    });
  }
}

/** Outside any definition a command gets no range, and so takes the whole program. */
async function perform(editor: monaco.Editor, server: Server, action: Action): Promise<void> {
  const [model, selection] = [editor.getModel(), editor.getSelection()];
  if (!model || !selection) {
    return;
  }
  const subject: Subject = { uri: model.uri.toString(), machine: action.machine };
  if (selection.isEmpty() && !action.atCursor) {
    const outermost = (await enclosing(server, model, selection.getPosition())).at(-1);
    const isEmpty = outermost && JSON.stringify(outermost.start) === JSON.stringify(outermost.end);
    subject.range = isEmpty ? undefined : outermost;
  } else {
    subject.range = fromRange(selection);
  }
  await execute(server, action.sends, [subject]);
}

export function registerActions(editor: monaco.Editor, server: Server): void {
  const { KeyMod, KeyCode } = monaco;
  Object.entries(actions).forEach(([id, action], order) => {
    const run = () => perform(editor, server, action).catch(notifyOfFailure);
    const keybindings = [KeyMod.chord(KeyMod.Alt | KeyCode.KeyM, KeyCode[`Key${action.key}`])];
    const menu = { contextMenuGroupId: '0_mx', contextMenuOrder: order };
    editor.addAction({ id, label: action.label, keybindings, run, ...menu });
    const button = document.querySelector<HTMLElement>(`[data-action="${id}"]`);
    if (button) {
      button.ariaLabel = action.label;
      button.title = `${action.label} (${prefix}, then ${action.key})`;
      button.onclick = () => {
        editor.focus();
        void run();
      };
    }
  });
  fill(part('keys'), ...Object.values(actions).map(describeKey));
}

function describeKey({ label, key }: Action): HTMLElement {
  const keys = element('td', {}, element('kbd', {}, prefix), ' ', element('kbd', {}, key));
  return element('tr', {}, element('td', {}, label), keys);
}
