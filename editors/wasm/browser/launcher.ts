import type { Launcher, Report } from '../messages.ts';

/** `create` makes a worker that runs the bundle of ./worker.ts. */
export function browserLauncher(create: () => Worker): Launcher {
  return {
    // Chromium's workers hold a list this long, though less of other nesting.
    depthLimit: 4000,
    launch: (listen) => {
      const worker = create();
      worker.onmessage = ({ data }: MessageEvent<Report>) => listen(data);
      worker.onerror = ({ message }: Partial<ErrorEvent>) =>
        listen({
          kind: 'trap',
          reason: message ?? 'its worker did not load',
          stackOverflow: false,
        });
      return { post: (order) => worker.postMessage(order), stop: () => worker.terminate() };
    },
  };
}
