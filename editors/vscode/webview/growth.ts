import { mountGrowth } from '../../views/growth/growth.ts';
import { connect } from './host.ts';

connect(mountGrowth(document.body));
