// Fills out/ with all of the extension but its servers.

import { build, type BuildOptions, type Metafile } from 'esbuild';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readExamples } from '../../bundling/examples.ts';
import { packageNotices } from '../../bundling/notices.ts';

const pictures = '../../docs/images/';

async function bundle(entry: string, outfile: string, options: BuildOptions): Promise<Metafile> {
  const common = { entryPoints: [entry], outfile, bundle: true, minify: true };
  return (await build({ ...common, ...options, metafile: true })).metafile;
}

function copy(from: string, names: RegExp, to: string): void {
  for (const name of readdirSync(from).filter((each) => names.test(each))) {
    cpSync(join(from, name), join(to, name));
  }
}

const node: BuildOptions = { platform: 'node', target: 'node20' };
const browser: BuildOptions = { platform: 'browser', target: 'es2022' };
const extension: BuildOptions = {
  format: 'cjs',
  external: ['vscode'],
  define: { EXAMPLES: JSON.stringify(readExamples()) },
};

rmSync('out', { recursive: true, force: true });

const bundles = await Promise.all([
  bundle('src/desktop/main.ts', 'out/desktop/main.cjs', { ...node, ...extension }),
  bundle('../wasm/node/worker.ts', 'out/desktop/worker.cjs', node),
  bundle('src/web/main.ts', 'out/web/main.js', { ...browser, ...extension }),
  bundle('../wasm/browser/worker.ts', 'out/web/worker.js', browser),
  bundle('webview/stepper.ts', 'out/webview/stepper.js', browser),
  bundle('webview/cost.ts', 'out/webview/cost.js', browser),
  bundle('webview/growth.ts', 'out/webview/growth.js', browser),
]);
const notices = `The scripts here contain these npm packages.\n\n${packageNotices(...bundles)}`;
writeFileSync('out/THIRD-PARTY-NOTICES.txt', notices);

copy('../language', /^(?!tsconfig).*\.json$/, 'out/language');
copy(pictures, /^vscode/, 'out/images');
writeFileSync(
  'out/README.md',
  readFileSync('README.md', 'utf8').replaceAll(pictures, 'out/images/'),
);
