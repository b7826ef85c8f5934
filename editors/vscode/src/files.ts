// New files. They are untitled, so they need no folder, and an example can be changed freely.

import * as vscode from 'vscode';
import { examples } from '../../views/examples.ts';
import { language } from './documents.ts';

export function registerFileCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand('mx.newFile', () => openUntitled('')),
    vscode.commands.registerCommand('mx.openExample', openExample),
  );
}

/** The walkthrough's links give a name. The palette gives none. */
async function openExample(name?: unknown): Promise<void> {
  const choices = examples.map((each) => ({
    ...each,
    label: each.name,
    description: each.summary,
  }));
  const chosen =
    choices.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(choices, { placeHolder: 'Open a copy of an example' }));
  if (chosen) {
    await openUntitled(chosen.text);
  }
}

async function openUntitled(content: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language, content });
  await vscode.window.showTextDocument(document);
}
