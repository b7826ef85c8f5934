import * as vscode from 'vscode';
import { debounce } from '../../views/debounce.ts';
import { activeEditor, toProtocolRange, uriOf } from './documents.ts';
import type { Server } from './server/server.ts';

/** Long enough that the lenses do not flicker while a selection is being dragged. */
const delayMs = 120;

/** Tells the server what is selected, so that its lenses can offer to run that. */
export function reportSelections(server: Server): vscode.Disposable {
  const report = debounce(delayMs, () => {
    const editor = activeEditor();
    if (editor) {
      const textDocument = { uri: uriOf(editor.document) };
      server.select({ textDocument, range: toProtocolRange(editor.selection) });
    }
  });
  return vscode.Disposable.from(
    report,
    vscode.window.onDidChangeTextEditorSelection(report.trigger),
    vscode.window.onDidChangeActiveTextEditor(report.trigger),
    // The server forgets the selection at each edit, even one that leaves it in place.
    vscode.workspace.onDidChangeTextDocument(report.trigger),
    server.onDidStart(report.trigger),
  );
}
