import * as vscode from 'vscode';
import { showFailure } from './errors.ts';
import { Panel } from './panel.ts';
import type { Server } from './server/server.ts';
import type { PlotAction } from '../../views/actions.ts';
import type { Growth } from '../../views/protocol.ts';

export function registerGrowthPanel(extension: vscode.Uri, server: Server): vscode.Disposable {
  const panel = new Panel<Growth, PlotAction>(extension, 'growth');
  return vscode.Disposable.from(
    panel,
    server.onShowGrowth((growth) => {
      // A measurement can take seconds, by when the user may be busy with something else.
      panel.open(`Growth of ${growth.name}`, { preserveFocus: true });
      panel.draw(growth);
    }),
    panel.onAction(({ params }) =>
      server.plot(params).then((growth) => panel.draw(growth), showFailure),
    ),
  );
}
