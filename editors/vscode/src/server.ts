// The server's life, and the messages that pass to and from it.

import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import { language } from './documents.ts';
import { messageOf } from '../../views/errors.ts';
import { showFailure } from './errors.ts';
import {
  chooseExecutable,
  explainFailure,
  pathSetting,
  readVersion,
  type Executable,
} from './executable.ts';
import type * as mx from '../../views/protocol.ts';

/** Asks for notifications to draw, in place of text files. */
const viewsFeature: lsp.StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { mxViews: true };
  },
  getState: () => ({ kind: 'static' }),
  initialize: () => undefined,
  clear: () => undefined,
};

export class Server implements vscode.Disposable {
  readonly #started = new vscode.EventEmitter<void>();
  readonly #traceShown = new vscode.EventEmitter<mx.ShowTraceParams>();
  readonly #growthShown = new vscode.EventEmitter<mx.Growth>();
  readonly onDidStart = this.#started.event;
  readonly onShowTrace = this.#traceShown.event;
  readonly onShowGrowth = this.#growthShown.event;

  readonly #extension: vscode.Uri;
  readonly #output: vscode.LogOutputChannel;
  readonly #subscriptions: vscode.Disposable;
  #client: lsp.LanguageClient | undefined;
  /** The last start or stop. Each waits for the one before, and none rejects. */
  #transition = Promise.resolve();

  constructor(extension: vscode.Uri, output: vscode.LogOutputChannel) {
    this.#extension = extension;
    this.#output = output;
    this.#subscriptions = vscode.Disposable.from(
      this.#started,
      this.#traceShown,
      this.#growthShown,
      vscode.workspace.onDidChangeConfiguration((change) => this.#followSettings(change)),
    );
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  restart(): Promise<void> {
    return (this.#transition = this.stop().then(() => this.#start()));
  }

  stop(): Promise<void> {
    return (this.#transition = this.#transition.then(() => this.#stop()));
  }

  async execute(command: string, args: unknown[]): Promise<unknown> {
    const client = await this.#running();
    const params = { command, arguments: args };
    const result: unknown = await client.sendRequest(lsp.ExecuteCommandRequest.type, params);
    if (command === 'mx.run') {
      explainIfUnpinned(result as mx.RunResult | null);
    }
    return result;
  }

  async trace(params: mx.TraceParams, signal: AbortSignal): Promise<mx.TracePage | null> {
    const client = await this.#running();
    const source = new vscode.CancellationTokenSource();
    const cancel = () => source.cancel();
    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    return client
      .sendRequest<mx.TracePage | null>('mx/trace', params, source.token)
      .finally(() => signal.removeEventListener('abort', cancel));
  }

  /** VS Code's own command for this would mix in its ranges for words, lines and the file. */
  async selectionRange(
    uri: string,
    position: lsp.Position,
  ): Promise<lsp.SelectionRange | undefined> {
    const client = await this.#running();
    const params = { textDocument: { uri }, positions: [position] };
    return (await client.sendRequest(lsp.SelectionRangeRequest.type, params))?.[0];
  }

  select(params: mx.SelectionParams): void {
    this.#notify('mx/selection', params);
  }

  #notify(method: string, params: object): void {
    if (this.#client?.isRunning()) {
      this.#client.sendNotification(method, params).catch((error: unknown) => this.#log(error));
    }
  }

  async #running(): Promise<lsp.LanguageClient> {
    await this.#transition;
    if (!this.#client?.isRunning()) {
      throw new Error('The MinHS server is not running. Try "MinHS: Restart Server".');
    }
    return this.#client;
  }

  async #start(): Promise<void> {
    const executable = chooseExecutable(this.#extension);
    try {
      this.#output.info(`Starting ${await readVersion(executable)} from ${executable.command}`);
      this.#client = this.#createClient(executable);
      await this.#client.start();
    } catch (error) {
      this.#log(error);
      void explainFailure(executable, error);
    }
  }

  async #stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.dispose().catch((error: unknown) => this.#log(error));
  }

  #createClient({ command, cwd }: Executable): lsp.LanguageClient {
    const server = { command, args: ['lsp'], options: { cwd } };
    const client = new lsp.LanguageClient('mx', 'MinHS', server, {
      documentSelector: [{ language }],
      outputChannel: this.#output,
      initializationOptions: () => vscode.workspace.getConfiguration('mx'),
      // Lenses and code actions then report their failures as the editor's commands do.
      middleware: { executeCommand: (name, args) => this.execute(name, args).catch(showFailure) },
    });
    client.registerFeature(viewsFeature);
    // The client starts the server again by itself after a crash.
    client.onDidChangeState(({ newState }) => {
      if (newState === lsp.State.Running) {
        this.#started.fire();
      }
    });
    client.onNotification('mx/showTrace', (trace: mx.ShowTraceParams) =>
      this.#traceShown.fire(trace),
    );
    client.onNotification('mx/showGrowth', (growth: mx.Growth) => this.#growthShown.fire(growth));
    return client;
  }

  #followSettings(change: vscode.ConfigurationChangeEvent): void {
    if (change.affectsConfiguration(pathSetting)) {
      void this.restart();
    } else if (change.affectsConfiguration('mx')) {
      const settings = vscode.workspace.getConfiguration('mx');
      this.#notify(lsp.DidChangeConfigurationNotification.method, { settings });
    }
  }

  #log(error: unknown): void {
    this.#output.error(messageOf(error));
  }
}

/** A pin shows its own message, in the text. */
function explainIfUnpinned(result: mx.RunResult | null): void {
  if (result?.message && !result.range) {
    void vscode.window.showWarningMessage(`Nothing was run: ${result.message}.`);
  }
}
