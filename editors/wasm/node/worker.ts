// The entry of the server's worker in Node. On the main thread it does nothing.

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { Instance } from '../instance.ts';
import type { Order } from '../messages.ts';

let fileCount = 0;

/** Each has a new name, as an editor may not read again a file that it has open. */
function writeTemporary(name: string, text: string): { uri: string; path: string } {
  const directory = workerData as string;
  const isConstant = name.includes('.');
  const path = join(directory, isConstant ? name : `${name}-${++fileCount}.txt`);
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  if (!existsSync(path)) {
    writeFileSync(path, text, { mode: isConstant ? 0o400 : 0o600 });
  }
  return { uri: pathToFileURL(path).href, path };
}

const instance = new Instance({
  report: (report) => parentPort?.postMessage(report),
  soon: setImmediate,
  writeTemporary,
});

parentPort?.on('message', (order: Order) => instance.obey(order));
