import * as vscode from 'vscode';
import type { Range } from '../../views/protocol.ts';

export const language = 'mx';

export function activeEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor?.document.languageId === language ? editor : undefined;
}

/** The name by which the server knows a document. */
export function uriOf(document: vscode.TextDocument): string {
  return document.uri.toString();
}

export function editorsOf(uri: string): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => uriOf(editor.document) === uri);
}

export function toProtocolRange({ start, end }: vscode.Range): Range {
  return {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  };
}

export function toEditorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
