// The left of the status bar: the program's problems, and the work in progress.

import * as lsp from 'vscode-languageserver-protocol';
import { element, fill, prose } from '../../../views/dom.ts';
import * as monaco from '../editor/monaco.ts';
import type { Server } from '../server.ts';
import { part } from './parts.ts';

type Progress = lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd;

/** A tablet has no hover, so the first problem is spelt out here. */
export function showProblems(editor: monaco.Editor): void {
  const button = part('problems');
  const draw = () => {
    const problems = monaco.editor
      .getModelMarkers({ resource: editor.getModel()?.uri })
      .filter(({ severity }) => severity >= monaco.MarkerSeverity.Warning)
      .sort((a, b) => b.severity - a.severity || a.startLineNumber - b.startLineNumber);
    button.className = problems[0] ? monaco.MarkerSeverity[problems[0].severity] : 'Fine';
    fill(button, element('span', {}, ...describe(problems)));
  };
  button.onclick = () => {
    editor.focus();
    editor.trigger('status', 'editor.action.marker.next', null);
  };
  monaco.editor.onDidChangeMarkers(draw);
  editor.onDidChangeModel(draw);
  draw();
}

function describe([first, ...others]: monaco.editor.IMarker[]): ReturnType<typeof prose> {
  if (!first) {
    return ['No problems'];
  }
  const count = others.length > 0 ? `${others.length + 1} problems. ` : '';
  return prose(`${count}Line ${first.startLineNumber}: ${first.message.split('\n')[0] ?? ''}`);
}

export function showProgress(server: Server): void {
  const running = new Map<lsp.ProgressToken, string>();
  const draw = (detail = '') => {
    part('progress').hidden = running.size === 0;
    part('progress-text').textContent = `${[...running.values()].at(-1) ?? ''} ${detail}`;
  };
  server.connection.onRequest(lsp.WorkDoneProgressCreateRequest.type, () => undefined);
  server.connection.onUnhandledProgress(({ token, value }) => {
    const progress = value as Progress;
    if (progress.kind === 'begin') running.set(token, progress.title);
    if (progress.kind === 'end') running.delete(token);
    draw(progress.message);
  });
  part('stop').onclick = () => {
    running.forEach((_title, token) => server.notify('window/workDoneProgress/cancel', { token }));
  };
}
