// The status-bar item that names the machine whose costs are shown, and switches it.

import * as vscode from 'vscode';
import { activeEditor } from './documents.ts';
import { type Machine, machineTitles } from '../../views/protocol.ts';

const setting = 'mx.machine';
const command = 'mx.switchMachine';

export function registerMachineSwitch(): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('machine', vscode.StatusBarAlignment.Right, 100);
  item.name = 'MinHS Machine';
  item.command = command;
  draw(item);
  return vscode.Disposable.from(
    item,
    vscode.commands.registerCommand(command, switchMachine),
    vscode.window.onDidChangeActiveTextEditor(() => draw(item)),
    // This is also how a change of a document's language is announced.
    vscode.workspace.onDidOpenTextDocument(() => draw(item)),
    vscode.workspace.onDidChangeConfiguration(() => draw(item)),
  );
}

function machines(): { shown: Machine; other: Machine } {
  const chosen = vscode.workspace.getConfiguration().get(setting);
  const shown = chosen === 'c' || chosen === 'e-tail' ? chosen : 'e';
  return { shown, other: shown === 'c' ? 'e' : 'c' };
}

function draw(item: vscode.StatusBarItem): void {
  const { shown, other } = machines();
  item.text = `$(dashboard) ${machineTitles[shown]} machine`;
  item.tooltip = `Show costs on the ${machineTitles[other]} machine`;
  if (activeEditor()) {
    item.show();
  } else {
    item.hide();
  }
}

async function switchMachine(): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  // A workspace's value would hide a change to the user's.
  const target =
    settings.inspect(setting)?.workspaceValue === undefined
      ? vscode.ConfigurationTarget.Global
      : vscode.ConfigurationTarget.Workspace;
  await settings.update(setting, machines().other, target);
}
