import type * as lsp from 'vscode-languageserver-protocol';
import { preludeScheme, type Prelude } from '../../views/protocol.ts';
import { toRange } from './editor/convert.ts';
import { createReader } from './editor/editor.ts';
import { language } from './editor/language.ts';
import * as monaco from './editor/monaco.ts';
import { part } from './page/parts.ts';
import type { Server } from './server.ts';

/** The pane under the editor, which shows the prelude to a definition and to the stepper. */
export class PreludePane {
  readonly #editor: monaco.Editor;
  readonly #server: Server;
  #reader: Promise<monaco.Editor> | undefined;
  #highlight: monaco.editor.IEditorDecorationsCollection | undefined;
  #marked: lsp.Range | undefined;

  constructor(editor: monaco.Editor, server: Server) {
    this.#editor = editor;
    this.#server = server;
    part('prelude-close').onclick = () => {
      part('prelude').hidden = true;
      editor.focus();
    };
    monaco.editor.registerEditorOpener({
      openCodeEditor: async (_source, { scheme }, place) => {
        if (scheme !== preludeScheme || !place) return false;
        const position = 'lineNumber' in place ? place : monaco.Range.getStartPosition(place);
        const reader = await this.#show(position.lineNumber);
        reader.setPosition(position);
        reader.focus();
        return true;
      },
    });
  }

  /** Highlights the stepper's place in it, if there is one. */
  async mark(range: lsp.Range | undefined): Promise<void> {
    this.#marked = range;
    if (range) await this.#show(range.start.line + 1);
    const marks = this.#marked ? [toRange(this.#marked)] : [];
    this.#highlight?.set(marks.map((range) => ({ range, options: { className: 'stepped' } })));
  }

  async #show(line: number): Promise<monaco.Editor> {
    const reader = await (this.#reader ??= this.#load());
    const { fontSize, lineHeight } = this.#editor.getRawOptions();
    part('prelude').hidden = false;
    reader.updateOptions({ fontSize, lineHeight });
    reader.layout();
    reader.revealLineInCenterIfOutsideViewport(line, monaco.editor.ScrollType.Immediate);
    return reader;
  }

  async #load(): Promise<monaco.Editor> {
    const { uri, text } = await this.#server.connection.sendRequest<Prelude>('mx/prelude');
    const model = monaco.editor.createModel(text, language, monaco.Uri.parse(uri));
    const reader = createReader(part('prelude-text'), model);
    this.#highlight = reader.createDecorationsCollection();
    return reader;
  }
}
