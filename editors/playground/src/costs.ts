// The cost view and the plot, in the panel.

import { mountCost } from '../../views/cost/cost.ts';
import { mountGrowth } from '../../views/growth/growth.ts';
import type { Cost, Growth } from '../../views/protocol.ts';
import { execute } from './commands.ts';
import { notifyOfFailure } from './page/notice.ts';
import type { Panel } from './page/panel.ts';
import { part } from './page/parts.ts';
import type { Server } from './server.ts';

export function showCosts(server: Server, panel: Panel): void {
  const draw = mountCost(part('cost'), ({ subject }) => {
    execute(server, 'mx.growth', [subject]).catch(notifyOfFailure);
  });
  server.connection.onNotification('mx/showCost', (cost: Cost) => {
    draw(cost);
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
