// screenshot.ts FILE: photographs mergesort with its hints, a selection run and the stepper.

import { quit, Visitor } from './support.ts';

try {
  const visitor = await Visitor.arrive({ viewport: { width: 1440, height: 860 } });
  await visitor.stepIntoMergesort();
  await visitor.page.screenshot({ path: process.argv[2] });
} finally {
  await quit();
}
