import type { PlotAction } from '../actions.ts';
import type { Growth, GrowthPoint, Measurement, Scale } from '../protocol.ts';
import { machineTitles } from '../protocol.ts';
import { choice, count, element, fill, note, prose } from '../dom.ts';
import './growth.css';

const scaleTitles: Record<Scale, string> = {
  auto: 'automatic',
  linear: 'linear',
  log: 'log',
  'log-log': 'log-log',
};

/** It goes in the page, rather than in an image, so that it takes the theme's colour. */
function plot(svg: string): Element {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}

function row(cell: 'th' | 'td', numbers: (string | false)[], input?: string): HTMLElement {
  return element(
    'tr',
    {},
    ...numbers.map((text) => text !== false && element(cell, { className: 'number' }, text)),
    input !== undefined && element(cell, {}, input),
  );
}

function table(points: GrowthPoint[]): HTMLElement {
  const inputs = points.some((point) => point.input) ? 'Worst input' : undefined;
  const isBounded = points.some(({ atMost }) => atMost !== undefined);
  const rows = points.map(({ n, steps, atMost, input }) =>
    row('td', [count(n), count(steps), isBounded && (atMost ? count(atMost) : '')], input),
  );
  return element(
    'table',
    {},
    element('thead', {}, row('th', ['Size', 'Steps', isBounded && 'Bound'], inputs)),
    element('tbody', {}, ...rows),
  );
}

/** It names the machine and the file only where they tell it from the one that is plotted. */
function describe({ name, machine, uri }: Measurement, growth: Growth): string {
  const on = machine === growth.machine ? '' : ` on ${machineTitles[machine]}`;
  const file = decodeURIComponent(uri.replace(/.*[/:]/, ''));
  return name + on + (name === growth.name && uri !== growth.uri ? ` in ${file}` : '');
}

function controls(growth: Growth, act: (action: PlotAction) => void): HTMLElement {
  const { scale, earlier } = growth;
  const shown = earlier.filter((each) => each.shown).map(({ id }) => id);
  const scales = Object.entries(scaleTitles).map(([each, title]) =>
    choice(
      { type: 'radio', name: 'scale', id: `scale-${each}`, checked: each === scale },
      () => act({ kind: 'plot', params: { scale: each as Scale, against: shown } }),
      title,
    ),
  );
  const rivals = earlier.map((each) => {
    const against = each.shown ? shown.filter((id) => id !== each.id) : [...shown, each.id];
    return choice(
      { type: 'checkbox', id: `against-${each.id}`, checked: each.shown },
      () => act({ kind: 'plot', params: { scale, against } }),
      describe(each, growth),
    );
  });
  const hint = element('span', { className: 'note' }, 'measure another function to compare them');
  return element(
    'div',
    { className: 'controls' },
    element('div', { role: 'radiogroup', ariaLabel: 'Scale' }, 'Scale:', ...scales),
    element('div', { role: 'group' }, 'Against:', ...(rivals.length > 0 ? rivals : [hint])),
  );
}

/** Makes `root` a plot of growth. Gives what draws in it. */
export function mountGrowth(
  root: HTMLElement,
  act: (action: PlotAction) => void,
): (growth: Growth) => void {
  root.classList.add('mx-view', 'mx-growth');
  return (growth) => {
    const { svg, example, note: remark, points } = growth;
    const focused = root.querySelector('input:focus')?.id;
    fill(
      root,
      controls(growth, act),
      plot(svg),
      example && note('The worst input found, at a small size: ', element('code', {}, example)),
      remark && note(...prose(remark)),
      table(points),
    );
    if (focused) {
      document.getElementById(focused)?.focus();
    }
  };
}
