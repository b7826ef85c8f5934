import { element, fill, prose } from '../dom.ts';
import { Controls } from './controls.ts';
import type { Send, StepperView } from './messages.ts';
import { describePage, describePlace, describeSubject } from './page.ts';
import './stepper.css';

/** Makes `root` a stepper, whose keys work while it has the focus. Gives what draws in it. */
export function mountStepper(root: HTMLElement, send: Send): (view: StepperView) => void {
  // These outlive each page, so that the focus stays put and a screen reader follows the status.
  const controls = new Controls(send);
  const subject = element('header', {});
  const status = element('p', { role: 'status' });
  const problem = element('p', { role: 'alert', className: 'verdict failure', hidden: true });
  const body = element('div', {});

  root.classList.add('mx-view', 'mx-stepper');
  root.tabIndex = -1;
  root.addEventListener('keydown', (event) => controls.pressShortcut(event));
  fill(root, subject, element('nav', {}, controls.toolbar, status), problem, body);

  return (view) => {
    controls.draw(view);
    fill(subject, ...(view.page ? describeSubject(view.page) : []));
    fill(status, ...(view.page ? describePlace(view.page) : []));
    fill(body, ...(view.page ? describePage(view.page, send) : []));
    fill(problem, ...prose(view.problem ?? ''));
    problem.hidden = !view.problem;
    body.classList.toggle('stale', !problem.hidden);
  };
}
