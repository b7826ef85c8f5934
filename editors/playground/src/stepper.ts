import * as lsp from 'vscode-languageserver-protocol';
import type {
  Notation,
  Range,
  ShowTraceParams,
  TracePage,
  TraceParams,
} from '../../views/protocol.ts';
import type { StepperView } from '../../views/stepper/messages.ts';
import { mountStepper } from '../../views/stepper/stepper.ts';
import { Trace, type TraceEvent, type TraceHost } from '../../views/stepper/trace.ts';
import { fromRange, toRange } from './editor/convert.ts';
import type * as monaco from './editor/monaco.ts';
import type { Panel } from './page/panel.ts';
import { part } from './page/parts.ts';
import type { PreludePane } from './prelude.ts';
import type { Server } from './server.ts';
import { downloadAs } from './work/files.ts';
import type { StepperPlace } from './work/link.ts';
import { recall, remember } from './work/storage.ts';

/** Joins a trace to the panel that draws it, and to the source that it runs. */
export class Stepper {
  readonly #editor: monaco.Editor;
  readonly #server: Server;
  readonly #panel: Panel;
  readonly #prelude: PreludePane;
  readonly #highlight: monaco.editor.IEditorDecorationsCollection;
  readonly #draw = mountStepper(part('stepper'), (action) => this.#trace?.handle(action));
  #trace: Trace | undefined;
  #view: StepperView | undefined;

  constructor(editor: monaco.Editor, server: Server, panel: Panel, prelude: PreludePane) {
    this.#editor = editor;
    this.#server = server;
    this.#panel = panel;
    this.#prelude = prelude;
    this.#highlight = editor.createDecorationsCollection();
    server.connection.onNotification('mx/showTrace', ({ machine }: ShowTraceParams) => {
      const notation: Notation = recall('notation') === 'abstract' ? 'abstract' : 'source';
      this.open({ machine, notation, step: 0 });
    });
    server.onRestart(() => this.#trace?.handle({ kind: 'restarted' }));
    server.onResults(() => this.#trace?.noteResults());
    editor.onDidChangeModelContent(() => this.#trace?.noteEdit());
    panel.onChange = (shown) => (shown ? this.#markSource() : this.#end());
  }

  /** Where it is, if it is on show. */
  get place(): StepperPlace | undefined {
    const page = this.#currentPage();
    if (!this.#view || !page?.current) {
      return undefined;
    }
    const { machine, range, current } = page;
    return { machine, notation: this.#view.notation, step: current.step, range };
  }

  /** With no range, it shows what `mx.trace` last chose. */
  open({ range, ...place }: StepperPlace): void {
    this.#end();
    // The server follows the range through edits, once it has been told it.
    const trace = (params: TraceParams, signal: AbortSignal) =>
      this.#request(this.#view ? params : { range, ...params }, signal);
    const uri = this.#editor.getModel()?.uri.toString() ?? '';
    const host: TraceHost = {
      trace,
      end: () => this.#server.notify('mx/traceEnd', { textDocument: { uri } }),
      selection: () => this.#selection(),
      save: downloadAs,
      show: (view, cause) => this.#show(view, cause),
    };
    this.#trace = new Trace(host, uri, place);
    this.#trace.handle({ kind: 'goTo', step: place.step });
    this.#draw({ notation: place.notation });
    this.#panel.show('stepper');
    part('stepper').focus();
  }

  async #request(params: TraceParams, signal: AbortSignal): Promise<TracePage | null> {
    signal.throwIfAborted();
    const source = new lsp.CancellationTokenSource();
    const cancel = () => source.cancel();
    signal.addEventListener('abort', cancel);
    try {
      return await this.#server.connection.sendRequest('mx/trace', params, source.token);
    } finally {
      signal.removeEventListener('abort', cancel);
    }
  }

  #selection(): Range | undefined {
    const selection = this.#editor.getSelection();
    return selection ? fromRange(selection) : undefined;
  }

  #end(): void {
    this.#trace?.dispose();
    this.#trace = this.#view = undefined;
    this.#markSource();
  }

  #currentPage(): TracePage | undefined {
    return this.#panel.shown === 'stepper' && !this.#view?.problem ? this.#view?.page : undefined;
  }

  #show(view: StepperView, cause: TraceEvent): void {
    this.#view = view;
    this.#draw(view);
    this.#markSource();
    if (cause.kind === 'notation') {
      remember('notation', view.notation);
    }
    // Scrolling would take the user away from what they are typing.
    const source = this.#highlight.getRange(0);
    if (source && cause.kind !== 'edited') {
      this.#editor.revealLineInCenterIfOutsideViewport(source.startLineNumber);
    }
  }

  #markSource(): void {
    const { range, prelude } = this.#currentPage()?.current ?? {};
    void this.#prelude.mark(prelude?.range);
    this.#highlight.set(
      range ? [{ range: toRange(range), options: { className: 'stepped' } }] : [],
    );
  }
}
