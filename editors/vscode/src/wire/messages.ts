// What the extension and its webviews say to each other.

import type { Machine, Move, Notation, TracePage } from './protocol.ts';

/** A webview loses its contents when hidden, so it asks for them each time that it loads. */
export interface Ready {
  kind: 'ready';
}

export type StepperAction =
  | { kind: 'move'; move: Move }
  | { kind: 'goTo'; step: number }
  | { kind: 'machine'; machine: Machine }
  | { kind: 'notation' }
  | { kind: 'stop' };

export interface StepperView {
  notation: Notation;
  /** The last page that the server gave. It is out of date if there is a problem. */
  page?: TracePage;
  problem?: string;
}
