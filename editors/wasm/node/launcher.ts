import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Launcher } from '../messages.ts';

/** `script` is the path of the bundle of ./worker.ts. */
export function nodeLauncher(script: string, stackSizeMb = 128): Launcher {
  return {
    // MX_MAX_DEPTH, which needs half of the default stack natively.
    depthLimit: 50_000,
    launch: (listen) => {
      // For temporary files. The worker makes it if it needs it.
      const directory = join(tmpdir(), `mx-${randomUUID()}`);
      const options = { workerData: directory, resourceLimits: { stackSizeMb } };
      const worker = new Worker(script, options)
        .on('message', listen)
        .on('error', ({ message }) =>
          listen({ kind: 'trap', reason: message, stackOverflow: false }),
        );
      return {
        post: (order) => worker.postMessage(order),
        stop: () => {
          void worker.terminate();
          rmSync(directory, { recursive: true, force: true });
        },
      };
    },
  };
}
