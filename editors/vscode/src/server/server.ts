// The server's life, and the messages that pass to and from it.

import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient';
import { messageOf } from '../../../views/errors.ts';
import type * as mx from '../../../views/protocol.ts';
import { language } from '../documents.ts';
import { showFailure } from '../errors.ts';
import { Client } from './client.ts';
import type { Launcher, Launchers } from './launcher.ts';
import { pathSetting, serverSettings } from './settings.ts';

export class Server implements vscode.Disposable {
  readonly #started = new vscode.EventEmitter<void>();
  readonly #stopped = new vscode.EventEmitter<void>();
  readonly #evaluated = new vscode.EventEmitter<void>();
  readonly #pinsChanged = new vscode.EventEmitter<mx.Pins>();
  readonly #traceShown = new vscode.EventEmitter<mx.ShowTraceParams>();
  readonly #costShown = new vscode.EventEmitter<mx.Cost>();
  readonly #growthShown = new vscode.EventEmitter<mx.Growth>();
  readonly onDidStart = this.#started.event;
  readonly onDidStop = this.#stopped.event;
  readonly onResults = this.#evaluated.event;
  readonly onPins = this.#pinsChanged.event;
  readonly onShowTrace = this.#traceShown.event;
  readonly onShowCost = this.#costShown.event;
  readonly onShowGrowth = this.#growthShown.event;

  readonly #launchers: Launchers;
  readonly #output: vscode.LogOutputChannel;
  readonly #subscriptions: vscode.Disposable;
  #client: Client | undefined;
  /** The last start or stop. Each waits for the one before, and none rejects. */
  #transition = Promise.resolve();

  constructor(launchers: Launchers, output: vscode.LogOutputChannel) {
    this.#launchers = launchers;
    this.#output = output;
    this.#subscriptions = vscode.Disposable.from(
      this.#started,
      this.#stopped,
      this.#evaluated,
      this.#pinsChanged,
      this.#traceShown,
      this.#costShown,
      this.#growthShown,
      vscode.workspace.onDidChangeConfiguration((change) => this.#followSettings(change)),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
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

  async cost(params: mx.CostParams): Promise<Partial<mx.Cost> | null> {
    return (await this.#running()).sendRequest<Partial<mx.Cost> | null>('mx/cost', params);
  }

  async plot(params: mx.PlotParams): Promise<mx.Growth> {
    return (await this.#running()).sendRequest<mx.Growth>('mx/plot', params);
  }

  async prelude(): Promise<mx.Prelude> {
    return (await this.#running()).sendRequest<mx.Prelude>('mx/prelude');
  }

  select(params: mx.SelectionParams): void {
    this.#notify('mx/selection', params);
  }

  endTrace(uri: string): void {
    this.#notify('mx/traceEnd', { textDocument: { uri } });
  }

  #notify(method: string, params: object): void {
    if (this.#client?.isRunning()) {
      this.#client
        .sendNotification(method, params)
        .catch((error: unknown) => this.#output.error(messageOf(error)));
    }
  }

  async #running(): Promise<Client> {
    await this.#transition;
    if (!this.#client?.isRunning()) {
      throw new Error('The MinHS server is not running. Try "MinHS: Restart Server".');
    }
    return this.#client;
  }

  async #start(): Promise<void> {
    const launchers = this.#launchers();
    for (const launcher of launchers) {
      try {
        this.#client = this.#createClient(launcher);
        await this.#client.begin();
        this.#output.info(`Using ${launcher.description}: ${describeServer(this.#client)}`);
        return;
      } catch (error) {
        const failure = `Cannot start ${launcher.description}: ${messageOf(error)}.`;
        this.#output.warn(failure);
        await this.#stop();
        if (launcher === launchers.at(-1)) {
          void explainFailure(`MinHS: ${failure} ${launcher.remedy}`);
        }
      }
    }
  }

  async #stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.end();
  }

  #createClient(launcher: Launcher): Client {
    const listener = {
      log: (line: string) => this.#output.warn(line),
      recovered: () => {
        this.#stopped.fire();
        this.#started.fire();
      },
    };
    const client = new Client(launcher, listener, this.#clientOptions());
    client.onDidChangeState(({ newState }) =>
      (newState === lsp.State.Running ? this.#started : this.#stopped).fire(),
    );
    const relay = <Params>(method: string, emitter: vscode.EventEmitter<Params>) =>
      client.onNotification(method, (params: Params) => emitter.fire(params));
    relay('mx/showTrace', this.#traceShown);
    relay('mx/showCost', this.#costShown);
    relay('mx/showGrowth', this.#growthShown);
    relay('mx/pins', this.#pinsChanged);
    return client;
  }

  #clientOptions(): lsp.LanguageClientOptions {
    return {
      documentSelector: [{ language }],
      outputChannel: this.#output,
      initializationOptions: serverSettings,
      initializationFailedHandler: () => false,
      middleware: {
        // Lenses and code actions then report their failures as the editor's commands do.
        executeCommand: (name, args) => this.execute(name, args).catch(showFailure),
        // The library hides the server's news of results, but asks for lenses after it.
        provideCodeLenses: (document, token, next) => {
          this.#evaluated.fire();
          return next(document, token);
        },
        // The library would pass on whatever a workspace has put under `mx`.
        workspace: {
          configuration: ({ items }) => items.map(serverSettings),
          didChangeConfiguration: () => Promise.resolve(),
        },
      },
    };
  }

  #followSettings(change: vscode.ConfigurationChangeEvent): void {
    if (change.affectsConfiguration(pathSetting)) {
      void this.restart();
    } else if (change.affectsConfiguration('mx')) {
      this.#notify(lsp.DidChangeConfigurationNotification.method, { settings: serverSettings() });
    }
  }
}

function describeServer({ initializeResult }: Client): string {
  const { name = 'mx', version = '' } = initializeResult?.serverInfo ?? {};
  return `${name} ${version}`;
}

async function explainFailure(message: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(message, 'Open Settings', 'Show Output');
  if (choice === 'Open Settings') {
    await vscode.commands.executeCommand('workbench.action.openSettings', pathSetting);
  } else if (choice === 'Show Output') {
    await vscode.commands.executeCommand('mx.showOutput');
  }
}

/** A pin shows its own message, in the text. */
function explainIfUnpinned(result: mx.RunResult | null): void {
  if (result?.message && !result.range) {
    void vscode.window.showWarningMessage(`Nothing was run: ${result.message}.`);
  }
}
