// A program, and the stepper's place in it, as the fragment of a URL. Browsers send that nowhere.
// Links outlive the page that made them, so docs/playground.md fixes their form.

import { machineTitles, type Machine, type Notation, type Range } from '../../../views/protocol.ts';
import { maxProgramBytes, type Program } from './programs.ts';

export interface StepperPlace {
  machine: Machine;
  notation: Notation;
  step: number;
  range?: Range;
}

export interface Shared extends Program {
  place?: StepperPlace;
}

/** Every browser takes a URL of this length. */
const maxFragmentLength = 60_000;
const maxNameLength = 80;
/** Deflate expands at most a thousandfold, so this much input cannot run far past the limit. */
const chunkBytes = 1024;

const damaged = 'This link is damaged, so it was not opened. Perhaps only part of it was copied.';
const enormous = 'This link holds too large a program, so it was not opened.';

export async function encodeLink({ name, text, place }: Shared): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  // The program comes last, where its checksum shows if the link has been cut short.
  const fields = { name, ...(place && encodePlace(place)), program: toBase64(bytes) };
  const fragment = new URLSearchParams(fields).toString();
  if (fragment.length > maxFragmentLength) {
    throw new Error('This program is too large for a link. Download it, and send the file.');
  }
  return fragment;
}

/** Throws a message for the visitor if it cannot. */
export async function decodeLink(fragment: string): Promise<Shared> {
  if (fragment.length > maxFragmentLength) {
    throw new Error(enormous);
  }
  const fields = new URLSearchParams(fragment);
  const name = fields.get('name')?.slice(0, maxNameLength) ?? 'shared.mx';
  const text = await unpack(fields.get('program') ?? '').catch(() => {
    throw new Error(damaged);
  });
  if (text === undefined) {
    throw new Error(enormous);
  }
  return { name, text, place: fields.has('step') ? decodePlace(fields) : undefined };
}

function toBase64(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function chunksOf(base64: string): ReadableStream<BufferSource> {
  const binary = atob(base64.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return new ReadableStream({
    start: (controller) => {
      for (let at = 0; at < bytes.length; at += chunkBytes) {
        controller.enqueue(bytes.slice(at, at + chunkBytes));
      }
      controller.close();
    },
  });
}

/** Gives nothing if the text is too large. */
async function unpack(base64: string): Promise<string | undefined> {
  const reader = chunksOf(base64).pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > maxProgramBytes) {
      return undefined;
    }
    text += decoder.decode(next.value, { stream: true });
  }
  return text + decoder.decode();
}

function encodePlace({ machine, notation, step, range }: StepperPlace): Record<string, string> {
  const ends = range ? [range.start, range.end] : [];
  const span = ends.map(({ line, character }) => `${line}.${character}`).join('-');
  return { machine, notation, step: String(step), range: span };
}

function decodePlace(fields: URLSearchParams): StepperPlace {
  const [machine, notation, step] = ['machine', 'notation', 'step'].map((key) => fields.get(key));
  const span = /^(\d{1,9})\.(\d{1,9})-(\d{1,9})\.(\d{1,9})$/.exec(fields.get('range') ?? '');
  const isSound =
    Object.hasOwn(machineTitles, machine ?? '') &&
    (notation === 'abstract' || notation === 'source') &&
    /^\d{1,15}$/.test(step ?? '');
  if (!isSound || !span) {
    throw new Error(damaged);
  }
  const position = (at: number) => ({ line: Number(span[at]), character: Number(span[at + 1]) });
  const range = { start: position(1), end: position(3) };
  return { machine: machine as Machine, notation, step: Number(step), range };
}
