import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const directory = join(import.meta.dirname, '../../examples');

/** The text of each file in examples/, by name, with the tour first. */
export function readExamples(): Record<string, string> {
  const files = readdirSync(directory).filter((file) => file.endsWith('.mx'));
  const names = ['tour.mx', ...files.sort()];
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(directory, name), 'utf8')]),
  );
}
