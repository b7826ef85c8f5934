import { debounce } from '../debounce.ts';
import { messageOf, wasInterrupted } from '../errors.ts';
import type { Machine, Notation, Overview, Range, TracePage, TraceParams } from '../protocol.ts';
import type { StepperAction, StepperView } from './messages.ts';

/** All that a trace needs of the editor and its language client. */
export interface TraceHost {
  /** Sends `mx/trace`, and cancels the request if the signal aborts. */
  trace: (params: TraceParams, signal: AbortSignal) => Promise<TracePage | null>;
  /** Sends `mx/traceEnd`. */
  end: () => void;
  /** What is selected in the traced document. */
  selection: () => Range | undefined;
  save: (name: string, svg: string) => void;
  show: (view: StepperView, cause: TraceEvent) => void;
}

/** `edited`: the text has changed. `restarted`: the server has forgotten what is traced. */
export type TraceEvent = StepperAction | { kind: 'edited' } | { kind: 'restarted' };

interface Place {
  machine: Machine;
  notation: Notation;
  step: number;
  lockstep?: number;
}

/** On each side of the current one, when the machines are side by side. */
const lockstepRows = 3;

/** Long enough that the half-typed code between two keys is not reported as an error. */
const editDelayMs = 200;

/**
 * The user's place in one trace. Each move starts from where the last one ended, so those that
 * come faster than the server answers wait their turn.
 */
export class Trace {
  readonly uri: string;
  readonly #host: TraceHost;
  readonly #edited = debounce(editDelayMs, () => this.handle({ kind: 'edited' }));
  #place: Place;
  #page: TracePage | undefined;
  #overview: Overview | undefined;
  #hasProblem = false;
  #queue = Promise.resolve();
  #latest: TraceEvent | undefined;
  /** Shared by everything in the queue. */
  #cancellation = new AbortController();

  constructor(host: TraceHost, uri: string, place: Place) {
    this.#host = host;
    this.uri = uri;
    this.#place = place;
  }

  handle(event: TraceEvent): void {
    if (event.kind === 'save') {
      this.#host.save(event.name, event.svg);
    } else if (event.kind === 'stop') {
      this.#cancellation.abort();
      this.#cancellation = new AbortController();
    } else {
      const { signal } = this.#cancellation;
      this.#latest = event;
      this.#queue = this.#queue.then(() => this.#take(event, signal));
    }
  }

  noteEdit(): void {
    this.#edited.trigger();
  }

  /** The server has new results. A trace that failed may only have lacked its variables' values. */
  noteResults(): void {
    const { signal } = this.#cancellation;
    this.#queue = this.#queue.then(() =>
      this.#hasProblem ? this.#take({ kind: 'edited' }, signal) : undefined,
    );
  }

  dispose(): void {
    this.#edited.dispose();
    this.#cancellation.abort();
    this.#host.end();
  }

  async #take(event: TraceEvent, signal: AbortSignal): Promise<void> {
    // Dragging the timeline asks for many steps, of which only the last matters.
    if (event.kind === 'goTo' && this.#latest?.kind === 'goTo' && event !== this.#latest) {
      return;
    }
    try {
      await this.#turnPage(event, signal);
      if (!this.#overview && this.#page?.current) {
        const { machine } = this.#place;
        this.#overview = (await this.#ask({ machine, overview: true }, signal))?.overview;
        this.#show(event);
      }
      const step = this.#overview?.wrongStep;
      if (step !== undefined && this.#place.lockstep && isChangeOfView(event)) {
        await this.#turnPage({ kind: 'goTo', step }, signal);
      }
    } catch (error) {
      if (!wasInterrupted(error) && !signal.aborted) {
        this.#show(event, messageOf(error));
      }
    }
  }

  async #ask(params: Partial<TraceParams>, signal: AbortSignal): Promise<TracePage | null> {
    const textDocument = { uri: this.uri };
    const page = await this.#host.trace({ textDocument, neighbours: 0, ...params }, signal);
    signal.throwIfAborted();
    return page;
  }

  async #turnPage(event: TraceEvent, signal: AbortSignal): Promise<void> {
    const params = { ...this.#place, ...this.#changeFor(event), picture: true, follow: true };
    if (event.kind === 'edited') {
      this.#overview = undefined;
    }
    const page = await this.#ask(params, signal);
    if (page) {
      const { machine, notation, step, lockstep } = params;
      this.#place = { machine, notation, lockstep, step: page.current?.step ?? step };
      this.#overview = isSameRun(page, this.#page) ? this.#overview : undefined;
      this.#page = page;
      this.#show(event);
    }
  }

  #show(cause: TraceEvent, problem?: string): void {
    const { notation } = this.#place;
    this.#hasProblem = problem !== undefined;
    this.#host.show({ notation, page: this.#page, overview: this.#overview, problem }, cause);
  }

  #changeFor(event: TraceEvent): Partial<TraceParams> {
    const { machine, notation, lockstep } = this.#place;
    switch (event.kind) {
      case 'move':
        return { move: event.move };
      case 'goTo':
        return { step: event.step };
      case 'findSelection':
        return { find: this.#host.selection() };
      case 'machine':
        return { machine: event.machine, fromMachine: machine };
      case 'notation':
        return { notation: notation === 'abstract' ? 'source' : 'abstract' };
      case 'sideBySide':
        // M refines no other machine.
        return machine === 'm'
          ? { machine: 'e', fromMachine: machine, lockstep: lockstepRows }
          : { lockstep: lockstep ? 0 : lockstepRows };
      case 'restarted':
        return { range: this.#page?.range };
      case 'edited':
      case 'save':
      case 'stop':
        return {};
    }
  }
}

function isChangeOfView({ kind }: TraceEvent): boolean {
  return kind === 'sideBySide' || kind === 'machine';
}

function isSameRun(page: TracePage, other: TracePage | undefined): boolean {
  return page.machine === other?.machine && page.title === other.title && page.call === other.call;
}
