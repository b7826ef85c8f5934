#include "base/report.h"

#include <stdlib.h>
#include <string.h>

const char *mx_severity_name(MxSeverity severity) {
    static const char *const names[] = {
        [MX_SEVERITY_ERROR] = "error",
        [MX_SEVERITY_WARNING] = "warning",
        [MX_SEVERITY_HINT] = "hint",
    };
    return names[severity];
}

void report_add(Report *report, MxSeverity severity, const char *code, MxSpan span,
                const char *format, ...) {
    report->error_count += severity == MX_SEVERITY_ERROR;
    report->dropped = report->muted;
    if (report->dropped)
        return;
    MxDiagnostic diagnostic = {.severity = severity, .code = code, .span = span};
    va_list arguments;
    va_start(arguments, format);
    diagnostic.message = mx_vsprintf(report->arena, format, arguments);
    va_end(arguments);
    MX_PUSH(report->arena, report->diagnostics, diagnostic);
}

void report_help(Report *report, const char *format, ...) {
    if (report->dropped)
        return;
    va_list arguments;
    va_start(arguments, format);
    MX_LAST(report->diagnostics).help = mx_vsprintf(report->arena, format, arguments);
    va_end(arguments);
}

void report_related(Report *report, MxSpan span, const char *format, ...) {
    if (report->dropped)
        return;
    va_list arguments;
    va_start(arguments, format);
    MxRelated related = {span, mx_vsprintf(report->arena, format, arguments)};
    va_end(arguments);
    MxDiagnostic *diagnostic = &MX_LAST(report->diagnostics);
    MX_PUSH(report->arena, diagnostic->related, related);
}

void report_fade(Report *report) {
    if (!report->dropped)
        MX_LAST(report->diagnostics).faded = true;
}

void report_fix(Report *report, const char *format, ...) {
    if (report->dropped)
        return;
    va_list arguments;
    va_start(arguments, format);
    MxFix fix = {.title = mx_vsprintf(report->arena, format, arguments)};
    va_end(arguments);
    MxDiagnostic *diagnostic = &MX_LAST(report->diagnostics);
    MX_PUSH(report->arena, diagnostic->fixes, fix);
}

void report_edit(Report *report, MxSpan span, const char *text) {
    if (report->dropped)
        return;
    MxFix *fix = &MX_LAST(MX_LAST(report->diagnostics).fixes);
    MX_PUSH(report->arena, fix->edits, (MxEdit){span, text});
}

void report_insert(Report *report, uint32_t offset, const char *text) {
    report_edit(report, (MxSpan){offset, offset}, text);
}

void report_wrap(Report *report, MxSpan span, const char *before, const char *after) {
    report_insert(report, span.start, before);
    report_insert(report, span.end, after);
}

static int compare_places(const void *left, const void *right) {
    const MxDiagnostic *a = left;
    const MxDiagnostic *b = right;
    if (a->span.start != b->span.start)
        return a->span.start < b->span.start ? -1 : 1;
    // qsort is not stable, and the order must not depend on the C library.
    return strcmp(a->message, b->message);
}

void report_sort(Report *report) {
    if (report->diagnostics.count > 1)
        qsort(report->diagnostics.items, report->diagnostics.count, sizeof(MxDiagnostic),
              compare_places);
}
