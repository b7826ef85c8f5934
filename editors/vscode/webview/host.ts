// The webview's side of src/panel.ts.

import './theme.css';

const host = acquireVsCodeApi();

export function send(message: { kind: string }): void {
  host.postMessage(message);
}

/** Asks for the current view, and draws it and each one after. */
export function connect(draw: (view: never) => void): void {
  window.addEventListener('message', ({ data }) => draw(data as never));
  send({ kind: 'ready' });
}
