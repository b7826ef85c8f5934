// Between the protocol, which counts lines and columns from 0, and Monaco, which counts from 1.

import type * as lsp from 'vscode-languageserver-protocol';
import * as monaco from './monaco.ts';

export function fromPosition({ lineNumber, column }: monaco.IPosition): lsp.Position {
  return { line: lineNumber - 1, character: column - 1 };
}

export function toPosition({ line, character }: lsp.Position): monaco.IPosition {
  return { lineNumber: line + 1, column: character + 1 };
}

export function fromRange(range: monaco.IRange): lsp.Range {
  return {
    start: fromPosition(monaco.Range.getStartPosition(range)),
    end: fromPosition(monaco.Range.getEndPosition(range)),
  };
}

export function toRange({ start, end }: lsp.Range): monaco.Range {
  return monaco.Range.fromPositions(toPosition(start), toPosition(end));
}

export function toEdit({ range, newText }: lsp.TextEdit): monaco.languages.TextEdit {
  return { range: toRange(range), text: newText };
}

/** `versionId` is that of the text which the server saw. Monaco applies the edit to no other. */
export function toWorkspaceEdit(
  { changes = {} }: lsp.WorkspaceEdit,
  versionId: number,
): monaco.languages.WorkspaceEdit {
  const edits = Object.entries(changes).flatMap(([uri, each]) =>
    each.map((edit) => ({ resource: monaco.Uri.parse(uri), textEdit: toEdit(edit), versionId })),
  );
  return { edits };
}

export function documentOf(model: monaco.Model): { textDocument: { uri: string } } {
  return { textDocument: { uri: model.uri.toString() } };
}

export function placeIn(
  model: monaco.Model,
  position: monaco.IPosition,
): lsp.TextDocumentPositionParams {
  return { ...documentOf(model), position: fromPosition(position) };
}
