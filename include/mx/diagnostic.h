// What is wrong with a program, where, why, and what to try.
#ifndef MX_DIAGNOSTIC_H
#define MX_DIAGNOSTIC_H

#include "mx/text.h"

typedef enum {
    MX_SEVERITY_ERROR,
    MX_SEVERITY_WARNING,
    MX_SEVERITY_HINT,
} MxSeverity;

// Another place that explains the diagnostic.
typedef struct {
    MxSpan span;
    const char *message;
} MxRelated;

typedef struct {
    const char *title;
    MxEdits edits;
} MxFix;

// Messages are plain text, with source quoted in backticks.
typedef struct {
    MxSeverity severity;
    const char *code; // stable, and listed in docs/diagnostics.md
    MxSpan span;
    const char *message;
    const char *help; // what to try, or NULL
    bool faded;       // marks code that is not used, which editors dim
    MX_VECTOR(MxRelated) related;
    MX_VECTOR(MxFix) fixes;
} MxDiagnostic;

typedef MX_VECTOR(MxDiagnostic) MxDiagnostics;

const char *mx_severity_name(MxSeverity severity);

#endif
