#ifndef MX_LSP_LSP_H
#define MX_LSP_LSP_H

// Serves the Language Server Protocol on stdin and stdout, and returns the exit status. The
// calling thread needs MX_STACK_BYTES of stack.
int lsp_serve(void);

#endif
