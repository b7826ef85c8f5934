// The stack's depth over the whole run. A slider lies over it, so it drags as any slider does.

import { count, element, fill, shape } from '../dom.ts';
import type { Overview } from '../protocol.ts';
import type { Send } from './messages.ts';

export class Timeline {
  readonly root: HTMLElement;
  readonly #plot = shape('svg', { preserveAspectRatio: 'none', 'aria-hidden': 'true' });
  readonly #label = element('span', { className: 'note' });
  readonly #slider = element('input', { type: 'range', min: '0', ariaLabel: 'Step of the run' });
  #isDragged = false;

  constructor(send: Send) {
    const slider = this.#slider;
    slider.oninput = () => send({ kind: 'goTo', step: slider.valueAsNumber });
    slider.onpointerdown = () => (this.#isDragged = true);
    slider.onpointerup = slider.onpointercancel = slider.onblur = () => (this.#isDragged = false);
    this.root = element('div', { className: 'timeline' }, this.#plot, this.#label, slider);
  }

  draw(overview: Overview | undefined, step: number, measure: string): void {
    const { depths = [], stride = 1, steps = 0, wrongStep, outcome } = overview ?? {};
    const peak = Math.max(0, ...depths);
    const height = Math.max(peak, 1);
    // Each state is centred on its step.
    const outline = depths.map(
      (depth, index) => `V${height - depth}H${(index + 1) * stride - 0.5}`,
    );
    this.#plot.setAttribute('viewBox', `0 0 ${Math.max(steps, 1)} ${height}`);
    fill(
      this.#plot,
      shape('path', { class: 'depth', d: `M0 ${height}${outline.join('')}V${height}Z` }),
      wrongStep !== undefined && shape('path', { class: 'wrong', d: `M${wrongStep} 0V${height}` }),
    );
    const extent = outcome ? '' : ` in the first ${count(steps)} steps`;
    fill(this.#label, overview && `${measure}: up to ${count(peak)}${extent}`);
    this.#slider.disabled = !overview;
    this.#slider.max = String(steps);
    // The pages lag behind a drag, and must not pull it back.
    if (!this.#isDragged) {
      this.#slider.value = String(step);
    }
  }
}
