// The entry of the server's worker in a browser.

import { Instance } from '../instance.ts';
import type { Order } from '../messages.ts';

// Timers that set timers are held to 4 ms, and to a second in a hidden tab. A channel is not.
const channel = new MessageChannel();

const instance = new Instance({
  report: (report) => postMessage(report),
  soon: (callback) => {
    channel.port1.onmessage = callback;
    channel.port2.postMessage(null);
  },
  writeTemporary: () => {
    throw new Error('a browser has no files');
  },
});

onmessage = ({ data }: MessageEvent<Order>) => instance.obey(data);
