// bundle.ts DIRECTORY: makes mx-lsp.js there, from the module and the notices that are there.

import { build } from 'esbuild';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const directory = process.argv[2] ?? '.';
const outfile = join(directory, 'mx-lsp.js');
const read = (name: string) => readFileSync(join(directory, name));
const notices = read('THIRD-PARTY-NOTICES.txt').toString().replace(/^/gm, '// ');

await build({
  entryPoints: [join(import.meta.dirname, 'node/stdio.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node18',
  define: { EMBEDDED_WASM: JSON.stringify(read('mx.wasm').toString('base64')) },
  banner: { js: '#!/usr/bin/env node\n// The mx language server. Licence notices are at the end.' },
  footer: { js: notices },
});
chmodSync(outfile, 0o755);
