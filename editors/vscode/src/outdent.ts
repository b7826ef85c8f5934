// A blank line ends a definition, so the line after it starts in column 1. The language's rules for
// Enter say so, but VS Code passes them over when a second Enter comes before it has tokenised the
// line of the first. This mends that case.

import * as vscode from 'vscode';
import { activeEditor } from './documents.ts';

export function outdentAfterBlankLines(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = activeEditor();
    const enter = contentChanges.find(({ text }) => /^\r?\n[ \t]+$/.test(text));
    if (editor?.document !== document || !enter || reason || !followsRules(document)) {
      return;
    }
    const line = document.lineAt(enter.range.start.line + 1);
    if (line.isEmptyOrWhitespace) {
      void outdent(editor, line);
    }
  });
}

function followsRules(document: vscode.TextDocument): boolean {
  const strategy = vscode.workspace.getConfiguration('editor', document).get('autoIndent');
  return strategy === 'full' || strategy === 'advanced';
}

/** An edit is refused if a key has overtaken it, and is then tried again. */
async function outdent(editor: vscode.TextEditor, line: vscode.TextLine): Promise<void> {
  const { document } = editor;
  const undoStops = { undoStopBefore: false, undoStopAfter: false };
  let triedVersion;
  while (document.version !== triedVersion && isStillIndented(document, line)) {
    triedVersion = document.version;
    if (await editor.edit((edit) => edit.delete(line.range), undoStops)) {
      return;
    }
  }
}

function isStillIndented(document: vscode.TextDocument, line: vscode.TextLine): boolean {
  return (
    document.getText(line.range) === line.text &&
    document.lineAt(line.lineNumber - 1).isEmptyOrWhitespace
  );
}
