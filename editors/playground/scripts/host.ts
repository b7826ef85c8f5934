// The plainest of web servers, on loopback, for trying the playground and for its tests.

import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

/** It does not know WebAssembly's type, as many hosts do not. */
const types: Partial<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

/** A course's page is seldom at the root of its site. */
const folder = '/playground/';

/** Serves the files of a directory, and nothing else. Port 0 is any that is free. */
export async function host(directory: string, port = 0): Promise<{ url: string; server: Server }> {
  const server = createServer(({ url = '' }, response) => {
    const path = url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    const name = readdirSync(directory).find((file) => folder + file === path);
    if (name) {
      response.setHeader('Content-Type', types[extname(name)] ?? 'application/octet-stream');
      response.end(readFileSync(join(directory, name)));
    } else {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`, server };
}
