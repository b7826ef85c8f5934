/** LSP's codes for RequestCancelled and ContentModified. */
const interruptions: unknown[] = [-32800, -32801];

/** Whether the user stopped a request, by cancelling it or by editing. They need no telling. */
export function wasInterrupted(error: unknown): boolean {
  return error instanceof Error && 'code' in error && interruptions.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
