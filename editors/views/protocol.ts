// The parts of docs/protocol.md that the extension and the playground use.

export type Machine = 'm' | 'c' | 'e' | 'e-tail' | 'e-naive';
export type Notation = 'abstract' | 'source';
export type Move = 'forward' | 'back' | 'over' | 'call' | 'end';

export const machineTitles: Record<Machine, string> = {
  m: 'M',
  c: 'C',
  e: 'E',
  'e-tail': 'E-tail',
  'e-naive': 'E-naive',
};

export type ServerCommand =
  'mx.run' | 'mx.clear' | 'mx.trace' | 'mx.cost' | 'mx.growth' | 'mx.nextCall' | 'mx.previousCall';

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export interface Location {
  uri: string;
  range: Range;
}

export const preludeScheme = 'mx-prelude';

export interface Prelude {
  uri: string;
  text: string;
}

/** The argument of every server command. */
export interface Subject {
  uri: string;
  range?: Range;
  /** A definition, in place of the range. */
  name?: string;
  machine?: Machine;
}

export interface Outcome {
  value: string | null;
  steps: number;
  message?: string;
}

export interface RunResult extends Outcome {
  /** Where the result is pinned, if it is. */
  range?: Range;
}

export interface SelectionParams {
  textDocument: { uri: string };
  range: Range;
}

/** Where a document's pinned expressions are, in that version of its text. */
export interface Pins {
  uri: string;
  version: number;
  ranges: Range[];
}

export interface ShowTraceParams {
  uri: string;
  machine: Machine;
}

export interface TraceParams {
  textDocument: { uri: string };
  range?: Range;
  machine?: Machine;
  fromMachine?: Machine;
  step?: number;
  move?: Move;
  notation?: Notation;
  neighbours?: number;
  find?: Range;
  follow?: boolean;
  picture?: boolean;
  lockstep?: number;
  overview?: boolean;
}

export interface Piece {
  text: string;
  environment?: number;
  code?: boolean;
  redex?: boolean;
  changed?: boolean;
}

export type Phrase = Piece[];

export interface Frame {
  kind: 'work' | 'handler' | 'saved';
  phrase: Phrase;
  changed: boolean;
}

export interface Call {
  title?: string;
  frames: Frame[];
}

export interface Binding {
  name: string;
  value: Phrase;
  role: 'plain' | 'read' | 'lost';
}

export interface Environment {
  number: number;
  name: string;
  extends: number;
  bindings: Binding[];
  moreBindings: number;
  new: boolean;
}

export type Mode = 'evaluate' | 'return' | 'raise' | 'rewrite';

export interface Picture {
  rule?: { from: string; to: string };
  sentence: Phrase;
  mode: Mode;
  control: Phrase;
  calls: Call[];
  moreFrames: number;
  popped?: Frame;
  environment?: number;
  environments: Environment[];
  moreEnvironments: boolean;
}

export interface Cell {
  step: number;
  rule: string;
  picture: Picture;
}

export interface Lockstep {
  machines: Machine[];
  rows: (Cell | null)[][];
  failure?: { step: number; machine: Machine; reason: string };
}

export interface Overview {
  depths: number[];
  stride: number;
  steps: number;
  outcome?: Outcome;
  expected?: Outcome;
  wrongStep?: number;
}

export interface CurrentState {
  step: number;
  rule: string;
  picture?: Picture;
  range?: Range;
  /** In place of the range, while the run is inside the prelude. */
  prelude?: Location;
}

export interface TracePage {
  machine: Machine;
  range: Range;
  title: string;
  call?: string;
  current?: CurrentState;
  outcome?: Outcome;
  found?: boolean;
  lockstep?: Lockstep;
  overview?: Overview;
}

export interface GrowthPoint {
  n: number;
  steps: number;
  atMost?: number;
  input?: string;
}

export type Scale = 'auto' | 'linear' | 'log' | 'log-log';

export interface PlotParams {
  scale: Scale;
  against: number[];
}

interface FunctionOnMachine {
  uri: string;
  name: string;
  machine: Machine;
}

export interface Measurement extends FunctionOnMachine {
  id: number;
  shown: boolean;
}

export interface Growth extends FunctionOnMachine {
  scale: Scale;
  earlier: Measurement[];
  points: GrowthPoint[];
  note?: string;
  example?: string;
  svg: string;
}

export interface CostParams {
  textDocument: { uri: string };
  name: string;
  machine: Machine;
}

export interface CostTerm {
  text: string;
  /** From 1; null in the prelude. */
  line: number | null;
  range?: Range;
  recursive: boolean;
}

export interface CostCase {
  left: string;
  relation: string;
  right: string;
  condition: string | null;
  terms: CostTerm[];
}

export interface SourceLine {
  line: number;
  text: string;
}

export interface Cost extends FunctionOnMachine {
  headline: string;
  /** The bound, if there is one. Otherwise `message` and `range` give the obstacle. */
  statement?: string;
  message?: string;
  range?: Range;
  legend?: string;
  cases: CostCase[];
  source: SourceLine[];
  measurable: boolean;
}
