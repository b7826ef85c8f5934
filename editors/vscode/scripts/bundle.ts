// Bundles the extension and its webviews into out/, with the licences of the packages inside.

import { build } from 'esbuild';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { packageNotices } from '../../bundling/notices.ts';

rmSync('out', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: ['src/desktop/main.ts'],
  outfile: 'out/extension.cjs',
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  metafile: true,
});

await build({
  entryPoints: ['webview/stepper.ts', 'webview/growth.ts'],
  outdir: 'out',
  bundle: true,
  target: 'chrome122',
});

for (const name of ['configuration', 'grammar', 'snippets']) {
  cpSync(`../language/${name}.json`, `out/language/${name}.json`);
}

const notices = ['extension.cjs contains these npm packages.', packageNotices(metafile)];
writeFileSync('out/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
