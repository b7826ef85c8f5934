// What passes between a trace and the view that draws it. It is all JSON, since the two may be
// in different processes.

import type { Machine, Move, Notation, Overview, TracePage } from '../protocol.ts';

export type StepperAction =
  | { kind: 'move'; move: Move }
  | { kind: 'goTo'; step: number }
  | { kind: 'findSelection' }
  | { kind: 'machine'; machine: Machine }
  | { kind: 'notation' }
  | { kind: 'sideBySide' }
  | { kind: 'save'; name: string; svg: string }
  | { kind: 'stop' };

export type Send = (action: StepperAction) => void;

export interface StepperView {
  notation: Notation;
  /** The last page that the server gave. It is out of date if there is a problem. */
  page?: TracePage;
  /** It comes a little after the first page. */
  overview?: Overview;
  problem?: string;
}
