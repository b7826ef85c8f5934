import * as vscode from 'vscode';
import manifest from '../../package.json' with { type: 'json' };

export const pathSetting = 'mx.server.path';

const declared = Object.keys(manifest.contributes.configuration.properties);
const restricted = manifest.capabilities.untrustedWorkspaces.restrictedConfigurations;

/**
 * VS Code withholds a restricted setting from an untrusted workspace by its full name, but the
 * same setting can be spelt as nested objects. So such a workspace's values are not read at all.
 */
export function readSetting(name: string): unknown {
  const settings = vscode.workspace.getConfiguration();
  if (vscode.workspace.isTrusted || !restricted.includes(name)) {
    return settings.get(name);
  }
  const values = settings.inspect(name);
  return values?.globalValue ?? values?.defaultValue;
}

/** The `mx` section for the server, with nothing in it that the manifest does not declare. */
export function serverSettings(): Record<string, unknown> {
  const names = declared.filter((name) => name !== pathSetting);
  return Object.fromEntries(names.map((name) => [name.slice('mx.'.length), readSetting(name)]));
}
