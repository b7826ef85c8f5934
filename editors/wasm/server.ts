import { Conversation, replayedId } from './conversation.ts';
import { Journal } from './journal.ts';
import type { Launcher, Message, Report, RunningWorker } from './messages.ts';

export type { Launcher, Message };

export interface WasmServerOptions {
  /** The contents of mx.wasm. */
  wasm: Uint8Array;
  launcher: Launcher;
  onMessage: (message: Message) => void;
  /** A new instance has the documents, but not the selection, the pins or what was traced. */
  onRestart?: () => void;
  /** After `exit`; or with a reason, if the server cannot run at all. */
  onExit?: (status: number, reason?: string) => void;
  log?: (line: string) => void;
}

/** Any stack holds this much nesting, so an overflow under such a limit is a fault like others. */
const leastDepthLimit = 100;

/** The language server, as WebAssembly in a worker. If it traps, another takes its place. */
export class WasmServer {
  readonly #options: WasmServerOptions;
  readonly #journal: Journal;
  #worker: RunningWorker | undefined;
  #generation = 0;
  #conversation = new Conversation(0);
  #depthLimit: number;
  #hasAnswered = false;
  #isEnding = false;

  constructor(options: WasmServerOptions) {
    this.#options = options;
    this.#journal = new Journal(options.onMessage);
    this.#depthLimit = options.launcher.depthLimit;
    this.#launch();
  }

  /** Give the JSON that it came as, if there is any: parsing it may have rounded its numbers. */
  post(message: Message, json?: string): void {
    this.#isEnding ||= message.method === 'exit';
    const forInstance = this.#conversation.fromClient(message);
    for (const each of forInstance ? this.#journal.record(forInstance) : []) {
      this.#send(each, each === message ? json : undefined);
    }
  }

  /** Says that no more messages will come. `onExit` follows. */
  hangUp(): void {
    this.#isEnding = true;
    this.#worker?.post({ kind: 'hangUp' });
  }

  dispose(): void {
    this.#worker?.stop();
    this.#worker = undefined;
  }

  #launch(): void {
    const worker: RunningWorker = this.#options.launcher.launch((report) => {
      if (this.#worker === worker) this.#hear(report);
    });
    this.#worker = worker;
    worker.post({ kind: 'start', wasm: this.#options.wasm, depthLimit: this.#depthLimit });
  }

  #send(message: Message, json = JSON.stringify(message)): void {
    this.#worker?.post({ kind: 'message', json });
  }

  #hear(report: Report): void {
    if (report.kind === 'message') {
      this.#hasAnswered = true;
      const message = this.#conversation.fromServer(JSON.parse(report.json) as Message);
      if (message) this.#options.onMessage(message);
    } else if (report.kind === 'exit') {
      this.dispose();
      this.#options.onExit?.(report.status);
    } else {
      this.#recover(report.reason, report.stackOverflow);
    }
  }

  #recover(reason: string, stackOverflow: boolean): void {
    this.dispose();
    this.#options.log?.(`The WebAssembly server stopped: ${reason}`);
    const closingWords = this.#conversation.closingWords(reason);
    const goesOn =
      this.#hasAnswered &&
      !this.#isEnding &&
      ((stackOverflow && this.#halveDepthLimit()) || this.#journal.noteTrap(reason));
    if (goesOn) this.#restart();
    closingWords.forEach((message) => this.#options.onMessage(message));
    if (goesOn) {
      this.#options.onRestart?.();
    } else {
      this.#options.onExit?.(1, reason);
    }
  }

  /** An engine does not say how much stack it gives, so an overflow is how the limit is found. */
  #halveDepthLimit(): boolean {
    if (this.#depthLimit < 2 * leastDepthLimit) {
      return false;
    }
    this.#depthLimit = Math.floor(this.#depthLimit / 2);
    this.#options.log?.(`Nesting is now limited to ${this.#depthLimit} levels.`);
    return true;
  }

  #restart(): void {
    this.#conversation = new Conversation(++this.#generation);
    this.#launch();
    for (const message of this.#journal.replay()) {
      this.#send('id' in message ? { ...message, id: replayedId } : message);
    }
  }
}
