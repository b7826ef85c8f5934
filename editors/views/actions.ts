// What the user can ask for in the cost view and the plot.

import type { PlotParams, Subject } from './protocol.ts';

export interface CostAction {
  kind: 'measure';
  subject: Subject;
}

export interface PlotAction {
  kind: 'plot';
  params: PlotParams;
}
