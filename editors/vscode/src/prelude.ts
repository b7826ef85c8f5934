import * as vscode from 'vscode';
import { preludeScheme } from '../../views/protocol.ts';
import type { Server } from './server/server.ts';

/** Lets VS Code open the prelude, read-only, on a host with no files too. */
export function providePrelude(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(preludeScheme, {
    provideTextDocumentContent: async () => (await server.prelude()).text,
  });
}
