import * as vscode from 'vscode';
import type { Pins } from '../../views/protocol.ts';
import { editorsOf, toEditorRange, uriOf } from './documents.ts';
import type { Server } from './server/server.ts';

/** Marks the expressions whose results are pinned. Between reports, marks move with the text. */
export function markPins(server: Server): vscode.Disposable {
  const decoration = createDecoration();
  const reports = new Map<string, Pins>();
  const drawAll = () => reports.forEach((pins) => draw(decoration, pins));
  return vscode.Disposable.from(
    decoration,
    server.onPins((pins) => {
      reports.set(pins.uri, pins);
      draw(decoration, pins);
    }),
    server.onDidStop(() => {
      reports.clear();
      vscode.window.visibleTextEditors.forEach((editor) => editor.setDecorations(decoration, []));
    }),
    vscode.window.onDidChangeVisibleTextEditors(drawAll),
    vscode.workspace.onDidCloseTextDocument((document) => reports.delete(uriOf(document))),
  );
}

function createDecoration(): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('mx.pinBackground'),
    borderColor: new vscode.ThemeColor('mx.pinBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 1px',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}

function draw(decoration: vscode.TextEditorDecorationType, { uri, version, ranges }: Pins): void {
  for (const editor of editorsOf(uri)) {
    if (editor.document.version === version) {
      editor.setDecorations(decoration, ranges.map(toEditorRange));
    }
  }
}
