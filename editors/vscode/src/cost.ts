import * as vscode from 'vscode';
import { uriOf } from './documents.ts';
import { showFailure } from './errors.ts';
import { Panel } from './panel.ts';
import type { Server } from './server/server.ts';
import type { CostAction } from '../../views/actions.ts';
import { CostFollower } from '../../views/cost/follower.ts';
import type { Cost } from '../../views/protocol.ts';

export function registerCostPanel(extension: vscode.Uri, server: Server): vscode.Disposable {
  const panel = new Panel<Cost, CostAction>(extension, 'cost');
  const follower = new CostFollower(
    (params) => server.cost(params),
    (cost) => panel.draw(cost),
  );
  return vscode.Disposable.from(
    panel,
    panel.onDidClose(() => follower.stop()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => follower.noteEdit(uriOf(document))),
    server.onShowCost((cost) => {
      panel.open(`Cost of ${cost.name}`, { preserveFocus: true });
      follower.show(cost);
    }),
    panel.onAction(({ subject }) => server.execute('mx.growth', [subject]).catch(showFailure)),
  );
}
