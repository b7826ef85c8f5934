// Keeps the server up with the editor's text and selection, and marks what it says of the text.

import * as lsp from 'vscode-languageserver-protocol';
import { debounce } from '../../../views/debounce.ts';
import type { Pins } from '../../../views/protocol.ts';
import type { Server } from '../server.ts';
import { documentOf, fromRange, toRange } from './convert.ts';
import { language } from './language.ts';
import * as monaco from './monaco.ts';

/** Long enough that the lenses do not flicker while a selection is being dragged. */
const selectionDelayMs = 120;

const { MarkerSeverity } = monaco;
const severities = {
  1: MarkerSeverity.Error,
  2: MarkerSeverity.Warning,
  3: MarkerSeverity.Info,
  4: MarkerSeverity.Hint,
};

export function synchronise(editor: monaco.Editor, server: Server): void {
  monaco.editor.onDidCreateModel((model) => {
    if (model.getLanguageId() === language) reportText(model, server);
  });
  reportSelection(editor, server);
  markProblems(server);
  markPins(editor, server);
}

function reportText(model: monaco.Model, server: Server): void {
  const versioned = () => ({ uri: model.uri.toString(), version: model.getVersionId() });
  const textDocument = { ...versioned(), languageId: language, text: model.getValue() };
  server.notify('textDocument/didOpen', { textDocument });
  model.onDidChangeContent(({ changes }) => {
    const contentChanges = changes.map(({ range, text }) => ({ range: fromRange(range), text }));
    server.notify('textDocument/didChange', { textDocument: versioned(), contentChanges });
  });
  model.onWillDispose(() => server.notify('textDocument/didClose', documentOf(model)));
}

function reportSelection(editor: monaco.Editor, server: Server): void {
  const report = debounce(selectionDelayMs, () => {
    const [model, selection] = [editor.getModel(), editor.getSelection()];
    if (model && selection) {
      server.notify('mx/selection', { ...documentOf(model), range: fromRange(selection) });
    }
  });
  editor.onDidChangeCursorSelection(report.trigger);
  // The server forgets the selection at each edit, even one that leaves it in place.
  editor.onDidChangeModelContent(report.trigger);
  server.onRestart(report.trigger);
}

function toMarker(diagnostic: lsp.Diagnostic): monaco.editor.IMarkerData {
  const { range, severity = 1, code, tags, relatedInformation = [] } = diagnostic;
  return {
    ...toRange(range).toJSON(),
    severity: severities[severity],
    message: lsp.Diagnostic.getMessageString(diagnostic),
    code: code?.toString(),
    tags: tags?.length ? [monaco.MarkerTag.Unnecessary] : [],
    relatedInformation: relatedInformation.map(({ location, message }) => ({
      ...toRange(location.range).toJSON(),
      resource: monaco.Uri.parse(location.uri),
      message,
    })),
  };
}

/** The model that a report is about, unless it has been edited since. */
function modelAt(uri: string, version: number | undefined): monaco.Model | undefined {
  const model = monaco.editor.getModel(monaco.Uri.parse(uri)) ?? undefined;
  return version === undefined || version === model?.getVersionId() ? model : undefined;
}

function markProblems({ connection }: Server): void {
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (report) => {
    const model = modelAt(report.uri, report.version);
    if (model) monaco.editor.setModelMarkers(model, language, report.diagnostics.map(toMarker));
  });
}

function markPins(editor: monaco.Editor, server: Server): void {
  const marks = editor.createDecorationsCollection();
  const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
  const options = { className: 'pinned', stickiness };
  server.connection.onNotification('mx/pins', ({ uri, version, ranges }: Pins) => {
    if (modelAt(uri, version)) {
      marks.set(ranges.map((range) => ({ range: toRange(range), options })));
    }
  });
  server.onRestart(() => marks.clear());
}
