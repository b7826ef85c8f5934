import { shape } from '../../dom.ts';

const copied = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'font-weight',
];
const margin = 10;

/** A file has no stylesheet, so each shape is given the look that it would have in `room`. */
export function toFile(svg: SVGSVGElement, room: HTMLElement): string {
  const width = Number(svg.getAttribute('width')) + 2 * margin;
  const height = Number(svg.getAttribute('height')) + 2 * margin;
  svg.prepend(shape('rect', { class: 'paper', x: -margin, y: -margin, width, height }));
  svg.setAttribute('viewBox', `${-margin} ${-margin} ${width} ${height}`);
  svg.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  room.append(svg);
  for (const node of svg.querySelectorAll('rect, path, tspan')) {
    const style = getComputedStyle(node);
    for (const name of copied) {
      node.setAttribute(name, style.getPropertyValue(name));
    }
  }
  svg.remove();
  return new XMLSerializer().serializeToString(svg);
}
