// bundle.ts MODULE_DIRECTORY OUTPUT: makes the playground, as files for any web server to serve.

import { build } from 'esbuild';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readExamples } from '../../bundling/examples.ts';
import { packageNotices } from '../../bundling/notices.ts';

const [moduleDirectory = '', outdir = ''] = process.argv.slice(2).map((path) => resolve(path));
const editors = join(import.meta.dirname, '../..');
rmSync(outdir, { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: {
    main: 'playground/src/main.ts',
    'server.worker': 'wasm/browser/worker.ts',
    'editor.worker': 'monaco-editor/editor/editor.worker.js',
  },
  absWorkingDir: editors,
  outdir,
  bundle: true,
  minify: true,
  // The first with CompressionStream, for links.
  target: ['chrome111', 'firefox113', 'safari16.4'],
  loader: { '.ttf': 'file' },
  define: { EXAMPLES: JSON.stringify(readExamples()) },
  metafile: true,
});

process.chdir(editors);
cpSync('playground/static', outdir, { recursive: true });
cpSync('vscode/media/icon.svg', join(outdir, 'icon.svg'));
cpSync(join(moduleDirectory, 'mx.wasm'), join(outdir, 'mx.wasm'));

const notices = [
  readFileSync(join(moduleDirectory, 'THIRD-PARTY-NOTICES.txt'), 'utf8'),
  'The scripts here contain these npm packages.',
  packageNotices(metafile),
];
writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), notices.join('\n\n'));
