import { mountGrowth } from '../../views/growth/growth.ts';
import { connect, send } from './host.ts';

connect(mountGrowth(document.body, send));
