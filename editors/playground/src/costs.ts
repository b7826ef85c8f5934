// The cost view and the plot, in the panel.

import { mountCost } from '../../views/cost/cost.ts';
import { CostFollower } from '../../views/cost/follower.ts';
import { mountGrowth } from '../../views/growth/growth.ts';
import type { Cost, Growth } from '../../views/protocol.ts';
import { execute } from './commands.ts';
import type * as monaco from './editor/monaco.ts';
import { notifyOfFailure } from './page/notice.ts';
import type { Panel } from './page/panel.ts';
import { part } from './page/parts.ts';
import type { Server } from './server.ts';

export function showCosts(editor: monaco.Editor, server: Server, panel: Panel): void {
  const draw = mountCost(part('cost'), ({ subject }) => {
    execute(server, 'mx.growth', [subject]).catch(notifyOfFailure);
  });
  const follower = new CostFollower(
    (params) => server.connection.sendRequest('mx/cost', params),
    draw,
  );
  editor.onDidChangeModelContent(() =>
    part('cost-tab').hidden
      ? follower.stop()
      : follower.noteEdit(editor.getModel()?.uri.toString()),
  );
  server.connection.onNotification('mx/showCost', (cost: Cost) => {
    follower.show(cost);
    part('cost-tab').textContent = `Cost of ${cost.name}`;
    panel.show('cost');
  });
}

export function showPlots(server: Server, panel: Panel): void {
  const draw = mountGrowth(part('growth'), ({ params }) => {
    server.connection.sendRequest<Growth>('mx/plot', params).then(draw, notifyOfFailure);
  });
  server.connection.onNotification('mx/showGrowth', (growth: Growth) => {
    draw(growth);
    part('growth-tab').textContent = `Growth of ${growth.name}`;
    panel.show('growth');
  });
}
