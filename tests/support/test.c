#include "support/test.h"

#include "mx/stack.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char **arguments;
    int status;
} Invocation;

MxArena *test_arena(void) {
    static MxArena arena;
    return &arena;
}

const char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(1);
    }
    MxText text = mx_text(test_arena());
    char chunk[4096];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        mx_text_add_bytes(&text, chunk, count);
    fclose(file);
    return mx_text_string(&text);
}

MxRequest request_for(const MxProgram *program, MxMachine machine) {
    MxRequest request = {.machine = machine,
                         .budget = mx_default_settings().run,
                         .value_limit = MX_MAX_PRINTED_VALUE_BYTES};
    assert_true(mx_program_entry(program, &request.span));
    return request;
}

MxOutcome run_source(const char *source, MxMachine machine) {
    MxProgram *program = mx_program_new(source, strlen(source));
    MxRequest request = request_for(program, machine);
    MxOutcome outcome = mx_run(test_arena(), program, &request);
    mx_program_release(program);
    return outcome;
}

static void invoke(void *argument) {
    Invocation *invocation = argument;
    invocation->status = test_main(invocation->arguments);
}

int main(int argc, char **argv) {
    Invocation invocation = {argv + (argc > 0), 1};
    mx_call_with_stack(invoke, &invocation);
    mx_arena_free(test_arena());
    return invocation.status;
}
