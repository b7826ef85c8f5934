// The webview's side of src/panel.ts.

import type { Ready, StepperAction } from '../src/wire/messages.ts';

const host = acquireVsCodeApi();

export function send(message: StepperAction | Ready): void {
  host.postMessage(message);
}

/** Asks for the current view, and listens for it and for each one after. */
export function connect<View>(listener: (message: MessageEvent<View>) => void): void {
  window.addEventListener('message', listener);
  send({ kind: 'ready' });
}
