// Help with finding one's way in the text: colours, definitions, uses and enclosing expressions.

import * as lsp from 'vscode-languageserver-protocol';
import type { Server } from '../server.ts';
import { ask } from './ask.ts';
import { documentOf, fromPosition, placeIn, toRange } from './convert.ts';
import { language } from './language.ts';
import * as monaco from './monaco.ts';

const { languages } = monaco;

export function provideReadingAids(server: Server, capabilities: lsp.ServerCapabilities): void {
  if (capabilities.semanticTokensProvider) {
    provideTokens(server, capabilities.semanticTokensProvider.legend);
  }
  languages.registerDefinitionProvider(language, {
    provideDefinition: async (model, position, token) => {
      const found = await ask(server, lsp.DefinitionRequest.type, placeIn(model, position), token);
      const places = [found ?? []].flat() as lsp.Location[];
      return places.map(({ uri, range }) => ({
        uri: monaco.Uri.parse(uri),
        range: toRange(range),
      }));
    },
  });
  languages.registerDocumentHighlightProvider(language, {
    provideDocumentHighlights: async (model, position, token) => {
      const place = placeIn(model, position);
      const uses = await ask(server, lsp.DocumentHighlightRequest.type, place, token);
      return uses?.map(({ range }) => ({ range: toRange(range) }));
    },
  });
  languages.registerSelectionRangeProvider(language, {
    provideSelectionRanges: async (model, positions, token) => {
      const chains = await Promise.all(positions.map((at) => enclosing(server, model, at, token)));
      return chains.map((ranges) => ranges.map((range) => ({ range: toRange(range) })));
    },
  });
}

/** The expressions around a position, from the smallest out to its definition. */
export async function enclosing(
  server: Server,
  model: monaco.Model,
  position: monaco.IPosition,
  token = lsp.CancellationToken.None,
): Promise<lsp.Range[]> {
  const params = { ...documentOf(model), positions: [fromPosition(position)] };
  const chains = await ask(server, lsp.SelectionRangeRequest.type, params, token);
  const ranges = [];
  for (let link = chains?.[0]; link; link = link.parent) {
    ranges.push(link.range);
  }
  return ranges;
}

function provideTokens(server: Server, legend: lsp.SemanticTokensLegend): void {
  languages.registerDocumentSemanticTokensProvider(language, {
    getLegend: () => legend,
    releaseDocumentSemanticTokens: () => undefined,
    provideDocumentSemanticTokens: async (model, _previous, token) => {
      const tokens = await ask(server, lsp.SemanticTokensRequest.type, documentOf(model), token);
      return tokens && { data: new Uint32Array(tokens.data) };
    },
  });
}
