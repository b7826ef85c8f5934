// What a command is about.
#ifndef MX_LSP_FEATURES_SUBJECT_H
#define MX_LSP_FEATURES_SUBJECT_H

#include "lsp/session/request.h"

// What every command takes: {"uri", "range", "machine"}, of which the last two may be left out.
typedef struct {
    bool has_span;
    MxSpan span;
    bool has_machine;
    MxMachine machine; // by default, the one that the hints show
    const char *name;  // for `mx.cost` and `mx.growth`: a definition, in place of the range
    bool exact;        // for `mx.clear`: only the pins of this very range
    size_t width;      // for `mx.trace`: the columns of its text, or 0 for a line a state
} Subject;

// Reads the range and the machine. False, with the request failed, if either is malformed.
bool subject_from_json(Request *request, const json_t *argument, Subject *subject);
// The expression around its range or, if it has none, the file's entry. False if there is none.
bool subject_snap(const Request *request, Subject subject, MxSpan *span);
// The name that it gives, or that of the definition at its range; or NULL.
const char *subject_definition(const Request *request, Subject subject);

#endif
