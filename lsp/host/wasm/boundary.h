// What crosses between the module and JavaScript. editors/wasm/instance.ts is the other side.
#ifndef MX_LSP_HOST_WASM_BOUNDARY_H
#define MX_LSP_HOST_WASM_BOUNDARY_H

#include <stdbool.h>
#include <stddef.h>

#define IMPORT(module, name) __attribute__((import_module(module), import_name(name)))
#define EXPORT(name) __attribute__((export_name(name)))

// In milliseconds.
IMPORT("host", "now") double js_now(void);
IMPORT("host", "send") void js_send(const char *body, size_t length);
// Fills `reply` with the new file's URI and its path, each ended by a zero. If there can be no
// file, fills it with the reason instead, and returns false.
IMPORT("host", "writeTemporary")
bool js_write_temporary(const char *name, const char *text, char *reply, size_t room);

// JavaScript starts with mx_lower_depth_limit and lsp_serve, which the linker exports.

// Memory for a message, which `receive` frees.
EXPORT("allocate") char *wasm_allocate(size_t length);
EXPORT("receive") void wasm_receive(char *body, size_t length);
EXPORT("hangUp") void wasm_hang_up(void);
// Lets the jobs run for a moment, and the server catch up. Gives the milliseconds until the next
// turn is due, unless a message comes first, which may be infinite; or -1 once it has stopped.
EXPORT("turn") double wasm_turn(void);
// Comes last, after it has stopped. Gives the exit status.
EXPORT("close") int wasm_close(void);

#endif
