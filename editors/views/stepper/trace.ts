import { messageOf, wasInterrupted } from '../errors.ts';
import type { Machine, Notation, TracePage, TraceParams } from '../protocol.ts';
import type { StepperAction, StepperView } from './messages.ts';

/** All that a trace needs of the language client. */
export interface TraceServer {
  /** Sends `mx/trace`, and cancels the request if the signal aborts. */
  trace: (params: TraceParams, signal: AbortSignal) => Promise<TracePage | null>;
}

/** `edited`: the text has changed. `restarted`: the server has forgotten what is traced. */
export type TraceEvent = StepperAction | { kind: 'edited' } | { kind: 'restarted' };

interface Place {
  machine: Machine;
  notation: Notation;
  step: number;
}

type Listener = (view: StepperView, cause: TraceEvent) => void;

/**
 * The user's place in one trace. Each move starts from where the last one ended, so those that
 * come faster than the server answers wait their turn.
 */
export class Trace {
  readonly uri: string;
  readonly #server: TraceServer;
  readonly #show: Listener;
  #place: Place;
  #page: TracePage | undefined;
  #queue = Promise.resolve();
  /** Shared by everything in the queue. */
  #cancellation = new AbortController();

  constructor(server: TraceServer, uri: string, place: Place, show: Listener) {
    this.#server = server;
    this.uri = uri;
    this.#place = place;
    this.#show = show;
  }

  handle(event: TraceEvent): void {
    if (event.kind === 'stop') {
      this.#cancellation.abort();
      this.#cancellation = new AbortController();
    } else {
      const { signal } = this.#cancellation;
      this.#queue = this.#queue.then(() => this.#turnPage(event, signal));
    }
  }

  dispose(): void {
    this.#cancellation.abort();
  }

  async #turnPage(event: TraceEvent, signal: AbortSignal): Promise<void> {
    const params = { textDocument: { uri: this.uri }, ...this.#place, ...this.#changeFor(event) };
    try {
      const page = await this.#server.trace(params, signal);
      if (page && !signal.aborted) {
        const { machine, notation, step } = params;
        this.#place = { machine, notation, step: page.current?.step ?? step };
        this.#page = page;
        this.#show({ notation, page }, event);
      }
    } catch (error) {
      if (!wasInterrupted(error) && !signal.aborted) {
        const { notation } = this.#place;
        this.#show({ notation, page: this.#page, problem: messageOf(error) }, event);
      }
    }
  }

  #changeFor(event: TraceEvent): Partial<TraceParams> {
    switch (event.kind) {
      case 'move':
        return { move: event.move };
      case 'goTo':
        return { step: event.step };
      case 'machine':
        return { machine: event.machine, fromMachine: this.#place.machine };
      case 'notation':
        return { notation: this.#place.notation === 'abstract' ? 'source' : 'abstract' };
      case 'restarted':
        return { range: this.#page?.range };
      case 'edited':
      case 'stop':
        return {};
    }
  }
}
