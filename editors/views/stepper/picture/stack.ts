// The left of the picture: the stack, and what the machine is working on.
//
// The stack grows down the page. So frames stay where they are, and lie in the same order as the
// environments that they point at.

import { classes, count, shape } from '../../dom.ts';
import type { Call, Frame, Mode, Phrase, Picture } from '../../protocol.ts';
import { environmentName, mentions, modeSymbols, plainText } from '../phrase.ts';
import { foldLine, gap, padding, type Column, type Drawn, type Sheet } from './sheet.ts';

const modeTitles: Record<Mode, string> = {
  evaluate: 'Evaluating',
  return: 'Returning',
  raise: 'Raising',
  rewrite: 'Term',
};

/** The lines that a phrase may take, unless there is room for all. */
const mostLines = { control: 3, changedFrame: 2, frame: 1, unlimited: 30 };
const indent = 2 * gap;

/** Measured, but not yet placed. */
interface Block {
  height: number;
  draw: (drawn: Drawn, y: number) => void;
}

/** Its references come nearest first. */
export function drawStack(sheet: Sheet, picture: Picture, column: Column): Drawn {
  const control = controlBlock(sheet, picture, column);
  const room = sheet.height - control.height;
  const stack = picture.mode === 'rewrite' ? [] : [stackBlock(sheet, picture, column, room)];
  const whole = pile([...stack, control]);
  const drawn: Drawn = { parts: [], references: [], bottom: whole.height };
  whole.draw(drawn, 0);
  drawn.references.sort(
    (a, b) => Number(b.kind === 'current') - Number(a.kind === 'current') || b.from.y - a.from.y,
  );
  return drawn;
}

function pile(blocks: Block[]): Block {
  return {
    height: blocks.reduce((sum, { height }) => sum + height, 0),
    draw: (drawn, top) => {
      let y = top;
      for (const block of blocks) {
        block.draw(drawn, y);
        y += block.height;
      }
    },
  };
}

function caption({ type }: Sheet, text: string, { x, width }: Column, className?: string): Block {
  return {
    height: type.lineHeight + 1,
    draw: ({ parts }, y) => parts.push(type.label(text, { x, y }, width, className)),
  };
}

function row(
  sheet: Sheet,
  phrase: Phrase,
  className: string,
  { x, width }: Column,
  most: number,
): Block {
  const { type } = sheet;
  const isSaved = className.startsWith('saved');
  const limit = sheet.height === Infinity ? mostLines.unlimited : most;
  const lines = type.wrap(phrase, width - 2 * gap - 2, limit);
  const height = lines.length * type.lineHeight + padding;
  const draw = ({ parts, references }: Drawn, y: number) => {
    parts.push(
      shape(
        'g',
        { class: `row ${className}` },
        shape('title', {}, plainText(phrase)),
        shape('rect', { x, y, width, height, rx: isSaved ? height / 2 : 2 }),
        type.set(lines, { x: x + gap + (isSaved ? 2 : 0), y: y + 1 }),
      ),
    );
    for (const environment of new Set(mentions(phrase))) {
      const from = { x: x + width, y: y + height / 2 };
      references.push({ kind: isSaved ? 'saved' : 'closure', from, environment });
    }
  };
  return { height: height + gap, draw };
}

function controlBlock(
  sheet: Sheet,
  { mode, control, environment }: Picture,
  column: Column,
): Block {
  const { type } = sheet;
  const title =
    modeTitles[mode] + (environment === undefined ? '' : ` in ${environmentName(environment)}`);
  const arrow: Block = {
    height: 0,
    draw: ({ references }, y) => {
      const from = { x: column.x + type.width(`${title} `), y: y + type.lineHeight / 2 };
      references.push({ kind: 'current', from, environment: environment ?? 0 });
    },
  };
  const phrase = mode === 'rewrite' ? control : [{ text: `${modeSymbols[mode]} ` }, ...control];
  const lines = mode === 'rewrite' ? mostLines.unlimited : mostLines.control;
  return pile([
    arrow,
    caption(sheet, title, column),
    row(sheet, phrase, `control ${mode}`, column, lines),
  ]);
}

function frameBlock(sheet: Sheet, { kind, phrase, changed }: Frame, column: Column): Block {
  const remark = plainText(phrase) === environmentName(0) ? ' (empty)' : '';
  const text = kind === 'saved' ? [{ text: 'saved ' }, ...phrase, { text: remark }] : phrase;
  const lines = changed ? mostLines.changedFrame : mostLines.frame;
  return row(sheet, text, classes({ [kind]: true, changed }), column, lines);
}

/** With as many of its newest frames as fit in `room`. The running call always shows one. */
function callBlock(
  sheet: Sheet,
  { title, frames }: Call,
  column: Column,
  room: number,
  isRunning: boolean,
): Block & { shown: number } {
  const inside = title ? { x: column.x + indent, width: column.width - indent } : column;
  const heading = title ? [caption(sheet, title, inside, 'title')] : [];
  const rows: Block[] = [];
  for (const frame of frames) {
    const next = frameBlock(sheet, frame, inside);
    if (pile([...heading, next, ...rows]).height > room && !(isRunning && rows.length === 0)) {
      break;
    }
    rows.unshift(next);
  }
  const contents = pile([...heading, ...rows]);
  const bar: Block = {
    height: 0,
    draw: ({ parts }, y) => {
      const d = `M${column.x + 1.5} ${y + 2}v${contents.height - gap - 2}`;
      parts.push(shape('path', { class: classes({ call: true, running: isRunning }), d }));
    },
  };
  return { ...pile(title ? [bar, contents] : [contents]), shown: rows.length };
}

function stackBlock(
  sheet: Sheet,
  { calls, moreFrames, popped }: Picture,
  column: Column,
  room: number,
): Block {
  const blocks = popped ? [poppedBlock(sheet, popped, column)] : [];
  const line = sheet.type.lineHeight + 1;
  let hidden = calls.reduce((sum, { frames }) => sum + frames.length, moreFrames);
  for (const call of calls) {
    const isRunning = call === calls[0];
    const block = callBlock(sheet, call, column, room - 2 * line - pile(blocks).height, isRunning);
    if (isRunning || block.shown > 0) {
      blocks.unshift(block);
    }
    hidden -= block.shown;
    if (block.shown < call.frames.length) {
      break;
    }
  }
  return pile([
    caption(sheet, 'Stack, newest last', column),
    base(sheet, hidden, column),
    ...blocks,
  ]);
}

/** What the oldest frame that is shown lies on. */
function base(sheet: Sheet, hidden: number, column: Column): Block {
  const empty = caption(sheet, '∘', column);
  const text = `▸ ${count(hidden)} more ${hidden === 1 ? 'frame' : 'frames'}`;
  return hidden === 0
    ? empty
    : { ...empty, draw: ({ parts }, y) => parts.push(foldLine(sheet, text, column, y)) };
}

function poppedBlock(sheet: Sheet, { phrase }: Frame, column: Column): Block {
  return row(sheet, [{ text: `popped: ${plainText(phrase)}` }], 'popped', column, mostLines.frame);
}
