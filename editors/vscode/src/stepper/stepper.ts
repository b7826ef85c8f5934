import * as vscode from 'vscode';
import { editorsOf, toProtocolRange, uriOf } from '../documents.ts';
import { showFailure } from '../errors.ts';
import { Panel } from '../panel.ts';
import type { Server } from '../server/server.ts';
import type { StepperAction, StepperView } from '../../../views/stepper/messages.ts';
import type { Location, Notation, ShowTraceParams } from '../../../views/protocol.ts';
import { Highlight, reveal } from './highlight.ts';
import { Trace, type TraceEvent, type TraceHost } from '../../../views/stepper/trace.ts';

/** Joins a trace to the panel that draws it, and to the source that it runs. */
export class Stepper implements vscode.Disposable {
  readonly #panel: Panel<StepperView, StepperAction>;
  readonly #highlight = new Highlight();
  readonly #subscriptions: vscode.Disposable;
  #trace: Trace | undefined;
  #source: Location | undefined;
  /** Where the choice of notation is kept. */
  readonly #memory: vscode.Memento;

  constructor({ extensionUri, globalState }: vscode.ExtensionContext, server: Server) {
    this.#memory = globalState;
    this.#panel = new Panel(extensionUri, 'stepper');
    this.#subscriptions = vscode.Disposable.from(
      this.#panel,
      this.#highlight,
      server.onShowTrace((params) => this.#begin(server, params)),
      server.onDidStart(() => this.#trace?.handle({ kind: 'restarted' })),
      server.onResults(() => this.#trace?.noteResults()),
      this.#panel.onAction((action) => this.#trace?.handle(action)),
      this.#panel.onDidClose(() => this.#end()),
      this.#panel.onDidChangeVisibility(() => this.#markSource()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.#markSource()),
      vscode.workspace.onDidChangeTextDocument((change) => this.#followEdit(change)),
      vscode.workspace.onDidCloseTextDocument((document) => this.#followClose(document)),
    );
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  #begin(server: Server, { uri, machine }: ShowTraceParams): void {
    this.#end();
    const host: TraceHost = {
      trace: (params, signal) => server.trace(params, signal),
      end: () => server.endTrace(uri),
      selection: () => editorsOf(uri).map(({ selection }) => toProtocolRange(selection))[0],
      save: (name, svg) => void savePicture(uri, name, svg).catch(showFailure),
      show: (view, cause) => this.#show(view, cause),
    };
    const notation = this.#memory.get<Notation>('notation', 'source');
    this.#trace = new Trace(host, uri, { machine, notation, step: 0 });
    this.#trace.handle({ kind: 'goTo', step: 0 });
    this.#panel.open('Stepper');
  }

  #end(): void {
    this.#trace?.dispose();
    this.#trace = this.#source = undefined;
    this.#markSource();
  }

  #show(view: StepperView, cause: TraceEvent): void {
    if (cause.kind === 'notation') {
      void this.#memory.update('notation', view.notation);
    }
    const uri = this.#trace?.uri ?? '';
    const previousUri = this.#source?.uri ?? uri;
    const current = view.problem ? undefined : view.page?.current;
    this.#source = current?.range ? { uri, range: current.range } : current?.prelude;
    this.#panel.draw(view);
    this.#markSource();
    // Scrolling would take the user away from what they are typing.
    if (this.#trace && this.#source && cause.kind !== 'edited') {
      reveal(this.#source, previousUri).catch(showFailure);
    }
  }

  #markSource(): void {
    if (this.#trace && this.#source && this.#panel.visible) {
      this.#highlight.show(this.#source.uri, this.#source.range);
    } else {
      this.#highlight.clear();
    }
  }

  #followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (uriOf(document) === this.#trace?.uri && contentChanges.length > 0) {
      this.#trace.noteEdit();
    }
  }

  #followClose(document: vscode.TextDocument): void {
    if (uriOf(document) === this.#trace?.uri) {
      this.#panel.close();
    }
  }
}

/** Offers a place beside the source, if that has been saved anywhere. */
async function savePicture(sourceUri: string, name: string, svg: string): Promise<void> {
  const source = vscode.Uri.parse(sourceUri);
  const defaultUri =
    source.scheme === 'untitled' ? undefined : vscode.Uri.joinPath(source, '..', name);
  const chosen = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } });
  if (chosen) {
    await vscode.workspace.fs.writeFile(chosen, new TextEncoder().encode(svg));
  }
}
