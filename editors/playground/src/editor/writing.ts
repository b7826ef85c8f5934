// Help with changing the text: completion, signatures, fixes, formatting and renaming.

import * as lsp from 'vscode-languageserver-protocol';
import { messageOf } from '../../../views/errors.ts';
import type { Server } from '../server.ts';
import { ask } from './ask.ts';
import { documentOf, fromRange, placeIn, toEdit, toRange, toWorkspaceEdit } from './convert.ts';
import { language } from './language.ts';
import * as monaco from './monaco.ts';

const { languages } = monaco;
const dispose = () => undefined;

/** The two number their kinds differently, but name them alike. */
const kinds = new Map(
  Object.entries(lsp.CompletionItemKind).map(([name, kind]) => [
    kind,
    languages.CompletionItemKind[name as keyof typeof lsp.CompletionItemKind],
  ]),
);

export function provideWritingAids(server: Server): void {
  provideCompletions(server);
  provideSignatures(server);
  provideActions(server);
  provideRenaming(server);
  languages.registerDocumentFormattingEditProvider(language, {
    provideDocumentFormattingEdits: async (model, { tabSize, insertSpaces }, token) => {
      const params = { ...documentOf(model), options: { tabSize, insertSpaces } };
      return (await ask(server, lsp.DocumentFormattingRequest.type, params, token))?.map(toEdit);
    },
  });
}

function toSuggestion(item: lsp.CompletionItem): monaco.languages.CompletionItem {
  const { label, kind = 1, detail, documentation, sortText, filterText } = item;
  const { range, newText } = item.textEdit as lsp.TextEdit;
  const { InsertAsSnippet, None } = languages.CompletionItemInsertTextRule;
  return {
    ...{ label, detail, documentation, sortText, filterText },
    kind: kinds.get(kind) ?? languages.CompletionItemKind.Text,
    range: toRange(range),
    insertText: newText,
    insertTextRules:
      item.insertTextFormat === lsp.InsertTextFormat.Snippet ? InsertAsSnippet : None,
  };
}

function provideCompletions(server: Server): void {
  languages.registerCompletionItemProvider(language, {
    provideCompletionItems: async (model, position, _context, token) => {
      const answer = await ask(server, lsp.CompletionRequest.type, placeIn(model, position), token);
      const list = answer as lsp.CompletionList | null;
      return list && { suggestions: list.items.map(toSuggestion), incomplete: list.isIncomplete };
    },
  });
}

/** Only on request: a box at every space would cover the results on the line above. */
function provideSignatures(server: Server): void {
  languages.registerSignatureHelpProvider(language, {
    provideSignatureHelp: async (model, position, token) => {
      const place = placeIn(model, position);
      const help = await ask(server, lsp.SignatureHelpRequest.type, place, token);
      return help && { value: help as monaco.languages.SignatureHelp, dispose };
    },
  });
}

function provideActions(server: Server): void {
  languages.registerCodeActionProvider(language, {
    provideCodeActions: async (model, range, { markers }, token) => {
      const version = model.getVersionId();
      const params = {
        ...documentOf(model),
        range: fromRange(range),
        context: { diagnostics: [] },
      };
      const answer = await ask(server, lsp.CodeActionRequest.type, params, token);
      const actions = ((answer ?? []) as lsp.CodeAction[]).map((action) => ({
        title: action.title,
        kind: action.kind,
        isPreferred: action.isPreferred,
        diagnostics: action.kind === lsp.CodeActionKind.QuickFix ? markers : [],
        edit: action.edit && toWorkspaceEdit(action.edit, version),
        command: action.command && { ...action.command, id: action.command.command },
      }));
      return { actions, dispose };
    },
  });
}

function provideRenaming(server: Server): void {
  languages.registerRenameProvider(language, {
    provideRenameEdits: async (model, position, newName, token) => {
      const version = model.getVersionId();
      try {
        const params = { ...placeIn(model, position), newName };
        const edit = await ask(server, lsp.RenameRequest.type, params, token);
        return edit && toWorkspaceEdit(edit, version);
      } catch (error) {
        return { edits: [], rejectReason: messageOf(error) };
      }
    },
  });
}
