import type { Growth, GrowthPoint } from '../protocol.ts';
import { count, element, fill, note, prose } from '../dom.ts';
import './growth.css';

/** It goes in the page, rather than in an image, so that it takes the theme's colour. */
function plot(svg: string): Element {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}

function row(cell: 'th' | 'td', size: string, steps: string, input?: string): HTMLElement {
  return element(
    'tr',
    {},
    element(cell, { className: 'number' }, size),
    element(cell, { className: 'number' }, steps),
    input !== undefined && element(cell, {}, input),
  );
}

function table(points: GrowthPoint[]): HTMLElement {
  const inputs = points.some((point) => point.input) ? 'Worst input' : undefined;
  const rows = points.map(({ n, steps, input }) => row('td', count(n), count(steps), input));
  return element(
    'table',
    {},
    element('thead', {}, row('th', 'Size', 'Steps', inputs)),
    element('tbody', {}, ...rows),
  );
}

/** Makes `root` a plot of growth. Gives what draws in it. */
export function mountGrowth(root: HTMLElement): (growth: Growth) => void {
  root.classList.add('mx-view', 'mx-growth');
  return ({ svg, example, note: remark, points }) =>
    fill(
      root,
      plot(svg),
      example && note('The worst input found, at a small size: ', element('code', {}, example)),
      remark && note(...prose(remark)),
      table(points),
    );
}
