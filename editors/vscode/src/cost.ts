import * as vscode from 'vscode';
import { showFailure } from './errors.ts';
import { Panel } from './panel.ts';
import type { Server } from './server/server.ts';
import type { CostAction } from '../../views/actions.ts';
import type { Cost } from '../../views/protocol.ts';

export function registerCostPanel(extension: vscode.Uri, server: Server): vscode.Disposable {
  const panel = new Panel<Cost, CostAction>(extension, 'cost');
  return vscode.Disposable.from(
    panel,
    server.onShowCost((cost) => {
      panel.open(`Cost of ${cost.name}`, { preserveFocus: true });
      panel.draw(cost);
    }),
    panel.onAction(({ subject }) => server.execute('mx.growth', [subject]).catch(showFailure)),
  );
}
