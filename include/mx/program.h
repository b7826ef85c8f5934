// One version of a file, parsed and checked. It never changes, so any thread may read it.
#ifndef MX_PROGRAM_H
#define MX_PROGRAM_H

#include "mx/diagnostic.h"
#include "mx/lines.h"

typedef struct MxProgram MxProgram;

// Takes a copy of the text, which may hold anything. What is wrong with it is in the diagnostics.
MxProgram *mx_program_new(const char *text, size_t length);
// As above, with one more expression in the file's scope. The query's text follows the file's on a
// line of its own, so a span at or past `length + 1` is in the query.
MxProgram *mx_program_new_with_query(const char *text, size_t length, const char *query);
MxProgram *mx_program_retain(MxProgram *program);
void mx_program_release(MxProgram *program);

// The prelude, which lasts as long as the process.
const MxProgram *mx_prelude(void);
// As mx_program_new, but the prelude's own text gives the prelude.
MxProgram *mx_program_new_or_prelude(const char *text, size_t length);
bool mx_program_is_prelude(const MxProgram *program);

const char *mx_program_text(const MxProgram *program);
size_t mx_program_length(const MxProgram *program);
const MxLines *mx_program_lines(const MxProgram *program);
// Source on one line, without comments, cut to at most `width` characters.
const char *mx_program_excerpt(MxArena *arena, const MxProgram *program, MxSpan span, size_t width);
// In source order.
MxDiagnostics mx_program_diagnostics(const MxProgram *program);
bool mx_program_has_errors(const MxProgram *program);

typedef struct {
    const char *name;
    const char *type; // NULL if an error hides it
    MxSpan name_span;
} MxDefinition;

typedef MX_VECTOR(MxDefinition) MxDefinitions;

MxDefinitions mx_program_definitions(MxArena *arena, const MxProgram *program);

// Finds what `mx run` runs: the query, else `main`, else the last bare expression, else the last
// definition. False if the file has none of them.
bool mx_program_entry(const MxProgram *program, MxSpan *span);

#endif
