import type { StepperView } from '../src/wire/messages.ts';
import { element, fill, prose } from './dom.ts';
import { connect } from './host.ts';
import './stepper.css';
import { drawControls, pressShortcut, toolbar } from './stepperControls.ts';
import { describePage, describePlace, describeSubject } from './stepperPage.ts';

// These outlive each page, so that the focus stays put and a screen reader follows the status.
const subject = element('header', {});
const status = element('p', { role: 'status' });
const problem = element('p', { role: 'alert', className: 'verdict failure', hidden: true });
const main = element('main', {});

fill(document.body, subject, element('nav', {}, toolbar, status), problem, main);
window.addEventListener('keydown', pressShortcut);

connect<StepperView>(({ data: view }) => {
  drawControls(view);
  fill(subject, ...(view.page ? describeSubject(view.page) : []));
  fill(status, ...(view.page ? describePlace(view.page) : []));
  fill(main, ...(view.page ? describePage(view.page) : []));
  fill(problem, ...prose(view.problem ?? ''));
  problem.hidden = !view.problem;
  main.classList.toggle('stale', !problem.hidden);
});
