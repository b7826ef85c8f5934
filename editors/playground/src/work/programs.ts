// The visitor's own programs. Each has a key to itself, so two tabs cannot lose each other's.

import { forget, keysUnder, recallJson, remember } from './storage.ts';

export interface Program {
  name: string;
  text: string;
}

export interface SavedProgram extends Program {
  key: string;
  /** When it was last changed, as `Date.now` gives it. */
  time: number;
}

/** MX_MAX_SOURCE_BYTES. */
export const maxProgramBytes = 4 * 2 ** 20;

const folder = 'program/';

export function newKey(): string {
  return folder + crypto.getRandomValues(new Uint32Array(2)).join('-');
}

export function load(key: string): SavedProgram | undefined {
  const { name, text, time } = (recallJson(key) ?? {}) as Partial<Record<string, unknown>>;
  const isWhole = typeof name === 'string' && typeof text === 'string' && typeof time === 'number';
  return isWhole ? { key, name, text, time } : undefined;
}

/** False if it could not be kept. */
export function save(key: string, { name, text }: Program): boolean {
  return remember(key, JSON.stringify({ name, text, time: Date.now() }));
}

export function remove(key: string): void {
  forget(key);
}

/** The latest first. */
export function savedPrograms(): SavedProgram[] {
  return keysUnder(folder)
    .flatMap((key) => load(key) ?? [])
    .sort((a, b) => b.time - a.time);
}

/** `name`, or else `name 2` or the like, whichever no saved program has. */
export function unusedName(name: string): string {
  const taken = new Set(savedPrograms().map((program) => program.name));
  let candidate = name;
  for (let number = 2; taken.has(candidate); number++) {
    candidate = name.replace(/(\.\w+)?$/, ` ${number}$1`);
  }
  return candidate;
}
