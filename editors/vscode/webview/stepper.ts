import { mountStepper } from '../../views/stepper/stepper.ts';
import { connect, send } from './host.ts';

connect(mountStepper(document.body, send));
