import type * as lsp from 'vscode-languageserver-protocol';
import { wasInterrupted } from '../../../views/errors.ts';
import type { Server } from '../server.ts';

/** Sends a request for one of Monaco's providers. One that an edit overtook has no answer. */
export async function ask<Params, Result, Partial, Failure, Options>(
  { connection }: Server,
  type: lsp.ProtocolRequestType<Params, Result, Partial, Failure, Options>,
  params: NoInfer<lsp.RequestParam<Params>>,
  token: lsp.CancellationToken,
): Promise<Result | null> {
  try {
    return await connection.sendRequest(type, params, token);
  } catch (error) {
    if (wasInterrupted(error)) return null;
    throw error;
  }
}
