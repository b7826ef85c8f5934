// The installed interface, as a thin layer over the one that is free to change.
#include "mx/mx.h"

#include "mx/limits.h"
#include "mx/run.h"
#include "mx/stack.h"

#include <stdlib.h>
#include <string.h>

struct MxFile {
    MxArena arena;
    const char *text;
    size_t length;
    MxDefinitions definitions;
    MX_VECTOR(MxFileDiagnostic) diagnostics;
    MxProgram *program;
};

typedef struct {
    MxFileRun visible;
    MxArena arena;
    const MxFile *file;
    const char *expression;
    MxRequest request;
} FileRun;

const char *mx_version(void) {
    return MX_VERSION;
}

static void check(void *argument) {
    MxFile *file = argument;
    file->program = mx_program_new(file->text, file->length);
    file->text = mx_program_text(file->program);
    file->definitions = mx_program_definitions(&file->arena, file->program);
    MxDiagnostics diagnostics = mx_program_diagnostics(file->program);
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics) {
        MxPosition at = mx_lines_position(mx_program_lines(file->program), diagnostic->span.start,
                                          MX_UNIT_CHARACTER);
        MX_PUSH(&file->arena, file->diagnostics,
                (MxFileDiagnostic){mx_severity_name(diagnostic->severity), diagnostic->code,
                                   diagnostic->message, at.line + 1, at.column + 1});
    }
}

MxFile *mx_file_open(const char *text, size_t length) {
    MxFile *file = mx_alloc(sizeof *file);
    *file = (MxFile){.text = text, .length = length};
    if (mx_call_with_stack(check, file))
        return file;
    free(file);
    return NULL;
}

void mx_file_close(MxFile *file) {
    if (!file)
        return;
    mx_program_release(file->program);
    mx_arena_free(&file->arena);
    free(file);
}

const MxFileDiagnostic *mx_file_diagnostic(const MxFile *file, size_t index) {
    return index < file->diagnostics.count ? &file->diagnostics.items[index] : NULL;
}

const char *mx_file_type_of(const MxFile *file, const char *name) {
    MX_EACH (const MxDefinition, definition, file->definitions)
        if (strcmp(definition->name, name) == 0)
            return definition->type;
    return NULL;
}

static void evaluate(void *argument) {
    FileRun *run = argument;
    MxProgram *program =
        mx_program_new_with_query(run->file->text, run->file->length, run->expression);
    MxOutcome outcome = {.status = MX_STATUS_ERROR, .message = "there is nothing to run"};
    if (mx_program_entry(program, &run->request.span))
        outcome = mx_run(&run->arena, program, &run->request);
    run->visible = (MxFileRun){mx_status_name(outcome.status),
                               outcome.type,
                               outcome.value,
                               outcome.message,
                               outcome.steps,
                               outcome.peak_stack};
    mx_program_release(program);
}

MxFileRun *mx_file_run(const MxFile *file, const char *expression, const char *machine,
                       unsigned long long max_steps) {
    FileRun *run = mx_alloc(sizeof *run);
    *run = (FileRun){.file = file, .expression = expression};
    run->request.budget = (MxBudget){.steps = max_steps ? max_steps : MX_RUN_STEPS,
                                     .memory = MX_RUN_MEMORY_MIB * MX_MIB};
    run->request.value_limit = MX_MAX_PRINTED_VALUE_BYTES;
    if (mx_machine_named(machine, &run->request.machine) && mx_call_with_stack(evaluate, run))
        return &run->visible;
    free(run);
    return NULL;
}

void mx_file_run_free(MxFileRun *run) {
    if (!run)
        return;
    mx_arena_free(&((FileRun *)run)->arena);
    free(run);
}
