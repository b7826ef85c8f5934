// What passes between a client, the server that supervises, and the worker that runs the module.

export type Id = number | string;

/** Any JSON-RPC message. A client's may be malformed, which is for the module to complain of. */
export interface Message {
  jsonrpc: string;
  id?: Id | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string };
}

/** To a worker. `start` comes first, and only once. */
export type Order =
  | { kind: 'start'; wasm: Uint8Array; depthLimit: number }
  | { kind: 'message'; json: string }
  | { kind: 'hangUp' };

/** From a worker. Nothing follows any but a `message`. */
export type Report =
  | { kind: 'message'; json: string }
  | { kind: 'exit'; status: number }
  | { kind: 'trap'; reason: string; stackOverflow: boolean };

export interface RunningWorker {
  post: (order: Order) => void;
  stop: () => void;
}

/** How to make workers in one environment. */
export interface Launcher {
  /** The deepest nesting that a worker's stack is likely to hold. */
  depthLimit: number;
  launch: (listen: (report: Report) => void) => RunningWorker;
}

export function notification(method: string, params: unknown): Message {
  return { jsonrpc: '2.0', method, params };
}

export function failure(id: Id | null, code: number, message: string): Message {
  return { jsonrpc: '2.0', id, error: { code, message } };
}

/** What lies at a path in JSON of any shape. */
export function lookUp(json: unknown, ...path: string[]): unknown {
  return path.reduce((at, key) => (at as Partial<Record<string, unknown>> | null)?.[key], json);
}
