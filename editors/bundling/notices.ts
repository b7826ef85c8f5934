import type { Metafile } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licences of the npm packages that went into these bundles. */
export function packageNotices(...bundles: Metafile[]): string {
  return [...new Set(bundles.flatMap(packagesIn))].sort().map(noticeFor).join('\n\n');
}

function packagesIn(metafile: Metafile): string[] {
  const inPackage = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
  return Object.keys(metafile.inputs).flatMap((file) => inPackage.exec(file)?.[0] ?? []);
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
