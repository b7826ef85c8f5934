// Bundles the extension and its webviews into out/, with the licences of the packages inside.

import { build, type Metafile } from 'esbuild';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function packagesIn(metafile: Metafile): string[] {
  const inPackage = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
  const directories = Object.keys(metafile.inputs).flatMap(
    (file) => inPackage.exec(file)?.[0] ?? [],
  );
  return [...new Set(directories)].sort();
}

function noticeFor(directory: string): string {
  const read = (file: string) => readFileSync(join(directory, file), 'utf8');
  const { name, version } = JSON.parse(read('package.json')) as { name: string; version: string };
  const files = readdirSync(directory).filter((file) =>
    /^(licen[cs]e|thirdpartynotices)/i.test(file),
  );
  if (files.length === 0) {
    throw new Error(`${name} has no licence text to ship`);
  }
  return [`==== ${name} ${version} ====`, ...files.map(read)].join('\n\n');
}

rmSync('out', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: ['src/extension.ts'],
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

const notices = [
  'extension.cjs contains these npm packages.',
  ...packagesIn(metafile).map(noticeFor),
];
writeFileSync('out/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'));
