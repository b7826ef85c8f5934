import { mountCost } from '../../views/cost/cost.ts';
import { connect, send } from './host.ts';

connect(mountCost(document.body, send));
