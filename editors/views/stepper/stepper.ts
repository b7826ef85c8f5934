import { element, fill, prose, type Child } from '../dom.ts';
import { Controls, type Switch } from './controls.ts';
import { describeLegend } from './legend.ts';
import { describeLockstep, hasRowFor } from './lockstep.ts';
import type { Send, StepperAction, StepperView } from './messages.ts';
import { describeStep, describeSubject, describeVerdict, outcomeOf } from './page.ts';
import { Painter } from './picture/painter.ts';
import { toFile } from './picture/saving.ts';
import { Timeline } from './timeline.ts';
import './stepper.css';

/** Long enough to see what changed. */
const playDelayMs = 800;

/** Makes `root` a stepper, whose keys work while it has the focus. Gives what draws in it. */
export function mountStepper(root: HTMLElement, send: Send): (view: StepperView) => void {
  const stepper = new Stepper(root, send);
  return (view) => stepper.show(view);
}

class Stepper {
  readonly #root: HTMLElement;
  readonly #send: Send;
  // These outlive each page, so that the focus stays put and a screen reader follows the status.
  readonly #controls = new Controls({
    send: (action) => this.#act(action),
    toggle: (name) => this.#toggle(name),
    save: () => this.#save(),
  });
  readonly #timeline = new Timeline((action) => this.#act(action));
  readonly #subject = element('h1', {});
  readonly #body = element('div', { className: 'body', tabIndex: 0, ariaLabel: 'The machine' });
  readonly #status = element('div', { role: 'status' });
  readonly #problem = element('p', { role: 'alert', className: 'verdict failure', hidden: true });
  readonly #painter = new Painter(this.#body, () => this.#toggle('unfolded'));
  readonly #switches: Record<Switch, boolean> = { playing: false, unfolded: false, legend: false };
  #view: StepperView = { notation: 'source' };
  #nextStep: ReturnType<typeof setTimeout> | undefined;

  constructor(root: HTMLElement, send: Send) {
    this.#root = root;
    this.#send = send;
    root.classList.add('mx-view', 'mx-stepper');
    root.tabIndex = -1;
    root.addEventListener('keydown', (event) => this.#controls.pressShortcut(event));
    const { machines, toolbar } = this.#controls;
    const header = element('header', {}, this.#subject, machines);
    fill(root, header, toolbar, this.#timeline.root, this.#problem, this.#body, this.#status);
    // The header's size follows that of the text.
    const observer = new ResizeObserver(() => this.#draw());
    [root, header].forEach((each) => observer.observe(each));
  }

  show(view: StepperView): void {
    const step = view.page?.current?.step;
    const canGoOn = !view.problem && step !== undefined && step !== outcomeOf(view)?.steps;
    this.#view = view;
    this.#switches.playing &&= canGoOn;
    this.#draw();
    this.#keepPlaying(playDelayMs);
  }

  /** Each step waits for the page before, so a slow server is never flooded. */
  #keepPlaying(delayMs: number): void {
    clearTimeout(this.#nextStep);
    if (this.#switches.playing) {
      this.#nextStep = setTimeout(() => this.#send({ kind: 'move', move: 'forward' }), delayMs);
    }
  }

  #act(action: StepperAction): void {
    for (const name of ['playing', 'legend'] as const) {
      if (this.#switches[name]) {
        this.#toggle(name);
      }
    }
    this.#send(action);
  }

  #toggle(name: Switch): void {
    this.#switches[name] = !this.#switches[name];
    this.#draw();
    this.#keepPlaying(name === 'playing' ? 0 : playDelayMs);
  }

  #save(): void {
    const { current, machine } = this.#view.page ?? {};
    if (current?.picture) {
      const svg = toFile(this.#painter.paintWhole(current.picture), this.#body);
      this.#send({ kind: 'save', name: `${machine ?? ''}-step-${current.step}.svg`, svg });
    }
  }

  #draw(): void {
    const view = this.#view;
    const { page, overview, problem } = view;
    const hadFocus = this.#root.contains(document.activeElement);
    this.#controls.draw(view, this.#switches);
    const measure = page?.machine === 'm' ? 'Depth of the redex' : 'Stack depth';
    this.#timeline.draw(overview, page?.current?.step ?? 0, measure);
    fill(this.#subject, ...(page ? describeSubject(page) : []));
    fill(this.#problem, ...prose(problem ?? ''));
    this.#problem.hidden = !problem;
    this.#root.classList.toggle('stale', problem !== undefined);
    fill(
      this.#status,
      ...(page?.current ? describeStep(page.current, outcomeOf(view)) : []),
      ...describeVerdict(view, (action) => this.#act(action)),
    );
    // Last, since it fills the room that the rest has left.
    fill(this.#body, ...this.#describeBody());
    if (hadFocus && !this.#root.contains(document.activeElement)) {
      this.#root.focus({ preventScroll: true });
    }
  }

  #describeBody(): Child[] {
    const { current, lockstep } = this.#view.page ?? {};
    if (this.#switches.legend) {
      return [describeLegend(this.#controls.keys)];
    }
    if (!current?.picture) {
      return [];
    }
    if (!lockstep || !hasRowFor(lockstep, current.step)) {
      return [this.#painter.paint(current.picture, this.#switches)];
    }
    // At a failure, the row says that the states differ and the picture shows why.
    const fails = lockstep.failure?.step === current.step;
    const rows = fails ? lockstep.rows.slice(-1) : lockstep.rows;
    return [
      describeLockstep({ ...lockstep, rows }, current.step, (action) => this.#act(action)),
      fails && this.#painter.paint(current.picture, this.#switches),
    ];
  }
}
