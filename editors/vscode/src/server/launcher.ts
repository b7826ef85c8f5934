import type * as lsp from 'vscode-languageclient';

/** A server that has been started. */
export interface Connection extends lsp.MessageTransports {
  /** Ends it, whatever it is doing. */
  kill: () => void;
}

export interface Listener {
  /** Takes what the server says beside the protocol. */
  log: (line: string) => void;
  /** The server has come back from a crash by itself, with only its documents and settings. */
  recovered: () => void;
}

/** One way to run the server. */
export interface Launcher {
  /** Such as "the bundled native server". */
  description: string;
  /** What the user can do if it fails. */
  remedy: string;
  /** Rejects with the cause in plain words. */
  launch: (listener: Listener) => Promise<Connection>;
}

/** The ways to try, best first. They depend on the settings, so each start asks anew. */
export type Launchers = () => Launcher[];
