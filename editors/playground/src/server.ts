import * as lsp from 'vscode-languageserver-protocol/browser';
import { messageOf } from '../../views/errors.ts';
import { browserLauncher } from '../../wasm/browser/launcher.ts';
import { WasmServer, type Message } from '../../wasm/server.ts';

const capabilities: lsp.ClientCapabilities = {
  general: { markdown: { parser: 'marked' } },
  window: { workDoneProgress: true },
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true } },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } },
      isPreferredSupport: true,
    },
  },
  experimental: { mxViews: true, mxCostView: true, mxPins: true, mxPrelude: true },
};

async function download(): Promise<Uint8Array> {
  if (location.protocol === 'file:') {
    throw new Error('a browser runs it only from a web server, and this page is a local file');
  }
  const response = await fetch('mx.wasm');
  if (!response.ok) {
    throw new Error(`the web server answered ${response.status} for mx.wasm`);
  }
  return new Uint8Array(await response.arrayBuffer());
}

/** The connection to the language server. It can be used at once: messages wait for the download. */
export class Server {
  readonly connection: lsp.MessageConnection;
  readonly initialized: Promise<lsp.InitializeResult>;
  readonly #restarted = new lsp.Emitter<void>();
  readonly #failed = new lsp.Emitter<string>();
  readonly #evaluated = new lsp.Emitter<void>();
  /** It has new results, so its lenses are out of date. */
  readonly onResults = this.#evaluated.event;
  /** It has the documents still, but has forgotten the selection, the pins and what was traced. */
  readonly onRestart = this.#restarted.event;
  /** It cannot run, for this reason. */
  readonly onFailure = this.#failed.event;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    const reader = new lsp.BrowserMessageReader(port1);
    this.connection = lsp.createMessageConnection(reader, new lsp.BrowserMessageWriter(port1));
    this.connection.onRequest(lsp.CodeLensRefreshRequest.type, () => void this.#evaluated.fire());
    this.connection.listen();
    const params = { processId: null, rootUri: null, capabilities };
    this.initialized = this.connection.sendRequest(lsp.InitializeRequest.type, params);
    this.notify('initialized', {});
    this.#start(port2).catch((error: unknown) => void this.#failed.fire(messageOf(error)));
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  async #start(port: MessagePort): Promise<void> {
    const server = new WasmServer({
      wasm: await download(),
      launcher: browserLauncher(() => new Worker('server.worker.js')),
      onMessage: (message) => port.postMessage(message),
      onRestart: () => void this.#restarted.fire(),
      onExit: (status, reason) =>
        void this.#failed.fire(reason ?? `it exited with status ${status}`),
      log: console.warn,
    });
    port.onmessage = ({ data }: MessageEvent<Message>) => server.post(data);
  }
}
