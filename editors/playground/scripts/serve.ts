// serve.ts DIRECTORY [PORT]: serves the playground until it is interrupted.

import { messageOf } from '../../views/errors.ts';
import { host } from './host.ts';

// A browser keeps saved programs by port, so the default is always the same.
const [directory = '.', port = '8040'] = process.argv.slice(2);

try {
  const { url } = await host(directory, Number(port));
  console.log(`The playground is at ${url}\nPress Ctrl+C to stop.`);
} catch (error) {
  console.error(`Cannot serve on port ${port}: ${messageOf(error)}`);
  console.error('Name another, as in: ./dev playground 8041');
  process.exitCode = 1;
}
