#include "cli/output.h"

#include "cli/terminal.h"

#include <string.h>

enum {
    // Of a long line, in bytes.
    SHOWN_BEFORE = 60,
    SHOWN_AFTER = 100,
    // A file of stray bytes can have a million. `--json` lists them all.
    MOST_PRINTED = 200,
};

static const char bold[] = "\x1B[1m";
static const char blue[] = "\x1B[1;34m";
static const char plain[] = "\x1B[0m";

typedef struct {
    const Source *source;
    MxText text;
    bool colour;
    int gutter; // the width of a line number
} Printer;

Location locate(const Source *source, uint32_t offset) {
    const MxLines *lines = mx_program_lines(source->program);
    MxPosition position = mx_lines_position(lines, offset, MX_UNIT_CHARACTER);
    if (offset <= source->length)
        return (Location){source->name, position.line + 1, position.column + 1};
    uint32_t first_line = mx_lines_line_at(lines, (uint32_t)source->length + 1);
    return (Location){"<expression>", position.line - first_line + 1, position.column + 1};
}

static void paint(Printer *printer, const char *style) {
    mx_text_add(&printer->text, printer->colour ? style : "");
}

// A file's control characters must not reach the terminal, and a tab would upset the underline.
static void add_safely(MxText *text, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t character;
        at += mx_utf8_decode(bytes + at, length - at, &character);
        bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
        mx_text_add_character(text, character == '\t' ? ' '
                                    : is_control      ? MX_REPLACEMENT_CHARACTER
                                                      : character);
    }
}

static void add_message(Printer *printer, const char *message) {
    add_safely(&printer->text, message, strlen(message));
}

static void add_gutter(Printer *printer, const char *number, const char *mark) {
    paint(printer, blue);
    mx_text_printf(&printer->text, "%*s %s", printer->gutter, number, mark);
    paint(printer, plain);
}

static uint32_t character_start(const MxLines *lines, uint32_t offset) {
    return mx_lines_offset(lines, mx_lines_position(lines, offset, MX_UNIT_UTF8), MX_UNIT_UTF8);
}

static uint32_t column_of(const MxLines *lines, uint32_t offset) {
    return mx_lines_position(lines, offset, MX_UNIT_CHARACTER).column;
}

// The first line of a span, and under it the span's extent with a remark.
static void add_excerpt(Printer *printer, MxSpan span, const char *style, const char *mark,
                        const char *remark) {
    const MxProgram *program = printer->source->program;
    const MxLines *lines = mx_program_lines(program);
    MxText *text = &printer->text;
    MxSpan line = mx_lines_span(lines, mx_lines_line_at(lines, span.start));
    span.start = MX_MIN(span.start, line.end);
    MxSpan shown = {character_start(lines, span.start - MX_MIN(span.start - line.start,
                                                               (uint32_t)SHOWN_BEFORE)),
                    character_start(lines, MX_MIN(line.end, span.start + SHOWN_AFTER))};
    bool cut_at_start = shown.start > line.start;
    add_gutter(printer, mx_sprintf(text->arena, "%u", locate(printer->source, span.start).line),
               "| ");
    mx_text_add(text, cut_at_start ? "…" : "");
    add_safely(text, mx_program_text(program) + shown.start, shown.end - shown.start);
    mx_text_add(text, shown.end < line.end ? "…\n" : "\n");

    uint32_t start = column_of(lines, span.start);
    uint32_t end = column_of(lines, MX_MIN(span.end, shown.end));
    add_gutter(printer, "", "| ");
    mx_text_repeat(text, " ", start - column_of(lines, shown.start) + cut_at_start);
    paint(printer, style);
    mx_text_repeat(text, mark, MX_MAX(end - start, 1U));
    mx_text_add(text, *remark ? " " : "");
    add_message(printer, remark);
    paint(printer, plain);
    mx_text_add(text, "\n");
}

static void add_heading(Printer *printer, const MxDiagnostic *diagnostic, const char *style) {
    Location at = locate(printer->source, diagnostic->span.start);
    paint(printer, bold);
    mx_text_printf(&printer->text, "%s:%u:%u: ", at.file, at.line, at.column);
    paint(printer, style);
    mx_text_printf(&printer->text, "%s: ", mx_severity_name(diagnostic->severity));
    paint(printer, plain);
    add_message(printer, diagnostic->message);
    mx_text_printf(&printer->text, " [%s]\n", diagnostic->code);
}

void print_diagnostic(const Source *source, const MxDiagnostic *diagnostic) {
    MxArena arena = {0};
    const char *style = diagnostic->severity == MX_SEVERITY_ERROR ? "\x1B[1;31m" : "\x1B[1;33m";
    const char *last_line =
        mx_sprintf(&arena, " %u", mx_lines_count(mx_program_lines(source->program)));
    Printer printer = {source, mx_text(&arena), wants_colour(stderr), (int)strlen(last_line)};
    add_heading(&printer, diagnostic, style);
    add_excerpt(&printer, diagnostic->span, style, "^", "");
    MX_EACH (const MxRelated, related, diagnostic->related)
        add_excerpt(&printer, related->span, blue, "-", related->message);
    if (diagnostic->help) {
        add_gutter(&printer, "", "= ");
        add_message(&printer, diagnostic->help);
        mx_text_add(&printer.text, "\n");
    }
    fflush(stdout);
    fprintf(stderr, "%s\n", mx_text_string(&printer.text));
    mx_arena_free(&arena);
}

// Types are printed with spaces round their operators.
static bool has_mismatch_of_sum_or_product(MxDiagnostics diagnostics) {
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        if (strcmp(diagnostic->code, "type-mismatch") == 0 &&
            (strstr(diagnostic->message, " * ") || strstr(diagnostic->message, " + ")))
            return true;
    return false;
}

bool print_diagnostics(const Source *source, MxDiagnostics diagnostics, bool errors_only) {
    bool has_error = false;
    bool grouping_matters = has_mismatch_of_sum_or_product(diagnostics);
    size_t count = 0;
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics) {
        bool is_error = diagnostic->severity == MX_SEVERITY_ERROR;
        has_error |= is_error;
        bool explains = grouping_matters && strcmp(diagnostic->code, "mixed-type-operators") == 0;
        if ((is_error || explains || !errors_only) && ++count <= MOST_PRINTED)
            print_diagnostic(source, diagnostic);
    }
    if (count > MOST_PRINTED)
        complain("%s has %zu more problems", source->name, count - MOST_PRINTED);
    return has_error;
}

void print_json(json_t *json) {
    json_dumpf(json, stdout, 0);
    putchar('\n');
    json_decref(json);
}
