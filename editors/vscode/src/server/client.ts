// A language client whose start and end always finish, whatever the server does.

import * as lsp from 'vscode-languageclient';
import type { Connection, Launcher, Listener } from './launcher.ts';

/** A start takes well under a second, but a virus scanner can hold up the first one. */
const startLimitSeconds = 20;

/** Asks for notifications to draw, in place of text files and bare hints. */
const drawingFeature: lsp.StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { mxViews: true, mxCostView: true, mxPins: true, mxPrelude: true };
  },
  getState: () => ({ kind: 'static' }),
  initialize: () => undefined,
  clear: () => undefined,
};

export class Client extends lsp.BaseLanguageClient {
  readonly #launcher: Launcher;
  readonly #listener: Listener;
  #connection: Connection | undefined;
  #phase: 'starting' | 'serving' | 'ended' = 'starting';
  #failStart: ((error: Error) => void) | undefined;

  constructor(launcher: Launcher, listener: Listener, options: lsp.LanguageClientOptions) {
    super('mx', 'MinHS', options);
    this.#launcher = launcher;
    this.#listener = listener;
    this.registerFeature(drawingFeature);
  }

  /** Rejects if the server cannot be launched, ends, or does not answer in time. */
  async begin(): Promise<void> {
    const failure = new Promise<never>((_, reject) => (this.#failStart = reject));
    const late = new Error(`it did not answer within ${startLimitSeconds} seconds`);
    const timer = setTimeout(() => this.#failStart?.(late), startLimitSeconds * 1000);
    await Promise.race([this.start(), failure]).finally(() => clearTimeout(timer));
    this.#phase = 'serving';
  }

  async end(): Promise<void> {
    this.#phase = 'ended';
    // This rejects if the server is not running or ignores the request. Either way it is killed.
    await this.dispose().catch(() => undefined);
    this.#connection?.kill();
  }

  /** A failed start gets one message from our caller, in place of several from the library. */
  override error(message: string, data?: unknown, notify: boolean | 'force' = true): void {
    if (this.#phase === 'serving' || notify === false) {
      super.error(message, data, notify);
    }
  }

  /** The library starts a server again after a crash, which helps only if it has ever served. */
  override createDefaultErrorHandler(maxRestartCount?: number): lsp.ErrorHandler {
    const handler = super.createDefaultErrorHandler(maxRestartCount);
    // A broken pipe can be noticed before the end of the server's output is.
    const ended = () => this.#failStart?.(new Error('it ended before it answered'));
    return {
      error: (error, message, count) => {
        ended();
        return handler.error(error, message, count);
      },
      closed: () => {
        ended();
        return this.#phase === 'serving'
          ? handler.closed()
          : { action: lsp.CloseAction.DoNotRestart, handled: true };
      },
    };
  }

  protected async createMessageTransports(): Promise<lsp.MessageTransports> {
    this.#connection?.kill();
    this.#connection = await this.#launcher.launch(this.#listener);
    if (this.#phase === 'ended') {
      this.#connection.kill();
    }
    return this.#connection;
  }
}
