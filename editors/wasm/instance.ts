// Runs the module, inside a worker. lsp/host/wasm/boundary.h is the other side.

import { messageOf } from '../views/errors.ts';
import type { Order, Report } from './messages.ts';

/** What differs between a worker in Node and one in a browser. */
export interface Surroundings {
  report: (report: Report) => void;
  /** Calls back once the messages that are waiting have been delivered, with no least delay. */
  soon: (callback: () => void) => void;
  /** Throws if there can be no such file. */
  writeTemporary: (name: string, text: string) => { uri: string; path: string };
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize: () => void;
  mx_lower_depth_limit: (depth: number) => void;
  lsp_serve: () => void;
  allocate: (length: number) => number;
  receive: (body: number, length: number) => void;
  hangUp: () => void;
  turn: () => number;
  close: () => number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const wasiUnsupported = 58;

/** Engines agree on no class for this: Firefox throws an InternalError. */
function isStackOverflow(error: unknown): boolean {
  return /call stack|too much recursion|stack overflow/i.test(messageOf(error));
}

export class Instance {
  readonly #surroundings: Surroundings;
  #exports!: Exports;
  /** Orders wait here for the module to be compiled. */
  #queue = Promise.resolve();
  #over = false;
  #turnIsQueued = false;
  #alarm: ReturnType<typeof setTimeout> | undefined;
  /** The module writes to stderr only to say why it is about to die. */
  #lastWords = '';

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  obey(order: Order): void {
    this.#queue = this.#queue
      .then(() => (this.#over ? undefined : this.#carryOut(order)))
      .catch((error: unknown) => this.#trap(error));
  }

  async #carryOut(order: Order): Promise<void> {
    if (order.kind === 'start') {
      const { instance } = await WebAssembly.instantiate(order.wasm.slice(), this.#imports());
      this.#exports = instance.exports as unknown as Exports;
      this.#exports._initialize();
      this.#exports.mx_lower_depth_limit(order.depthLimit);
      this.#exports.lsp_serve();
    } else if (order.kind === 'message') {
      const body = encoder.encode(order.json);
      const address = this.#exports.allocate(body.length);
      this.#bytes(address, body.length).set(body);
      this.#exports.receive(address, body.length);
    } else {
      this.#exports.hangUp();
    }
    this.#queueTurn();
  }

  #queueTurn(): void {
    if (!this.#turnIsQueued) {
      this.#turnIsQueued = true;
      this.#surroundings.soon(() => {
        this.#turnIsQueued = false;
        try {
          if (!this.#over) this.#turn();
        } catch (error) {
          this.#trap(error);
        }
      });
    }
  }

  #turn(): void {
    clearTimeout(this.#alarm);
    const delay = this.#exports.turn();
    if (delay < 0) {
      this.#end({ kind: 'exit', status: this.#exports.close() });
    } else if (delay === 0) {
      this.#queueTurn();
    } else if (Number.isFinite(delay)) {
      this.#alarm = setTimeout(() => this.#queueTurn(), Math.ceil(delay));
    }
  }

  #trap(error: unknown): void {
    const reason = this.#lastWords.trim() || messageOf(error);
    this.#end({ kind: 'trap', reason, stackOverflow: isStackOverflow(error) });
  }

  #end(report: Report): void {
    this.#over = true;
    this.#surroundings.report(report);
  }

  /** An address arrives signed, and a view does not outlive the next growth of memory. */
  #bytes(address: number, length?: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length);
  }

  #text(address: number, length = this.#bytes(address).indexOf(0)): string {
    return decoder.decode(this.#bytes(address, length));
  }

  #imports(): WebAssembly.Imports {
    const wasi: WebAssembly.ModuleImports = {
      fd_write: this.#noteLastWords.bind(this),
      proc_exit: (status: number) => {
        throw new Error(`it exited with status ${status}`);
      },
    };
    return {
      host: {
        now: () => performance.now(),
        send: (body: number, length: number) =>
          this.#surroundings.report({ kind: 'message', json: this.#text(body, length) }),
        writeTemporary: this.#writeTemporary.bind(this),
      },
      // The C library imports more than the server ever calls.
      wasi_snapshot_preview1: new Proxy(wasi, {
        get: (known, name: string) => known[name] ?? (() => wasiUnsupported),
      }),
    };
  }

  #noteLastWords(_file: number, vectors: number, count: number, written: number): number {
    const memory = new DataView(this.#exports.memory.buffer);
    const word = (index: number) => memory.getUint32((vectors >>> 0) + 4 * index, true);
    let total = 0;
    for (let i = 0; i < count; i++) {
      this.#lastWords += this.#text(word(2 * i), word(2 * i + 1));
      total += word(2 * i + 1);
    }
    memory.setUint32(written >>> 0, total, true);
    return 0;
  }

  /** The reply's memory is zeroed, so it ends properly even if it is cut short. */
  #writeTemporary(name: number, text: number, reply: number, room: number): boolean {
    const answer = (words: string) => encoder.encodeInto(words, this.#bytes(reply, room - 2));
    try {
      const { uri, path } = this.#surroundings.writeTemporary(this.#text(name), this.#text(text));
      answer(`${uri}\0${path}`);
      return true;
    } catch (error) {
      answer(messageOf(error));
      return false;
    }
  }
}
