// Collects diagnostics.
#ifndef MX_BASE_REPORT_H
#define MX_BASE_REPORT_H

#include "mx/diagnostic.h"

typedef struct {
    MxArena *arena;
    MxDiagnostics diagnostics;
    // While set, diagnostics are dropped, since they would only echo an earlier one.
    bool muted;
    // Whether the latest diagnostic was dropped, so that its details are too.
    bool dropped;
    // Counts dropped errors as well, so that a phase can tell whether what it read was sound.
    size_t error_count;
} Report;

void report_add(Report *report, MxSeverity severity, const char *code, MxSpan span,
                const char *format, ...) MX_PRINTF(5, 6);

// Each takes a code, a span, and a message with its arguments.
#define report_error(report, ...) report_add(report, MX_SEVERITY_ERROR, __VA_ARGS__)
#define report_warning(report, ...) report_add(report, MX_SEVERITY_WARNING, __VA_ARGS__)
#define report_hint(report, ...) report_add(report, MX_SEVERITY_HINT, __VA_ARGS__)

// These add to the latest diagnostic.
void report_help(Report *report, const char *format, ...) MX_PRINTF(2, 3);
void report_related(Report *report, MxSpan span, const char *format, ...) MX_PRINTF(3, 4);
void report_fade(Report *report);
// Starts a fix, which takes the edits that follow.
void report_fix(Report *report, const char *format, ...) MX_PRINTF(2, 3);
void report_edit(Report *report, MxSpan span, const char *text);
void report_insert(Report *report, uint32_t offset, const char *text);
void report_wrap(Report *report, MxSpan span, const char *before, const char *after);

// Into source order.
void report_sort(Report *report);

#endif
