// The right of the picture: each environment once, as a box.

import { classes, count, shape } from '../../dom.ts';
import type { Binding, Environment, Picture } from '../../protocol.ts';
import { environmentName, mentions, plainText } from '../phrase.ts';
import { foldLine, gap, padding, type Column, type Drawn, type Sheet } from './sheet.ts';
import { shelve, type Places } from './shelf.ts';

export interface Boxes extends Drawn {
  places: Places;
  /** Where an arrow arrives at each, from the top of the picture. */
  targets: Map<number, number>;
}

/** `wanted` are those that the stack points at, most important first. */
export function drawBoxes(
  sheet: Sheet,
  picture: Picture,
  column: Column,
  wanted: number[],
  before: Places,
): Boxes {
  const { type } = sheet;
  const top = type.lineHeight + 1;
  const room = sheet.height - top - type.lineHeight;
  const shown = choose(sheet, picture.environments, wanted, room);
  const items = shown.map((box) => ({ number: box.number, height: heightOf(sheet, box) + gap }));
  const places = shelve(items, before, room);
  const caption = shown.length > 0 ? 'Environments' : 'No environments';
  const parts = [type.label(caption, { x: column.x, y: 0 }, column.width)];
  const boxes: Boxes = { parts, references: [], bottom: top, places, targets: new Map() };
  for (const box of shown) {
    const y = top + (places.get(box.number) ?? 0);
    addBox(sheet, boxes, box, box.number === picture.environment, column, y);
  }
  const hidden = picture.environments.length - shown.length;
  if (hidden > 0 || picture.moreEnvironments) {
    const number = hidden === 0 ? '' : `${count(hidden)}${picture.moreEnvironments ? '+' : ''} `;
    parts.push(foldLine(sheet, `▸ ${number}more`, column, boxes.bottom));
    boxes.bottom += type.lineHeight;
  }
  return boxes;
}

function heightOf({ type }: Sheet, { bindings, moreBindings }: Environment): number {
  return (bindings.length + Math.sign(moreBindings)) * type.lineHeight + padding;
}

/** Those that are wanted, each followed by those that it leads to, for as long as there is room. */
function choose(sheet: Sheet, all: Environment[], wanted: number[], room: number): Environment[] {
  const chosen: Environment[] = [];
  let left = room;
  const add = (number: number) => {
    const box = all.find((each) => each.number === number);
    if (!box || chosen.includes(box)) {
      return;
    }
    left -= heightOf(sheet, box) + gap;
    if (left >= 0 || chosen.length === 0) {
      chosen.push(box);
      [box.extends, ...box.bindings.flatMap(({ value }) => mentions(value))].forEach(add);
    }
  };
  const marked = all.filter(({ bindings }) => bindings.some(({ role }) => role !== 'plain'));
  [...marked.map(({ number }) => number), ...wanted].forEach(add);
  return chosen;
}

/** With its name at the left, and at the right that of the one that it extends. */
function drawOutline(
  sheet: Sheet,
  box: Environment,
  isCurrent: boolean,
  { x, width }: Column,
  y: number,
): { group: SVGElement; tagWidth: number; parentWidth: number } {
  const { type } = sheet;
  const height = heightOf(sheet, box);
  const tagWidth = type.width(box.name) + 2 * gap;
  const parent = `→${environmentName(box.extends)}`;
  const parentWidth = type.width(parent) + gap;
  const group = shape(
    'g',
    { class: classes({ box: true, current: isCurrent, changed: box.new }) },
    shape('rect', { x, y, width, height, rx: 2 }),
    shape('rect', { class: 'tag', x, y, width: tagWidth, height, rx: 2 }),
    type.label(box.name, { x: x + gap, y: y + 1 }, Infinity, 'name'),
    type.label(parent, { x: x + width - parentWidth, y: y + 1 }, Infinity),
  );
  return { group, tagWidth, parentWidth };
}

function addBox(
  sheet: Sheet,
  boxes: Boxes,
  box: Environment,
  isCurrent: boolean,
  { x, width }: Column,
  y: number,
): void {
  const { type } = sheet;
  const { group, tagWidth, parentWidth } = drawOutline(sheet, box, isCurrent, { x, width }, y);
  const rowAt = (index: number) => y + 1 + index * type.lineHeight;
  const edgeAt = (index: number) => ({ x: x + width, y: rowAt(index) + type.lineHeight / 2 });
  const inside = { x: x + tagWidth + gap, width: width - tagWidth - 2 * gap };
  box.bindings.forEach((binding, index) => {
    const line = { ...inside, width: inside.width - (index === 0 ? parentWidth : 0) };
    group.append(drawBinding(sheet, binding, line, rowAt(index)));
    for (const environment of new Set(mentions(binding.value))) {
      boxes.references.push({ kind: 'closure', from: edgeAt(index), environment });
    }
  });
  if (box.moreBindings > 0) {
    const at = { x: inside.x, y: rowAt(box.bindings.length) };
    group.append(type.label(`and ${count(box.moreBindings)} more`, at, inside.width));
  }
  boxes.parts.push(group);
  boxes.references.push({ kind: 'extends', from: edgeAt(0), environment: box.extends });
  boxes.targets.set(box.number, edgeAt(0).y);
  boxes.bottom = Math.max(boxes.bottom, y + heightOf(sheet, box) + gap);
}

function drawBinding(
  { type }: Sheet,
  binding: Binding,
  { x, width }: Column,
  y: number,
): SVGElement {
  const { name, value, role } = binding;
  const phrase = [{ text: `${name} = ` }, ...value];
  const remark = role === 'lost' ? ' lost' : '';
  const line = [...type.cut(phrase, width - type.width(remark)), { text: remark }];
  return shape(
    'g',
    { class: `binding ${role}` },
    shape('title', {}, plainText(phrase)),
    role !== 'plain' && shape('rect', { x: x - 2, y, width: width + 2, height: type.lineHeight }),
    type.set([line], { x, y }),
  );
}
