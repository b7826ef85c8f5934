// What runs have found, in the editor: lenses, hints and hover.

import * as lsp from 'vscode-languageserver-protocol';
import type { Server } from '../server.ts';
import { ask } from './ask.ts';
import { documentOf, fromRange, placeIn, toPosition, toRange } from './convert.ts';
import { language } from './language.ts';
import * as monaco from './monaco.ts';

export function provideResults(editor: monaco.Editor, server: Server): void {
  provideLenses(editor, server);
  provideHints(server);
  monaco.languages.registerHoverProvider(language, {
    provideHover: async (model, position, token) => {
      const hover = await ask(server, lsp.HoverRequest.type, placeIn(model, position), token);
      const contents = hover && [{ value: (hover.contents as lsp.MarkupContent).value }];
      return contents && { contents, range: hover.range && toRange(hover.range) };
    },
  });
}

function toLens({ range, command }: lsp.CodeLens): monaco.languages.CodeLens {
  // Monaco would draw a program's `$(name)` as an icon.
  const title = command?.title.replace(/\$\([\w~-]+\)/g, '\\$&') ?? '';
  const id = command?.command ?? '';
  return { range: toRange(range), command: { id, title, arguments: command?.arguments } };
}

function provideLenses(editor: monaco.Editor, server: Server): void {
  const changed = new monaco.Emitter<monaco.languages.CodeLensProvider>();
  const provider: monaco.languages.CodeLensProvider = {
    onDidChange: changed.event,
    provideCodeLenses: async (model, token) => {
      const lenses = await ask(server, lsp.CodeLensRequest.type, documentOf(model), token);
      return { lenses: lenses?.map(toLens) ?? [] };
    },
  };
  monaco.languages.registerCodeLensProvider(language, provider);
  server.onResults(() => changed.fire(provider));
  // Monaco drops a pending update when it loses the focus, as it does when the stepper opens.
  editor.onDidBlurEditorText(() => queueMicrotask(() => changed.fire(provider)));
}

/** A kind is the only way to give a hint a colour, so failures borrow that of parameters. */
function toHint(hint: lsp.InlayHint): monaco.languages.InlayHint {
  const { Type, Parameter } = monaco.languages.InlayHintKind;
  const label = hint.label as string;
  const isFailure = /^[^⇒]*✗/.test(label);
  return {
    position: toPosition(hint.position),
    label,
    tooltip: hint.tooltip,
    paddingLeft: hint.paddingLeft,
    kind: isFailure ? Parameter : hint.kind && Type,
  };
}

function provideHints(server: Server): void {
  const changed = new monaco.Emitter<void>();
  monaco.languages.registerInlayHintsProvider(language, {
    onDidChangeInlayHints: changed.event,
    provideInlayHints: async (model, range, token) => {
      const params = { ...documentOf(model), range: fromRange(range) };
      const hints = await ask(server, lsp.InlayHintRequest.type, params, token);
      return { hints: hints?.map(toHint) ?? [], dispose: () => undefined };
    },
  });
  server.connection.onRequest(lsp.InlayHintRefreshRequest.type, () => changed.fire());
}
