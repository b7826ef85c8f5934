// The stepper's buttons, each of which has a key.

import { element } from '../dom.ts';
import { machineTitles, type Machine, type Move } from '../protocol.ts';
import type { Send, StepperAction, StepperView } from './messages.ts';

const keyCaps: Record<string, string> = { ArrowLeft: '←', ArrowRight: '→' };
/** In place of these names, which stay for screen readers. */
const symbols: Record<string, string> = { Start: '⇤', Back: '←', Forward: '→', End: '⇥' };
const machines: Machine[] = ['m', 'c', 'e', 'e-naive', 'e-tail'];

/** What the view does without the server. */
export type Switch = 'playing' | 'unfolded' | 'legend';

export interface Handlers {
  send: Send;
  toggle: (name: Switch) => void;
  save: () => void;
}

type Switches = Record<Switch, boolean>;

interface Button {
  name: string;
  key: string;
  help: string;
  press: () => void;
  isOn?: (view: StepperView, switches: Switches) => boolean;
}

export class Controls {
  readonly machines: HTMLElement;
  readonly toolbar: HTMLElement;
  /** Each key, and what it does. */
  readonly keys: [string, string][] = [];
  readonly #handlers: Handlers;
  readonly #shortcuts = new Map<string, () => void>();
  readonly #toggles = new Map<HTMLElement, NonNullable<Button['isOn']>>();

  constructor(handlers: Handlers) {
    this.#handlers = handlers;
    const moves = this.#group('Move', this.#moveButtons());
    moves.append(this.#stepField());
    const views = this.#group('View', this.#viewButtons());
    this.toolbar = element('nav', { className: 'toolbar' }, moves, views);
    this.machines = this.#group('Machine', this.#machineButtons());
    this.#bind('Escape', 'Stop a long move', () => handlers.send({ kind: 'stop' }));
  }

  draw(view: StepperView, switches: Switches): void {
    for (const [control, isOn] of this.#toggles) {
      control.ariaPressed = String(isOn(view, switches));
    }
  }

  pressShortcut(event: KeyboardEvent): void {
    const press = this.#shortcuts.get(event.key.toLowerCase());
    const isForHost = event.ctrlKey || event.altKey || event.metaKey;
    const isTyped = event.target instanceof HTMLInputElement && event.target.type === 'text';
    if (press && !isForHost && !isTyped) {
      event.preventDefault();
      press();
    }
  }

  #moveButtons(): Button[] {
    const button = (name: string, key: string, help: string, action: StepperAction): Button => ({
      name,
      key,
      help,
      press: () => this.#handlers.send(action),
    });
    const by = (move: Move): StepperAction => ({ kind: 'move', move });
    return [
      button('Start', 'Home', 'Go to the first state', { kind: 'goTo', step: 0 }),
      button('Back', 'ArrowLeft', 'Go back one step', by('back')),
      button('Forward', 'ArrowRight', 'Take one step', by('forward')),
      button('End', 'End', 'Go to the last state', by('end')),
      this.#switch('Play', 'P', 'Take steps until paused', 'playing'),
      button('Over', 'O', 'Run until this expression has its value', by('over')),
      button('Call', 'C', 'Run into the next call', by('call')),
      button('Selection', 'F', 'Go to where the selected source next runs', {
        kind: 'findSelection',
      }),
    ];
  }

  #viewButtons(): Button[] {
    const { send, save } = this.#handlers;
    return [
      {
        name: 'Side by side',
        key: 'B',
        help: 'Show E, C and M in lockstep',
        press: () => send({ kind: 'sideBySide' }),
        isOn: ({ page }) => page?.lockstep !== undefined,
      },
      {
        name: 'Abstract',
        key: 'N',
        help: "Write terms in the lectures' abstract syntax",
        press: () => send({ kind: 'notation' }),
        isOn: ({ notation }) => notation === 'abstract',
      },
      this.#switch('Unfold', 'U', 'Show the frames and environments that do not fit', 'unfolded'),
      this.#switch('Legend', 'L', 'Explain the symbols and keys', 'legend'),
      { name: 'Save SVG', key: 'S', help: 'Save the picture', press: save },
    ];
  }

  #machineButtons(): Button[] {
    return machines.map((machine, index) => ({
      name: machineTitles[machine],
      key: `${index + 1}`,
      help: `Show the same point of the run on ${machineTitles[machine]}`,
      press: () => this.#handlers.send({ kind: 'machine', machine }),
      isOn: ({ page }) => page?.machine === machine,
    }));
  }

  #switch(name: string, key: string, help: string, which: Switch): Button {
    const press = () => this.#handlers.toggle(which);
    return { name, key, help, press, isOn: (_, switches) => switches[which] };
  }

  #stepField(): HTMLElement {
    const input = element('input', {
      inputMode: 'numeric',
      pattern: String.raw`\d[\d,]*`,
      ariaLabel: 'Go to step',
      placeholder: 'Step',
    });
    // The keys work only while the focus is inside the stepper.
    const leave = () => input.closest<HTMLElement>('.mx-stepper')?.focus({ preventScroll: true });
    input.onblur = () => (input.value = '');
    input.onkeydown = ({ key }) => {
      if (key === 'Enter' && input.value && input.reportValidity()) {
        this.#handlers.send({ kind: 'goTo', step: Number(input.value.replaceAll(',', '')) });
        leave();
      } else if (key === 'Escape') {
        leave();
      }
    };
    input.title = this.#bind('G', 'Go to a step by its number', () => input.focus());
    return input;
  }

  #group(name: string, buttons: Button[]): HTMLElement {
    const controls = buttons.map((button) => this.#button(button));
    return element('div', { role: 'group', ariaLabel: name }, ...controls);
  }

  #button({ name, key, help, press, isOn }: Button): HTMLElement {
    const title = this.#bind(key, help, press);
    const properties = { title, onclick: press, ariaLabel: name, ariaKeyShortcuts: key };
    const control = element('button', properties, symbols[name] ?? name);
    if (isOn) {
      this.#toggles.set(control, isOn);
    }
    return control;
  }

  /** Gives the tooltip. */
  #bind(key: string, help: string, press: () => void): string {
    const cap = keyCaps[key] ?? key;
    this.#shortcuts.set(key.toLowerCase(), press);
    this.keys.push([cap, help]);
    return `${help} (${cap})`;
  }
}
