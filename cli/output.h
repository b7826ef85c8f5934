// Diagnostics with source excerpts, and JSON, for a terminal.
#ifndef MX_CLI_OUTPUT_H
#define MX_CLI_OUTPUT_H

#include "cli/files/source.h"
#include "lsp/wire/json.h"

#include <stdio.h>

typedef struct {
    const char *file;
    uint32_t line; // both from 1
    uint32_t column;
} Location;

Location locate(const Source *source, uint32_t offset);

// To stderr.
void print_diagnostic(const Source *source, const MxDiagnostic *diagnostic);
// With `errors_only`, warnings are left out, but for one that may explain an error.
// Returns whether any was an error.
bool print_diagnostics(const Source *source, MxDiagnostics diagnostics, bool errors_only);

// To stdout, on one line. Takes the reference.
void print_json(json_t *json);

#endif
